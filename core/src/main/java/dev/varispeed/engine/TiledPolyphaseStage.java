package dev.varispeed.engine;

import dev.varispeed.kernel.BandedMatrix;
import dev.varispeed.kernel.SampleKernels;
import java.util.List;

/**
 * Changes the rate by a ratio of small integers, a tile of many periods at a time. It waits for that much input, and in
 * return needs no horizontal sums. It is always the last stage, so its first output is number 0.
 */
final class TiledPolyphaseStage<A> implements Stage<A> {
    /** A tile's samples on either side: 64 periods between 44.1 and 48 kHz. Half that would halve the latency, and nearly the scalar loop's speed too. */
    private static final int MAX_TILE = 10_240;

    /** The scalar loop gains little from more periods than these, and its rows must stay in the second-level cache. */
    private static final int MAX_PERIODS = 128;

    private static final int MAX_SCRATCH = 1 << 16;

    private final SampleKernels<A> kernels;
    private final PolyphaseTable<A> table;
    private final BandedMatrix<A> matrix;
    private final List<A> scratch;
    private final int periods;
    private final int tileOutputs;
    private final int tileInputs;

    /** The exclusive end of the input that a tile needs, from its own start. */
    private final int tileEnd;

    TiledPolyphaseStage(SampleKernels<A> kernels, PolyphaseTable<A> table) {
        this.kernels = kernels;
        this.table = table;
        matrix = new BandedMatrix<>(
                table.coefficients, table.inputs, table.outputs, table.firstInputs, table.span, table.tailRow);
        int most = Math.min(MAX_TILE / Math.max(table.inputs, table.outputs), MAX_SCRATCH / matrix.reach());
        periods = BandedMatrix.PERIODS * Math.max(1, Math.min(MAX_PERIODS, most) / BandedMatrix.PERIODS);
        scratch = matrix.newScratch(kernels.arrays(), periods);
        tileOutputs = periods * table.outputs;
        tileInputs = periods * table.inputs;
        tileEnd = tileInputs - table.inputs + table.inputEnds[table.outputs - 1];
    }

    @Override
    public double maxStep() {
        return (double) table.inputs / table.outputs;
    }

    @Override
    public double lookAhead() {
        return table.lookAhead + (tileOutputs - 1) * maxStep();
    }

    /** With a span to spare, since the last group's empty outputs read past the input's end. */
    @Override
    public int window() {
        return tileEnd - table.firstInputs[0] + table.span;
    }

    @Override
    public int burst() {
        return tileOutputs;
    }

    @Override
    public long inputStart(long output) {
        return Math.floorDiv(output, tileOutputs) * tileInputs + table.firstInputs[0];
    }

    @Override
    public long inputEnd(long outputEnd) {
        return Math.floorDiv(outputEnd - 1, tileOutputs) * tileInputs + tileEnd;
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        long start = out.end() / tileOutputs * tileInputs;
        if (in.end() < start + tileEnd) {
            return;
        }
        int outAt = out.reserve(tileOutputs);
        in.reserve(table.span);
        for (int channel = 0; channel < in.channelCount(); channel++) {
            kernels.polyphaseTile(
                    in.channel(channel), in.offsetOf(start), matrix, periods, out.channel(channel), outAt, scratch);
        }
        out.setEnd(out.end() + tileOutputs);
    }
}
