package dev.varispeed.engine;

import static dev.varispeed.kernel.SampleKernels.TILE_GROUPS;
import static dev.varispeed.kernel.SampleKernels.TILE_PERIODS;

import dev.varispeed.kernel.SampleKernels;

/**
 * Changes the rate by a ratio of small integers, with any filter, computed directly. A group is computed as soon as its
 * first output can be, and again for the rest: lanes whose input is still missing hold values that nobody reads.
 */
final class PolyphaseStage<A> implements Stage<A> {
    /** A large block leaves two ragged ends, and the output's may leave two more. */
    private static final int RAGGED_RUNS = 4;

    private final SampleKernels<A> kernels;
    private final PolyphaseTable<A> table;
    private final int width;
    private final int grain;
    private final int batch;
    private final int[] pending = new int[3 * TILE_GROUPS];

    /** Takes a tile of which only part is wanted. */
    private final A spareTile;

    private int runsSinceTile;

    /** With {@code wholeTiles} the stage waits for input until it can use its fastest kernel. */
    PolyphaseStage(SampleKernels<A> kernels, PolyphaseTable<A> table, boolean wholeTiles) {
        this.kernels = kernels;
        this.table = table;
        width = kernels.bandWidth();
        int tile = TILE_PERIODS * table.outputs;
        grain = wholeTiles ? tile : 1;
        batch = tile <= 4 * StageChain.BLOCK || wholeTiles
                ? tile * Math.max(1, StageChain.BLOCK / tile)
                : StageChain.BLOCK;
        spareTile = kernels.arrays().allocate(usesTiles() ? tile + SampleKernels.PADDING : 0);
    }

    private boolean usesTiles() {
        return batch % (TILE_PERIODS * table.outputs) == 0;
    }

    /** How far reading may run past the input's end: the last group's unfinished lanes, or a tile's unfinished periods. */
    private int overrun() {
        return table.rows + (usesTiles() ? TILE_PERIODS * table.inputs : 0);
    }

    @Override
    public double maxStep() {
        return (double) table.inputs / table.outputs;
    }

    @Override
    public double lookAhead() {
        return table.lookAhead + (grain - 1) * maxStep();
    }

    @Override
    public int window() {
        return table.rows + overrun() + table.inputs + (int) Math.ceil(grain * maxStep());
    }

    @Override
    public int burst() {
        return batch;
    }

    @Override
    public int portion() {
        return usesTiles() ? batch : 1;
    }

    @Override
    public long inputStart(long output) {
        return Math.floorDiv(output, table.outputs) * table.inputs + table.firstInputs[0];
    }

    @Override
    public long inputEnd(long outputEnd) {
        return inputEndOf(-Math.floorDiv(-outputEnd, grain) * grain - 1);
    }

    private long inputEndOf(long output) {
        return Math.floorDiv(output, table.outputs) * table.inputs
                + table.inputEnds[Math.floorMod(output, table.outputs)];
    }

    /** The end of the outputs that an input allows. */
    private long outputEnd(long inputEnd) {
        long end = Math.floorDiv((inputEnd - table.inputEnds[0] - 1) * table.outputs, table.inputs);
        while (inputEndOf(end) <= inputEnd) {
            end++;
        }
        return Math.floorDiv(end, grain) * grain;
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        long from = out.end();
        long to = Math.min(
                outputEnd(in.end()),
                from - Math.floorMod(from, grain > 1 ? grain : usesTiles() ? table.outputs : 1) + batch);
        if (grain == 1) {
            to = Math.min(to, wantedEnd);
        }
        if (to <= from) {
            return;
        }
        out.reserve((int) (to - from));
        in.reserve(overrun());
        long period = Math.floorDiv(from, table.outputs);
        int inAt = in.offsetOf(period * table.inputs);
        int outAt = out.offsetOf(period * table.outputs);
        int first = (int) (from - period * table.outputs);
        int end = (int) (to - period * table.outputs);
        runsSinceTile = end > (TILE_PERIODS - 1) * table.outputs ? 0 : Math.min(RAGGED_RUNS + 1, runsSinceTile + 1);
        for (int channel = 0; channel < in.channelCount(); channel++) {
            compute(in.channel(channel), inAt, out.channel(channel), outAt, first, end);
        }
        out.setEnd(to);
    }

    /** Computes the outputs {@code first..end}, counted from the period at which both offsets stand. */
    private void compute(A in, int inAt, A out, int outAt, int first, int end) {
        // Amid large blocks a part of a tile is as quick by the tile's kernel, and the other need never be compiled.
        if (!usesTiles() || runsSinceTile > RAGGED_RUNS) {
            groups(in, inAt, out, outAt, first, end);
            return;
        }
        int size = TILE_PERIODS * table.outputs;
        for (int start = 0, tileAt = inAt; start < end; start += size, tileAt += TILE_PERIODS * table.inputs) {
            int from = Math.max(start, first);
            int count = Math.min(end, start + size) - from;
            if (count == size) {
                tile(in, tileAt, out, outAt + start);
            } else {
                tile(in, tileAt, spareTile, 0);
                System.arraycopy(spareTile, from - start, out, outAt + from, count);
            }
        }
    }

    private void tile(A in, int inAt, A out, int outAt) {
        // Backward, since a period's last group spills over the next period's first.
        for (int group = table.groups - 1; group >= 0; group--) {
            kernels.bandPeriods(
                    in,
                    inAt + table.firstInputs[group],
                    table.inputs,
                    table.coefficients,
                    group * table.rows * width,
                    table.rows,
                    table.tailRow,
                    out,
                    outAt + group * width,
                    table.outputs);
        }
    }

    private void groups(A in, int inAt, A out, int outAt, int first, int end) {
        int period = first / table.outputs;
        int group = first % table.outputs / width;
        int filled = 0;
        while (period * table.outputs + group * width < end) {
            pending[filled++] = inAt + period * table.inputs + table.firstInputs[group];
            pending[filled++] = group * table.rows * width;
            pending[filled++] = outAt + period * table.outputs + group * width;
            if (filled == pending.length) {
                kernels.bandGroups(in, table.coefficients, table.rows, table.tailRow, out, pending);
                filled = 0;
            }
            if (++group == table.groups) {
                group = 0;
                period++;
            }
        }
        if (filled > 0) {
            for (; filled < pending.length; filled++) {
                pending[filled] = pending[filled - 3];
            }
            kernels.bandGroups(in, table.coefficients, table.rows, table.tailRow, out, pending);
        }
    }
}
