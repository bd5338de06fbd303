package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;
import static dev.varispeed.kernel.FloatLanes.SWAP_1;
import static dev.varispeed.kernel.FloatLanes.SWAP_2;
import static dev.varispeed.kernel.FloatLanes.UPPER_1;
import static dev.varispeed.kernel.FloatLanes.UPPER_2;

import jdk.incubator.vector.FloatVector;

/** Reads with a kernel that is two vectors long, as the presets' is on AVX2, and folds once rather than twice. */
final class FloatVectorTwoWide {
    private FloatVectorTwoWide() {}

    static boolean fits(PolynomialTable<float[]> table) {
        return LANES >= 4 && table.terms() == 3 && table.taps() == 2 * LANES;
    }

    static void quadratic(float[] in, float[] coefficients, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] sums = reads.products;
        for (int i = 0; i < count; i += 4) {
            int row0 = (int) Double.doubleToRawLongBits(rows[i]);
            FloatVector x0 = FloatVector.broadcast(SPECIES, offsets[i]);
            int first0 = (int) Double.doubleToRawLongBits(firsts[i]);
            FloatVector products0 = FloatVector.fromArray(SPECIES, coefficients, row0 + 3 * LANES)
                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + 4 * LANES))
                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + 5 * LANES))
                    .fma(
                            FloatVector.fromArray(SPECIES, in, first0 + LANES),
                            FloatVector.fromArray(SPECIES, coefficients, row0)
                                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + LANES))
                                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + 2 * LANES))
                                    .mul(FloatVector.fromArray(SPECIES, in, first0)));
            int row1 = (int) Double.doubleToRawLongBits(rows[i + 1]);
            FloatVector x1 = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            int first1 = (int) Double.doubleToRawLongBits(firsts[i + 1]);
            FloatVector products1 = FloatVector.fromArray(SPECIES, coefficients, row1 + 3 * LANES)
                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + 4 * LANES))
                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + 5 * LANES))
                    .fma(
                            FloatVector.fromArray(SPECIES, in, first1 + LANES),
                            FloatVector.fromArray(SPECIES, coefficients, row1)
                                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + LANES))
                                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + 2 * LANES))
                                    .mul(FloatVector.fromArray(SPECIES, in, first1)));
            int row2 = (int) Double.doubleToRawLongBits(rows[i + 2]);
            FloatVector x2 = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            int first2 = (int) Double.doubleToRawLongBits(firsts[i + 2]);
            FloatVector products2 = FloatVector.fromArray(SPECIES, coefficients, row2 + 3 * LANES)
                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + 4 * LANES))
                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + 5 * LANES))
                    .fma(
                            FloatVector.fromArray(SPECIES, in, first2 + LANES),
                            FloatVector.fromArray(SPECIES, coefficients, row2)
                                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + LANES))
                                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + 2 * LANES))
                                    .mul(FloatVector.fromArray(SPECIES, in, first2)));
            int row3 = (int) Double.doubleToRawLongBits(rows[i + 3]);
            FloatVector x3 = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            int first3 = (int) Double.doubleToRawLongBits(firsts[i + 3]);
            FloatVector products3 = FloatVector.fromArray(SPECIES, coefficients, row3 + 3 * LANES)
                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + 4 * LANES))
                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + 5 * LANES))
                    .fma(
                            FloatVector.fromArray(SPECIES, in, first3 + LANES),
                            FloatVector.fromArray(SPECIES, coefficients, row3)
                                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + LANES))
                                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + 2 * LANES))
                                    .mul(FloatVector.fromArray(SPECIES, in, first3)));
            FloatVector low = products0
                    .blend(products1, UPPER_1)
                    .add(products1
                            .blend(products0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector high = products2
                    .blend(products3, UPPER_1)
                    .add(products3
                            .blend(products2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector folded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            folded.intoArray(sums, i * (LANES / 4));
        }
    }

    /** The same sums for two channels, which share the weights. */
    static void quadraticPair(
            float[] left, float[] right, float[] coefficients, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] leftSums = reads.products;
        float[] rightSums = reads.rightProducts;
        for (int i = 0; i < count; i += 4) {
            int row = (int) Double.doubleToRawLongBits(rows[i]);
            int first = (int) Double.doubleToRawLongBits(firsts[i]);
            FloatVector x = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left0 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right0 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            weights = FloatVector.fromArray(SPECIES, coefficients, row + 3 * LANES)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 4 * LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 5 * LANES));
            left0 = weights.fma(FloatVector.fromArray(SPECIES, left, first + LANES), left0);
            right0 = weights.fma(FloatVector.fromArray(SPECIES, right, first + LANES), right0);
            row = (int) Double.doubleToRawLongBits(rows[i + 1]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 1]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left1 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right1 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            weights = FloatVector.fromArray(SPECIES, coefficients, row + 3 * LANES)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 4 * LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 5 * LANES));
            left1 = weights.fma(FloatVector.fromArray(SPECIES, left, first + LANES), left1);
            right1 = weights.fma(FloatVector.fromArray(SPECIES, right, first + LANES), right1);
            row = (int) Double.doubleToRawLongBits(rows[i + 2]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 2]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left2 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right2 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            weights = FloatVector.fromArray(SPECIES, coefficients, row + 3 * LANES)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 4 * LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 5 * LANES));
            left2 = weights.fma(FloatVector.fromArray(SPECIES, left, first + LANES), left2);
            right2 = weights.fma(FloatVector.fromArray(SPECIES, right, first + LANES), right2);
            row = (int) Double.doubleToRawLongBits(rows[i + 3]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 3]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            weights = FloatVector.fromArray(SPECIES, coefficients, row)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 2 * LANES));
            FloatVector left3 = weights.mul(FloatVector.fromArray(SPECIES, left, first));
            FloatVector right3 = weights.mul(FloatVector.fromArray(SPECIES, right, first));
            weights = FloatVector.fromArray(SPECIES, coefficients, row + 3 * LANES)
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 4 * LANES))
                    .fma(x, FloatVector.fromArray(SPECIES, coefficients, row + 5 * LANES));
            left3 = weights.fma(FloatVector.fromArray(SPECIES, left, first + LANES), left3);
            right3 = weights.fma(FloatVector.fromArray(SPECIES, right, first + LANES), right3);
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
            leftFolded.intoArray(leftSums, at);
            rightFolded.intoArray(rightSums, at);
        }
    }
}
