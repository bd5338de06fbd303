package dev.varispeed.engine;

import dev.varispeed.kernel.FftKernels;
import dev.varispeed.kernel.SampleKernels;

/**
 * A long linear-phase filter by overlap-save, which may also double or halve the rate. The filter is real, so one
 * complex transform carries two consecutive blocks, as its real and its imaginary part.
 */
final class FftStage<A> implements Stage<A> {
    private final SampleKernels<A> kernels;
    private final FftKernels<A> fft;
    private final FftTable<A> table;
    private final int up;
    private final int down;
    private final int hop;
    private final int outputs;

    /** Three complex blocks, each a real part and then an imaginary one. */
    private final A work;

    private final int part;
    private long firstOutput;

    FftStage(SampleKernels<A> kernels, FftTable<A> table, int down) {
        this.kernels = kernels;
        this.fft = kernels.fft();
        this.table = table;
        this.up = table.responses.size();
        this.down = down;
        hop = table.size - 2 * table.reach;
        outputs = 2 * hop * up / down;
        // Not a power of two apart, or the parts would compete for the same cache sets.
        part = table.size + SampleKernels.PADDING;
        work = kernels.arrays().allocate(6 * part);
    }

    @Override
    public double maxStep() {
        return (double) down / up;
    }

    @Override
    public double lookAhead() {
        return table.reach + 2 * hop;
    }

    @Override
    public int window() {
        return hop + table.size;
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
        return firstOutput * down / up + Math.floorDiv(output - firstOutput, outputs) * 2 * hop - table.reach;
    }

    @Override
    public long inputEnd(long outputEnd) {
        return inputStart(outputEnd - 1) + window();
    }

    @Override
    public void run(Fifo<A> in, Fifo<A> out, long wantedEnd) {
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
        int blockA = 0;
        int blockB = 2 * part;
        fft.columns(fft.maxRadix(), in, inAt, inAt + hop, work, blockA, blockA + part, table.rows, 1, table.roots);
        int spectrum = columns(blockA, blockB, fft.maxRadix(), 0);
        fft.rowsForward(work, spectrum, spectrum + part, table.rows, table.twiddles);
        int spare = blockA + blockB - spectrum;
        int even = inverse(0, spectrum, up == 2 ? 4 * part : spectrum, spare);
        int odd = up == 2 ? inverse(1, spectrum, spectrum, spare + 4 * part - even) : even;
        for (int half = 0; half < 2; half++) {
            int valid = half * part + 2 * table.reach;
            int to = outAt + half * outputs / 2;
            if (up == 2) {
                kernels.zip(work, even + valid, work, odd + valid, out, to, hop);
            } else if (down == 2) {
                kernels.unzip(work, even + valid, out, to, work, 4 * part, hop / 2);
            } else {
                System.arraycopy(work, even + valid, out, to, hop);
            }
        }
    }

    /** Filters the spectrum into a block and transforms it back; returns which of the two blocks has the result. */
    private int inverse(int branch, int spectrum, int block, int spare) {
        fft.rowsInverse(
                work,
                spectrum,
                spectrum + part,
                block,
                block + part,
                table.rows,
                table.responses.get(branch),
                table.twiddles);
        // A forward transform with the two parts swapped is the inverse.
        return columns(block, spare, 1, part);
    }

    /** Runs the column passes from a span on, back and forth between two blocks; returns the one that has the result. */
    private int columns(int block, int spare, int firstSpan, int real) {
        int imaginary = part - real;
        int from = block;
        int span = firstSpan;
        while (span < table.rows) {
            int to = block + spare - from;
            int radix = Math.min(fft.maxRadix(), table.rows / span);
            fft.columns(
                    radix,
                    work,
                    from + real,
                    from + imaginary,
                    work,
                    to + real,
                    to + imaginary,
                    table.rows,
                    span,
                    table.roots);
            span *= radix;
            from = to;
        }
        return from;
    }
}
