package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;
import static dev.varispeed.kernel.FloatLanes.SWAP_1;
import static dev.varispeed.kernel.FloatLanes.SWAP_2;
import static dev.varispeed.kernel.FloatLanes.SWAP_4;
import static dev.varispeed.kernel.FloatLanes.SWAP_8;
import static dev.varispeed.kernel.FloatLanes.UPPER_1;
import static dev.varispeed.kernel.FloatLanes.UPPER_2;
import static dev.varispeed.kernel.FloatLanes.UPPER_4;
import static dev.varispeed.kernel.FloatLanes.UPPER_8;
import static dev.varispeed.kernel.FloatLanes.WORDS_UPPER_1;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Reads floats between their samples. Each output starts as a vector of products. Rather than add up its lanes alone,
 * pairs of vectors are folded into one, again and again, until each lane holds a whole output.
 */
final class FloatVectorInterpolation {
    private FloatVectorInterpolation() {}

    /** Every loop here is flat: C2's set-up for an inner loop would cost more than its few turns. */
    static void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] out,
            int outAt) {
        int terms = table.terms();
        if (FloatVectorTwoWide.fits(table)) {
            FloatVectorTwoWide.quadratic(in, table.coefficients(), reads, count);
            foldFours(reads.products, count, out, outAt);
            return;
        }
        // The orders that presets use fold their first four outputs without leaving the registers.
        boolean foldsEarly = LANES >= 4 && (terms == 3 || terms == 4);
        for (int tap = 0; tap < table.taps(); tap += LANES) {
            if (!foldsEarly) {
                anyOrder(in, tap, table.coefficients(), tap * terms, terms, reads, count);
            } else if (terms == 3) {
                quadratic(in, tap, table.coefficients(), reads, count);
            } else {
                cubic(in, tap, table.coefficients(), reads, count);
            }
        }
        if (!foldsEarly) {
            foldByOneAndTwo(reads.products, count, reads.products, 0);
        }
        foldFours(reads.products, count, out, outAt);
    }

    /** Finishes the outputs from vectors that hold four each. */
    static void foldFours(float[] sums, int count, float[] out, int outAt) {
        if (LANES > 4) {
            foldByFourAndEight(sums, (count + 3) / 4, out, outAt);
        } else {
            System.arraycopy(sums, 0, out, outAt, count);
        }
    }

    private static void quadratic(float[] in, int tap, float[] coefficients, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] sums = reads.products;
        int column = tap * 3;
        for (int i = 0; i < count; i += 4) {
            int row0 = (int) Double.doubleToRawLongBits(rows[i]) + column;
            FloatVector x0 = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector products0 = FloatVector.fromArray(SPECIES, coefficients, row0)
                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + LANES))
                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + 2 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i]) + tap));
            int row1 = (int) Double.doubleToRawLongBits(rows[i + 1]) + column;
            FloatVector x1 = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            FloatVector products1 = FloatVector.fromArray(SPECIES, coefficients, row1)
                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + LANES))
                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + 2 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i + 1]) + tap));
            int row2 = (int) Double.doubleToRawLongBits(rows[i + 2]) + column;
            FloatVector x2 = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            FloatVector products2 = FloatVector.fromArray(SPECIES, coefficients, row2)
                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + LANES))
                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + 2 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i + 2]) + tap));
            int row3 = (int) Double.doubleToRawLongBits(rows[i + 3]) + column;
            FloatVector x3 = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            FloatVector products3 = FloatVector.fromArray(SPECIES, coefficients, row3)
                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + LANES))
                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + 2 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i + 3]) + tap));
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
            int at = i * (LANES / 4);
            if (tap == 0) {
                folded.intoArray(sums, at);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
            }
        }
    }

    private static void cubic(float[] in, int tap, float[] coefficients, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] sums = reads.products;
        int column = tap * 4;
        for (int i = 0; i < count; i += 4) {
            int row0 = (int) Double.doubleToRawLongBits(rows[i]) + column;
            FloatVector x0 = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector products0 = FloatVector.fromArray(SPECIES, coefficients, row0)
                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + LANES))
                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + 2 * LANES))
                    .fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + 3 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i]) + tap));
            int row1 = (int) Double.doubleToRawLongBits(rows[i + 1]) + column;
            FloatVector x1 = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            FloatVector products1 = FloatVector.fromArray(SPECIES, coefficients, row1)
                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + LANES))
                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + 2 * LANES))
                    .fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + 3 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i + 1]) + tap));
            int row2 = (int) Double.doubleToRawLongBits(rows[i + 2]) + column;
            FloatVector x2 = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            FloatVector products2 = FloatVector.fromArray(SPECIES, coefficients, row2)
                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + LANES))
                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + 2 * LANES))
                    .fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + 3 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i + 2]) + tap));
            int row3 = (int) Double.doubleToRawLongBits(rows[i + 3]) + column;
            FloatVector x3 = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            FloatVector products3 = FloatVector.fromArray(SPECIES, coefficients, row3)
                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + LANES))
                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + 2 * LANES))
                    .fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + 3 * LANES))
                    .mul(FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i + 3]) + tap));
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
            int at = i * (LANES / 4);
            if (tap == 0) {
                folded.intoArray(sums, at);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
            }
        }
    }

    private static void anyOrder(
            float[] in, int tap, float[] coefficients, int column, int terms, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] products = reads.products;
        for (int i = 0; i < count; i++) {
            int row = (int) Double.doubleToRawLongBits(rows[i]) + column;
            FloatVector x = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector weights = FloatVector.fromArray(SPECIES, coefficients, row);
            for (int term = 1; term < terms; term++) {
                weights = weights.fma(x, FloatVector.fromArray(SPECIES, coefficients, row + term * LANES));
            }
            FloatVector samples = FloatVector.fromArray(SPECIES, in, (int) Double.doubleToRawLongBits(firsts[i]) + tap);
            if (tap == 0) {
                weights.mul(samples).intoArray(products, i * LANES);
            } else {
                weights.fma(samples, FloatVector.fromArray(SPECIES, products, i * LANES))
                        .intoArray(products, i * LANES);
            }
        }
    }

    /** Leaves one vector for every four, in which output k owns the lanes that are k modulo 4. */
    private static void foldByOneAndTwo(float[] in, int vectors, float[] out, int outAt) {
        // Compiles to a jump table, which keeps this loop too long to inline.
        assert switch (LANES) {
            case -1, -5, -9, -13, -17, -21, -25, -29, -33, -37, -41, -45, -49 -> false;
            default -> true;
        };
        for (int at = 0; at < vectors * LANES; at += 4 * LANES) {
            IntVector first = FloatVector.fromArray(SPECIES, in, at).reinterpretAsInts();
            IntVector second = FloatVector.fromArray(SPECIES, in, at + LANES).reinterpretAsInts();
            IntVector third = FloatVector.fromArray(SPECIES, in, at + 2 * LANES).reinterpretAsInts();
            IntVector fourth =
                    FloatVector.fromArray(SPECIES, in, at + 3 * LANES).reinterpretAsInts();
            FloatVector low = first.blend(second, WORDS_UPPER_1)
                    .reinterpretAsFloats()
                    .add(second.blend(first, WORDS_UPPER_1).rearrange(SWAP_1).reinterpretAsFloats());
            FloatVector high = third.blend(fourth, WORDS_UPPER_1)
                    .reinterpretAsFloats()
                    .add(fourth.blend(third, WORDS_UPPER_1).rearrange(SWAP_1).reinterpretAsFloats());
            if (LANES == 2) {
                low.intoArray(out, outAt + (at >> 1));
                high.intoArray(out, outAt + (at >> 1) + LANES);
            } else {
                low.blend(high, UPPER_2)
                        .add(high.blend(low, UPPER_2)
                                .reinterpretAsInts()
                                .rearrange(SWAP_2)
                                .reinterpretAsFloats())
                        .intoArray(out, outAt + (at >> 2));
            }
        }
    }

    private static void foldByFourAndEight(float[] in, int vectors, float[] out, int outAt) {
        // Compiles to a jump table, which keeps this loop too long to inline.
        assert switch (LANES) {
            case -1, -5, -9, -13, -17, -21, -25, -29, -33, -37, -41, -45, -49 -> false;
            default -> true;
        };
        for (int at = 0; at < vectors * LANES; at += 4 * LANES) {
            FloatVector first = FloatVector.fromArray(SPECIES, in, at);
            FloatVector second = FloatVector.fromArray(SPECIES, in, at + LANES);
            FloatVector third = FloatVector.fromArray(SPECIES, in, at + 2 * LANES);
            FloatVector fourth = FloatVector.fromArray(SPECIES, in, at + 3 * LANES);
            FloatVector low = first.blend(second, UPPER_4)
                    .add(second.blend(first, UPPER_4)
                            .reinterpretAsInts()
                            .rearrange(SWAP_4)
                            .reinterpretAsFloats());
            FloatVector high = third.blend(fourth, UPPER_4)
                    .add(fourth.blend(third, UPPER_4)
                            .reinterpretAsInts()
                            .rearrange(SWAP_4)
                            .reinterpretAsFloats());
            if (LANES == 8) {
                low.intoArray(out, outAt + (at >> 1));
                high.intoArray(out, outAt + (at >> 1) + LANES);
            } else {
                low.blend(high, UPPER_8)
                        .add(high.blend(low, UPPER_8)
                                .reinterpretAsInts()
                                .rearrange(SWAP_8)
                                .reinterpretAsFloats())
                        .intoArray(out, outAt + (at >> 2));
            }
        }
    }
}
