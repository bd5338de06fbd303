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

    /** Two complex blocks, each of two parts. */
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
        part = Math.max(table.forward.partLength(), table.inverse.partLength());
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
        FftKernels<A> fft = kernels.fft();
        int spectrum = table.forward.run(fft, in, inAt, inAt + hop, work, 0, 2 * part);
        int resized = 2 * part - spectrum;
        table.forward.resize(
                kernels, work, spectrum, table.bins, table.gains, table.inverse.size(), resized, resized + part);
        int swapped = table.inverse.run(fft, work, resized + part, resized, work, spectrum, resized);
        table.inverse.read(fft, work, swapped, table.lead / down * up, outputs / 2, out, outAt + outputs / 2, outAt);
    }
}
