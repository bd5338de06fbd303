package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * A polyphase filter on floats, as a banded matrix: vectors of consecutive outputs times broadcast input samples, with no
 * horizontal sums. Two vectors share each sample, since loading those is what limits the loop. Narrow vectors take a
 * group's lanes backward, because its last ones may spill over the next group's first.
 */
final class FloatVectorPolyphase {
    private FloatVectorPolyphase() {}

    static void tile(
            float[] in,
            int inAt,
            int inPeriod,
            float[] table,
            int tableAt,
            int rows,
            int tailRow,
            float[] out,
            int outAt,
            int outPeriod) {
        for (int lane = GROUP - 2 * LANES; lane >= 0; lane -= 2 * LANES) {
            sweep(in, inAt, inPeriod, table, tableAt + lane, tailRow, 0, out, outAt + lane, outPeriod);
            if (tailRow < rows) {
                int tailAt = tableAt + lane + tailRow * GROUP;
                sweep(in, inAt + tailRow, inPeriod, table, tailAt, rows - tailRow, 1, out, outAt + lane, outPeriod);
            }
        }
    }

    /** Adds to what the output holds, times {@code kept}. */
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
        for (int row = 0; row < rows; row++) {
            FloatVector low = FloatVector.fromArray(SPECIES, table, tableAt + row * GROUP);
            FloatVector high = FloatVector.fromArray(SPECIES, table, tableAt + row * GROUP + LANES);
            FloatVector sample = FloatVector.broadcast(SPECIES, in[inAt + row]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[inAt + inPeriod + row]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[inAt + 2 * inPeriod + row]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[inAt + 3 * inPeriod + row]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
        }
        FloatVector keep = FloatVector.broadcast(SPECIES, kept);
        int at = outAt;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low0).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high0).intoArray(out, at + LANES);
        at += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low1).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high1).intoArray(out, at + LANES);
        at += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low2).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high2).intoArray(out, at + LANES);
        at += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low3).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high3).intoArray(out, at + LANES);
    }
}
