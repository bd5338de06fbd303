package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_1;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_2;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_1;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_2;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Reads floats between their samples. Each output starts as a row of products. Rather than add up its lanes alone, four
 * rows are folded into one, in which output k owns the lanes that are k modulo 4.
 */
final class FloatVectorInterpolation {
    private FloatVectorInterpolation() {}

    static void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] out,
            int outAt) {
        if (LANES < 4) {
            FloatScalarInterpolation.interpolate(in, table, reads, count, out, outAt);
            return;
        }
        int terms = table.terms();
        for (int lane = 0; lane < ROW; lane += LANES) {
            if (PolynomialTable.isUnrolled(terms)) {
                for (int tap = lane; tap < table.taps(); tap += 2 * ROW) {
                    reads.moveTo(tap, columnOf(tap, terms), count);
                    if (terms == 3) {
                        FloatVectorPolynomials.quadratic(in, tap, table.coefficients(), reads, count);
                    } else {
                        FloatVectorPolynomials.cubic(in, tap, table.coefficients(), reads, count);
                    }
                }
            } else {
                Arrays.fill(reads.products, 0, count * LANES, 0);
                for (int tap = lane; tap < table.taps(); tap += ROW) {
                    anyOrder(in, tap, table.coefficients(), terms, reads, count);
                }
                fold(reads.products, count, reads.sums, lane);
            }
        }
        reads.moveTo(0, 0, count);
        finish(reads.sums, count, out, outAt);
    }

    static void interpolatePair(
            float[] left,
            float[] right,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] leftOut,
            float[] rightOut,
            int outAt) {
        if (LANES < 4 || table.terms() != 3) {
            interpolate(left, table, reads, count, leftOut, outAt);
            interpolate(right, table, reads, count, rightOut, outAt);
            return;
        }
        for (int lane = 0; lane < ROW; lane += LANES) {
            for (int tap = lane; tap < table.taps(); tap += 2 * ROW) {
                reads.moveTo(tap, columnOf(tap, 3), count);
                FloatVectorPolynomials.quadraticPair(left, right, tap, table.coefficients(), reads, count);
            }
        }
        reads.moveTo(0, 0, count);
        finish(reads.sums, count, leftOut, outAt);
        finish(reads.rightSums, count, rightOut, outAt);
    }

    private static int columnOf(int tap, int terms) {
        return (tap - tap % ROW) * terms + tap % ROW;
    }

    /** Adds the halves of each row of eight. A vector's lanes past the fourth are overwritten by the next. */
    @NotInlined
    private static void finish(float[] sums, int count, float[] out, int outAt) {
        if (ROW == 4) {
            System.arraycopy(sums, 0, out, outAt, count);
            return;
        }
        for (int i = 0; i < count; i += 4) {
            FloatVector.fromArray(SPECIES, sums, 2 * i)
                    .add(FloatVector.fromArray(SPECIES, sums, 2 * i + 4))
                    .intoArray(out, outAt + i);
        }
    }

    @NotInlined
    private static void anyOrder(
            float[] in, int tap, float[] table, int terms, ReadPositions<float[]> reads, int count) {
        float[] products = reads.products;
        int column = columnOf(tap, terms);
        for (int i = 0; i < count; i++) {
            int row = reads.row(i) + column;
            FloatVector x = FloatVector.broadcast(SPECIES, reads.offsets[i]);
            FloatVector weights = FloatVector.fromArray(SPECIES, table, row);
            for (int term = 1; term < terms; term++) {
                weights = weights.fma(x, FloatVector.fromArray(SPECIES, table, row + term * ROW));
            }
            weights.fma(
                            FloatVector.fromArray(SPECIES, in, reads.first(i) + tap),
                            FloatVector.fromArray(SPECIES, products, i * LANES))
                    .intoArray(products, i * LANES);
        }
    }

    @NotInlined
    private static void fold(float[] products, int count, float[] sums, int lane) {
        for (int i = 0; i < count; i += 4) {
            FloatVector first = FloatVector.fromArray(SPECIES, products, i * LANES);
            FloatVector second = FloatVector.fromArray(SPECIES, products, i * LANES + LANES);
            FloatVector third = FloatVector.fromArray(SPECIES, products, i * LANES + 2 * LANES);
            FloatVector fourth = FloatVector.fromArray(SPECIES, products, i * LANES + 3 * LANES);
            FloatVector low = first.blend(second, UPPER_1)
                    .add(second.blend(first, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector high = third.blend(fourth, UPPER_1)
                    .add(fourth.blend(third, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats())
                    .intoArray(sums, i * (ROW / 4) + lane);
        }
    }
}
