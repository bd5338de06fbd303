package dev.varispeed.engine;

import static dev.varispeed.kernel.SampleKernels.TILE_PERIODS;

import dev.varispeed.kernel.SampleKernels;

/**
 * Changes the rate by a ratio of small integers, a tile of four periods at a time. It waits for that much input, and in
 * return uses each weight four times once it is loaded. It is always the last stage, so its first output is number 0.
 */
final class TiledPolyphaseStage<A> implements Stage<A> {
    private final SampleKernels<A> kernels;
    private final PolyphaseTable<A> table;
    private final int tileOutputs;
    private final int tileInputs;

    /** The exclusive end of the input that a tile needs, from its own start. */
    private final int tileEnd;

    private final int maxTiles;

    TiledPolyphaseStage(SampleKernels<A> kernels, PolyphaseTable<A> table) {
        this.kernels = kernels;
        this.table = table;
        tileOutputs = TILE_PERIODS * table.outputs;
        tileInputs = TILE_PERIODS * table.inputs;
        tileEnd = tileInputs - table.inputs + table.inputEnds[table.outputs - 1];
        maxTiles = Math.max(1, 2 * StageChain.BLOCK / tileOutputs);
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
        return maxTiles * tileOutputs;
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
        int tiles = Math.min(maxTiles, (int) (in.end() - start - tileEnd) / tileInputs + 1);
        int outAt = out.reserve(tiles * tileOutputs);
        in.reserve(table.span);
        int inAt = in.offsetOf(start);
        for (int channel = 0; channel < in.channelCount(); channel++) {
            for (int tile = 0; tile < tiles; tile++) {
                tile(in.channel(channel), inAt + tile * tileInputs, out.channel(channel), outAt + tile * tileOutputs);
            }
        }
        out.setEnd(out.end() + tiles * tileOutputs);
    }

    private void tile(A in, int inAt, A out, int outAt) {
        // Backward, since a period's last group spills over the next period's first.
        for (int group = table.groups - 1; group >= 0; group--) {
            kernels.polyphaseTile(
                    in,
                    inAt + table.firstInputs[group],
                    table.inputs,
                    table.coefficients,
                    group * table.span * table.width,
                    table.span,
                    table.tailRow,
                    out,
                    outAt + group * table.width,
                    table.outputs);
        }
    }
}
