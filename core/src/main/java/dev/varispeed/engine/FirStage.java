package dev.varispeed.engine;

import dev.varispeed.kernel.FirScratch;
import dev.varispeed.kernel.FirTaps;
import dev.varispeed.kernel.SampleKernels;

/**
 * Keeps, doubles or halves the rate with a filter that is computed directly, so that it buffers nothing. It serves live
 * speeds and low latency, and the decimators before a steep fall. One that doubles works in whole pairs of outputs.
 */
final class FirStage<A> implements Stage<A> {
    private final SampleKernels<A> kernels;
    private final FirTable<A> table;
    private final FirScratch<A> scratch;

    /** The even and the odd samples of whichever side has the higher rate. */
    private final A rows;

    // Shifts stand for multiplying and dividing by the factors, which is felt in small blocks.
    private final int upShift;
    private final int downShift;

    FirStage(SampleKernels<A> kernels, FirTable<A> table) {
        this.kernels = kernels;
        this.table = table;
        scratch = new FirScratch<>(kernels.arrays());
        rows = kernels.arrays().allocate(2 * table.rowStride);
        upShift = table.up - 1;
        downShift = table.down - 1;
    }

    @Override
    public double maxStep() {
        return (double) table.down / table.up;
    }

    @Override
    public double lookAhead() {
        return table.lookAhead;
    }

    @Override
    public int window() {
        return table.before + table.after + table.down;
    }

    @Override
    public int burst() {
        return FirTaps.MAX_RUN * table.up;
    }

    @Override
    public long inputStart(long output) {
        return (output >> upShift << downShift) - table.before;
    }

    @Override
    public long inputEnd(long outputEnd) {
        return ((outputEnd - 1) >> upShift << downShift) + table.after;
    }

    /** The end of the outputs that an input allows. */
    long outputEnd(long inputEnd) {
        return (((inputEnd - table.after) >> downShift) + 1) << upShift;
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        long from = out.end();
        long to = Math.min(Math.min(wantedEnd, outputEnd(in.end())), from + burst());
        if (to <= from) {
            return;
        }
        int periods = (int) (to - from + upShift) >> upShift;
        int outAt = out.reserve(periods << upShift);
        int inAt = in.offsetOf(inputStart(from));
        for (int channel = 0; channel < in.channelCount(); channel++) {
            filter(in.channel(channel), inAt, out.channel(channel), outAt, periods);
        }
        out.setEnd(from + ((long) periods << upShift));
    }

    private void filter(A in, int inAt, A out, int outAt, int periods) {
        FirTaps<A> taps = table.phases.get(0);
        if (table.up == 2) {
            kernels.fir(in, inAt, taps, rows, 0, periods, scratch);
            kernels.fir(in, inAt, table.phases.get(1), rows, table.rowStride, periods, scratch);
            kernels.zip(rows, 0, rows, table.rowStride, out, outAt, periods);
        } else if (table.down == 2) {
            kernels.unzip(in, inAt, rows, 0, rows, table.rowStride, periods + table.span - 1);
            kernels.fir(rows, 0, taps, out, outAt, periods, scratch);
        } else {
            kernels.fir(in, inAt, taps, out, outAt, periods, scratch);
        }
    }
}
