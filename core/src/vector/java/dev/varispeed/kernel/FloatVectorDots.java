package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_1;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_2;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_4;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_1;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_2;

import jdk.incubator.vector.FloatVector;

/** A polyphase filter on floats as dot products, four at a time, whose lanes are then folded into one vector. */
final class FloatVectorDots {
    private FloatVectorDots() {}

    static void dots(float[] in, float[] table, int rows, int[] groups, int count, float[] out) {
        if (LANES < 4) {
            FloatScalarFilters.dots(in, table, rows, groups, count, out);
            return;
        }
        for (int at = 0; at < 3 * count; at += 3) {
            group(in, groups[at], table, groups[at + 1], rows, out, groups[at + 2]);
        }
    }

    private static void group(float[] in, int inAt, float[] table, int tableAt, int rows, float[] out, int outAt) {
        for (int lane = 0; lane < ROW; lane += LANES) {
            FloatVector sum0 = FloatVector.zero(SPECIES);
            FloatVector sum1 = FloatVector.zero(SPECIES);
            FloatVector sum2 = FloatVector.zero(SPECIES);
            FloatVector sum3 = FloatVector.zero(SPECIES);
            for (int row = 0; row < rows; row++) {
                FloatVector samples = FloatVector.fromArray(SPECIES, in, inAt + lane + row * ROW);
                int at = tableAt + lane + row * (4 * ROW);
                sum0 = samples.fma(FloatVector.fromArray(SPECIES, table, at), sum0);
                sum1 = samples.fma(FloatVector.fromArray(SPECIES, table, at + ROW), sum1);
                sum2 = samples.fma(FloatVector.fromArray(SPECIES, table, at + 2 * ROW), sum2);
                sum3 = samples.fma(FloatVector.fromArray(SPECIES, table, at + 3 * ROW), sum3);
            }
            FloatVector low = sum0.blend(sum1, UPPER_1)
                    .add(sum1.blend(sum0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector high = sum2.blend(sum3, UPPER_1)
                    .add(sum3.blend(sum2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector folded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            if (LANES == 8) {
                folded.add(folded.reinterpretAsInts().rearrange(SWAP_4).reinterpretAsFloats())
                        .intoArray(out, outAt);
            } else if (lane == 0) {
                folded.intoArray(out, outAt);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, out, outAt)).intoArray(out, outAt);
            }
        }
    }
}
