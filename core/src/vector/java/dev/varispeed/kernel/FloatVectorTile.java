package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * A polyphase filter on floats, as a banded matrix: vectors of consecutive outputs times broadcast input samples, with no
 * horizontal sums. Two vectors share each sample, since loading those is what limits the loop. Groups and their
 * lanes go backward, because a period's last group may spill over the next period's first.
 */
final class FloatVectorTile {
    private FloatVectorTile() {}

    static void tile(float[] in, int inAt, BandedMatrix<float[]> matrix, int periods, float[] out, int outAt) {
        int rows = matrix.rows();
        int tailRow = matrix.tailRow();
        for (int group = matrix.firstInputs().length - 1; group >= 0; group--) {
            for (int period = 0; period < periods; period += BandedMatrix.PERIODS) {
                int from = inAt + period * matrix.inputs() + matrix.firstInputs()[group];
                for (int lane = GROUP - 2 * LANES; lane >= 0; lane -= 2 * LANES) {
                    int at = group * rows * GROUP + lane;
                    int to = outAt + period * matrix.outputs() + group * GROUP + lane;
                    sweep(in, from, matrix.inputs(), matrix.weights(), at, tailRow, 0, out, to, matrix.outputs());
                    if (tailRow < rows) {
                        sweep(
                                in,
                                from + tailRow,
                                matrix.inputs(),
                                matrix.weights(),
                                at + tailRow * GROUP,
                                rows - tailRow,
                                1,
                                out,
                                to,
                                matrix.outputs());
                    }
                }
            }
        }
    }

    /** One group in four periods. It adds to what the output holds, times {@code kept}. */
    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    private static void sweep(
            float[] in,
            int inAt,
            int inPeriod,
            float[] table,
            int tableAt,
            int rows,
            float kept,
            float[] out,
            int outAt,
            int outPeriod) {
        FloatVector low0 = FloatVector.zero(SPECIES);
        FloatVector high0 = FloatVector.zero(SPECIES);
        FloatVector low1 = FloatVector.zero(SPECIES);
        FloatVector high1 = FloatVector.zero(SPECIES);
        FloatVector low2 = FloatVector.zero(SPECIES);
        FloatVector high2 = FloatVector.zero(SPECIES);
        FloatVector low3 = FloatVector.zero(SPECIES);
        FloatVector high3 = FloatVector.zero(SPECIES);
        int in1 = inAt + inPeriod;
        int in2 = in1 + inPeriod;
        int in3 = in2 + inPeriod;
        // Eight rows to a turn, since C2 spends a third of a single row's instructions on its addresses. The exits
        // between
        // them are never taken; they keep C2 from doing all the loads first and running out of registers.
        for (int row = 0; row < rows; row += BandedMatrix.GRAIN) {
            int at = tableAt + row * GROUP;
            FloatVector low = FloatVector.fromArray(SPECIES, table, at);
            FloatVector high = FloatVector.fromArray(SPECIES, table, at + LANES);
            FloatVector sample = FloatVector.broadcast(SPECIES, in[inAt + row]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
            if (row == rows + 1) {
                break;
            }
            low = FloatVector.fromArray(SPECIES, table, at + GROUP);
            high = FloatVector.fromArray(SPECIES, table, at + GROUP + LANES);
            sample = FloatVector.broadcast(SPECIES, in[inAt + row + 1]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row + 1]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row + 1]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row + 1]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
            if (row == rows + 2) {
                break;
            }
            low = FloatVector.fromArray(SPECIES, table, at + 2 * GROUP);
            high = FloatVector.fromArray(SPECIES, table, at + 2 * GROUP + LANES);
            sample = FloatVector.broadcast(SPECIES, in[inAt + row + 2]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row + 2]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row + 2]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row + 2]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
            if (row == rows + 3) {
                break;
            }
            low = FloatVector.fromArray(SPECIES, table, at + 3 * GROUP);
            high = FloatVector.fromArray(SPECIES, table, at + 3 * GROUP + LANES);
            sample = FloatVector.broadcast(SPECIES, in[inAt + row + 3]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row + 3]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row + 3]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row + 3]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
            if (row == rows + 4) {
                break;
            }
            low = FloatVector.fromArray(SPECIES, table, at + 4 * GROUP);
            high = FloatVector.fromArray(SPECIES, table, at + 4 * GROUP + LANES);
            sample = FloatVector.broadcast(SPECIES, in[inAt + row + 4]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row + 4]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row + 4]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row + 4]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
            if (row == rows + 5) {
                break;
            }
            low = FloatVector.fromArray(SPECIES, table, at + 5 * GROUP);
            high = FloatVector.fromArray(SPECIES, table, at + 5 * GROUP + LANES);
            sample = FloatVector.broadcast(SPECIES, in[inAt + row + 5]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row + 5]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row + 5]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row + 5]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
            if (row == rows + 6) {
                break;
            }
            low = FloatVector.fromArray(SPECIES, table, at + 6 * GROUP);
            high = FloatVector.fromArray(SPECIES, table, at + 6 * GROUP + LANES);
            sample = FloatVector.broadcast(SPECIES, in[inAt + row + 6]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row + 6]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row + 6]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row + 6]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
            if (row == rows + 7) {
                break;
            }
            low = FloatVector.fromArray(SPECIES, table, at + 7 * GROUP);
            high = FloatVector.fromArray(SPECIES, table, at + 7 * GROUP + LANES);
            sample = FloatVector.broadcast(SPECIES, in[inAt + row + 7]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row + 7]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[in2 + row + 7]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[in3 + row + 7]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
        }
        FloatVector keep = FloatVector.broadcast(SPECIES, kept);
        int to = outAt;
        keep.fma(FloatVector.fromArray(SPECIES, out, to), low0).intoArray(out, to);
        keep.fma(FloatVector.fromArray(SPECIES, out, to + LANES), high0).intoArray(out, to + LANES);
        to += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, to), low1).intoArray(out, to);
        keep.fma(FloatVector.fromArray(SPECIES, out, to + LANES), high1).intoArray(out, to + LANES);
        to += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, to), low2).intoArray(out, to);
        keep.fma(FloatVector.fromArray(SPECIES, out, to + LANES), high2).intoArray(out, to + LANES);
        to += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, to), low3).intoArray(out, to);
        keep.fma(FloatVector.fromArray(SPECIES, out, to + LANES), high3).intoArray(out, to + LANES);
    }
}
