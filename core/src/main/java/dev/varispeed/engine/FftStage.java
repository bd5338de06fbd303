package dev.varispeed.engine;

import dev.varispeed.kernel.FftKernels;
import dev.varispeed.kernel.SampleKernels;

/**
 * A long linear-phase filter by overlap-save. It changes the rate as well, by transforming back at another size. The
 * filter is real, so one complex transform carries two consecutive blocks, as its real and its imaginary part.
 */
final class FftStage<A> implements Stage<A> {
    private final SampleKernels<A> kernels;
    private final FftTable<A> table;
    private final int up;
    private final int down;
    private final int hop;
    private final int outputs;

    /** Two complex blocks, each a real part and then an imaginary one. */
    private final A work;

    private final int part;
    private long firstOutput;

    FftStage(SampleKernels<A> kernels, FftTable<A> table) {
        this.kernels = kernels;
        this.table = table;
        up = table.up;
        down = table.down;
        hop = table.hop;
        outputs = 2 * hop / down * up;
        part = Math.max(table.forward.size(), table.inverse.size()) + FftKernels.PADDING;
        work = kernels.arrays().allocate(4 * part);
    }

    @Override
    public double maxStep() {
        return (double) down / up;
    }

    @Override
    public double lookAhead() {
        return table.lead + 2 * hop;
    }

    @Override
    public int window() {
        return hop + table.forward.size();
    }

    @Override
    public int burst() {
        return outputs;
    }

    @Override
    public long startAt(long output) {
        firstOutput = output;
        return inputStart(output);
    }

    @Override
    public long inputStart(long output) {
        return firstOutput * down / up + Math.floorDiv(output - firstOutput, outputs) * 2 * hop - table.lead;
    }

    @Override
    public long inputEnd(long outputEnd) {
        return inputStart(outputEnd - 1) + window();
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        long start = inputStart(out.end());
        if (in.end() < start + window()) {
            return;
        }
        int outAt = out.reserve(outputs);
        for (int channel = 0; channel < in.channelCount(); channel++) {
            filter(in.channel(channel), in.offsetOf(start), out.channel(channel), outAt);
        }
        out.setEnd(out.end() + outputs);
    }

    private void filter(A in, int inAt, A out, int outAt) {
        int spectrum = table.forward.run(in, inAt, inAt + hop, work, 0, 2 * part, part);
        int resized = 2 * part - spectrum;
        resize(spectrum, resized);
        resize(spectrum + part, resized + part);
        int swapped = table.inverse.run(work, resized + part, resized, work, spectrum, resized, part);
        int valid = swapped + table.lead / down * up;
        System.arraycopy(work, valid + part, out, outAt, outputs / 2);
        System.arraycopy(work, valid, out, outAt + outputs / 2, outputs / 2);
    }

    /** Filters one part of a spectrum into one of the output's size. */
    private void resize(int from, int to) {
        int bins = table.bins;
        int negative = table.inverse.size() - bins;
        kernels.fft().multiply(work, from, to, table.gains, 0, bins);
        kernels.arrays().clear(work, to + bins, negative - bins);
        kernels.fft().multiply(work, from + table.forward.size() - bins, to + negative, table.gains, bins, bins);
    }
}
