package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;
import static dev.varispeed.kernel.FloatLanes.SWAP_1;
import static dev.varispeed.kernel.FloatLanes.SWAP_2;
import static dev.varispeed.kernel.FloatLanes.UPPER_1;
import static dev.varispeed.kernel.FloatLanes.UPPER_2;

import jdk.incubator.vector.FloatVector;

/** The first step of {@link FloatVectorInterpolation} for two channels, which share the loads of the coefficients. */
final class FloatVectorPairs {
    private FloatVectorPairs() {}

    static void quadratic(
            float[] left, float[] right, int tap, float[] coefficients, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] leftSums = reads.products;
        float[] rightSums = reads.rightProducts;
        int column = tap * 3;
        for (int i = 0; i < count; i += 4) {
            int row = (int) Double.doubleToRawLongBits(rows[i]) + column;
            int first = (int) Double.doubleToRawLongBits(firsts[i]) + tap;
            FloatVector x = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left0 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right0 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            row = (int) Double.doubleToRawLongBits(rows[i + 1]) + column;
            first = (int) Double.doubleToRawLongBits(firsts[i + 1]) + tap;
            x = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left1 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right1 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            row = (int) Double.doubleToRawLongBits(rows[i + 2]) + column;
            first = (int) Double.doubleToRawLongBits(firsts[i + 2]) + tap;
            x = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left2 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right2 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            row = (int) Double.doubleToRawLongBits(rows[i + 3]) + column;
            first = (int) Double.doubleToRawLongBits(firsts[i + 3]) + tap;
            x = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left3 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right3 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            FloatVector low = left0.blend(left1, UPPER_1)
                    .add(left1.blend(left0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector high = left2.blend(left3, UPPER_1)
                    .add(left3.blend(left2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector leftFolded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            low = right0.blend(right1, UPPER_1)
                    .add(right1.blend(right0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            high = right2.blend(right3, UPPER_1)
                    .add(right3.blend(right2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector rightFolded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            int at = i * (LANES / 4);
            if (tap == 0) {
                leftFolded.intoArray(leftSums, at);
                rightFolded.intoArray(rightSums, at);
            } else {
                leftFolded.add(FloatVector.fromArray(SPECIES, leftSums, at)).intoArray(leftSums, at);
                rightFolded.add(FloatVector.fromArray(SPECIES, rightSums, at)).intoArray(rightSums, at);
            }
        }
    }
}
