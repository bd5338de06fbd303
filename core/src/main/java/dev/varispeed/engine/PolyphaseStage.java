package dev.varispeed.engine;

import dev.varispeed.kernel.SampleKernels;

/**
 * Changes the rate by a ratio of small integers, with any filter, and buffers nothing. A group is computed as soon as its
 * first output can be, and again for the rest: outputs whose input is still missing hold values that nobody reads.
 */
final class PolyphaseStage<A> implements Stage<A> {
    private static final int BATCH = 64;

    private final SampleKernels<A> kernels;
    private final PolyphaseTable<A> table;
    private final int rows;
    private final int[] pending = new int[3 * BATCH];

    // The start of the period that was last asked about, which spares small blocks most divisions.
    private long periodOutput;
    private long periodInput;

    PolyphaseStage(SampleKernels<A> kernels, PolyphaseTable<A> table) {
        this.kernels = kernels;
        this.table = table;
        rows = table.span / (kernels.arrays().groupSize() / 2);
    }

    @Override
    public double maxStep() {
        return (double) table.inputs / table.outputs;
    }

    @Override
    public double lookAhead() {
        return table.lookAhead;
    }

    /** Twice the span, since the last group's unfinished outputs read past the input's end. */
    @Override
    public int window() {
        return 2 * table.span + table.inputs;
    }

    @Override
    public int burst() {
        return StageChain.BLOCK;
    }

    /** Moves to an output's period, and returns its place there. */
    private int phaseOf(long output) {
        long phase = output - periodOutput;
        if (phase < 0 || phase >= table.outputs) {
            long periods = phase >= 0 && phase < 2L * table.outputs ? 1 : Math.floorDiv(phase, table.outputs);
            periodOutput += periods * table.outputs;
            periodInput += periods * table.inputs;
        }
        return (int) (output - periodOutput);
    }

    @Override
    public long inputStart(long output) {
        int group = phaseOf(output) / SampleKernels.DOT_OUTPUTS;
        return periodInput + table.firstInputs[group];
    }

    @Override
    public long inputEnd(long outputEnd) {
        int phase = phaseOf(outputEnd - 1);
        return periodInput + table.inputEnds[phase];
    }

    @Override
    public void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd) {
        int first = phaseOf(out.end());
        if (in.end() < periodInput + table.inputEnds[first]) {
            return;
        }
        int spare = (int) (in.end() - periodInput) - table.inputEnds[0];
        int periods = spare < table.inputs ? 0 : spare / table.inputs;
        int ready = periods * table.outputs + table.readyOutputs[spare - periods * table.inputs];
        int count = (int) (Math.min(wantedEnd, out.end() + Math.min(ready - first, burst())) - out.end());
        if (count <= 0) {
            return;
        }
        int outAt = out.reserve(count) - first;
        in.reserve(table.span);
        int inAt = in.offsetOf(periodInput);
        int group = first / SampleKernels.DOT_OUTPUTS;
        int filled = 0;
        for (int end = outAt + first + count; outAt + group * SampleKernels.DOT_OUTPUTS < end; ) {
            pending[3 * filled] = inAt + table.firstInputs[group];
            pending[3 * filled + 1] = group * table.span * SampleKernels.DOT_OUTPUTS;
            pending[3 * filled + 2] = outAt + group * SampleKernels.DOT_OUTPUTS;
            if (++filled == BATCH) {
                compute(in, out, filled);
                filled = 0;
            }
            if (++group == table.groups) {
                group = 0;
                inAt += table.inputs;
                outAt += table.outputs;
            }
        }
        compute(in, out, filled);
        out.setEnd(out.end() + count);
    }

    private void compute(SampleFifo<A> in, SampleFifo<A> out, int groups) {
        for (int channel = 0; channel < in.channelCount(); channel++) {
            kernels.polyphaseDots(in.channel(channel), table.coefficients, rows, pending, groups, out.channel(channel));
        }
    }
}
