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

import jdk.incubator.vector.FloatVector;

/**
 * Reads floats between their samples. Each output starts as a vector of products. Rather than add up its lanes alone,
 * pairs of vectors are folded into one, again and again, until each lane holds a whole output.
 */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatVectorInterpolation {
    private static final float FRACTION_UNIT = (float) Math.scalb(1.0, -SampleKernels.FRACTION_BITS);

    private FloatVectorInterpolation() {}

    static void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            long[] positions,
            int count,
            float[] scratch,
            float[] out,
            int outAt) {
        int whole = (count + LANES - 1) & -LANES;
        if (LANES > 4) {
            foursOf(in, table, positions, whole, scratch, 0);
            foldFours(scratch, whole, out, outAt);
        } else {
            foursOf(in, table, positions, whole, out, outAt);
        }
    }

    /** Leaves one vector for every four outputs, in which output k owns the lanes that are k modulo 4. */
    private static void foursOf(
            float[] in, PolynomialTable<float[]> table, long[] positions, int count, float[] out, int outAt) {
        float[] coefficients = table.coefficients();
        int segments = table.segments();
        int taps = table.taps();
        int terms = table.terms();
        int rowLength = taps * terms;
        for (int i = 0; i < count; i += 4) {
            long place0 = PolynomialTable.placeOf(positions[i], segments);
            int first0 = PolynomialTable.tapOf(positions[i]);
            int row0 = PolynomialTable.tapOf(place0) * rowLength;
            FloatVector x0 = FloatVector.broadcast(SPECIES, (float) PolynomialTable.offsetOf(place0) * FRACTION_UNIT);
            FloatVector sum0 = FloatVector.zero(SPECIES);
            long place1 = PolynomialTable.placeOf(positions[i + 1], segments);
            int first1 = PolynomialTable.tapOf(positions[i + 1]);
            int row1 = PolynomialTable.tapOf(place1) * rowLength;
            FloatVector x1 = FloatVector.broadcast(SPECIES, (float) PolynomialTable.offsetOf(place1) * FRACTION_UNIT);
            FloatVector sum1 = FloatVector.zero(SPECIES);
            long place2 = PolynomialTable.placeOf(positions[i + 2], segments);
            int first2 = PolynomialTable.tapOf(positions[i + 2]);
            int row2 = PolynomialTable.tapOf(place2) * rowLength;
            FloatVector x2 = FloatVector.broadcast(SPECIES, (float) PolynomialTable.offsetOf(place2) * FRACTION_UNIT);
            FloatVector sum2 = FloatVector.zero(SPECIES);
            long place3 = PolynomialTable.placeOf(positions[i + 3], segments);
            int first3 = PolynomialTable.tapOf(positions[i + 3]);
            int row3 = PolynomialTable.tapOf(place3) * rowLength;
            FloatVector x3 = FloatVector.broadcast(SPECIES, (float) PolynomialTable.offsetOf(place3) * FRACTION_UNIT);
            FloatVector sum3 = FloatVector.zero(SPECIES);
            int at = 0;
            for (int tap = 0; tap < taps; tap += LANES) {
                FloatVector weights0 = FloatVector.fromArray(SPECIES, coefficients, row0 + at);
                FloatVector weights1 = FloatVector.fromArray(SPECIES, coefficients, row1 + at);
                FloatVector weights2 = FloatVector.fromArray(SPECIES, coefficients, row2 + at);
                FloatVector weights3 = FloatVector.fromArray(SPECIES, coefficients, row3 + at);
                for (at += LANES; at < (tap + LANES) * terms; at += LANES) {
                    weights0 = weights0.fma(x0, FloatVector.fromArray(SPECIES, coefficients, row0 + at));
                    weights1 = weights1.fma(x1, FloatVector.fromArray(SPECIES, coefficients, row1 + at));
                    weights2 = weights2.fma(x2, FloatVector.fromArray(SPECIES, coefficients, row2 + at));
                    weights3 = weights3.fma(x3, FloatVector.fromArray(SPECIES, coefficients, row3 + at));
                }
                sum0 = weights0.fma(FloatVector.fromArray(SPECIES, in, first0 + tap), sum0);
                sum1 = weights1.fma(FloatVector.fromArray(SPECIES, in, first1 + tap), sum1);
                sum2 = weights2.fma(FloatVector.fromArray(SPECIES, in, first2 + tap), sum2);
                sum3 = weights3.fma(FloatVector.fromArray(SPECIES, in, first3 + tap), sum3);
            }
            FloatVector low =
                    sum0.blend(sum1, UPPER_1).add(sum1.blend(sum0, UPPER_1).rearrange(SWAP_1));
            FloatVector high =
                    sum2.blend(sum3, UPPER_1).add(sum3.blend(sum2, UPPER_1).rearrange(SWAP_1));
            if (LANES == 2) {
                low.intoArray(out, outAt + i);
                high.intoArray(out, outAt + i + 2);
            } else {
                low.blend(high, UPPER_2)
                        .add(high.blend(low, UPPER_2).rearrange(SWAP_2))
                        .intoArray(out, outAt + i / 4 * LANES);
            }
        }
    }

    private static void foldFours(float[] fours, int count, float[] out, int outAt) {
        for (int i = 0; i < count; i += LANES) {
            int at = i * (LANES / 4);
            FloatVector first = FloatVector.fromArray(SPECIES, fours, at);
            FloatVector second = FloatVector.fromArray(SPECIES, fours, at + LANES);
            FloatVector low = first.blend(second, UPPER_4)
                    .add(second.blend(first, UPPER_4).rearrange(SWAP_4));
            if (LANES == 16) {
                FloatVector third = FloatVector.fromArray(SPECIES, fours, at + 2 * LANES);
                FloatVector fourth = FloatVector.fromArray(SPECIES, fours, at + 3 * LANES);
                FloatVector high = third.blend(fourth, UPPER_4)
                        .add(fourth.blend(third, UPPER_4).rearrange(SWAP_4));
                low = low.blend(high, UPPER_8).add(high.blend(low, UPPER_8).rearrange(SWAP_8));
            }
            low.intoArray(out, outAt + i);
        }
    }
}
