package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.Fma.fma;

/** The scalar twin of reading floats between their samples. It adds up a row's taps in the order of the vector loops. */
final class FloatScalarInterpolation {
    private FloatScalarInterpolation() {}

    static void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] out,
            int outAt) {
        float[] sums = reads.sums;
        int terms = table.terms();
        for (int lane = 0; lane < ROW; lane += 4) {
            if (PolynomialTable.isUnrolled(terms)) {
                for (int tap = 0; tap < table.taps(); tap += 2 * ROW) {
                    if (terms == 3) {
                        quadratic(in, tap + lane, table.coefficients(), 3 * tap + lane, reads, count, tap == 0);
                    } else {
                        cubic(in, tap + lane, table.coefficients(), 4 * tap + lane, reads, count, tap == 0);
                    }
                }
            } else {
                anyOrder(in, lane, table, reads, count);
            }
            if (lane == 0) {
                System.arraycopy(sums, 0, out, outAt, count);
            } else {
                addTo(sums, count, out, outAt);
            }
        }
    }

    @NotInlined
    private static void addTo(float[] sums, int count, float[] out, int outAt) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] += sums[i];
        }
    }

    /** Four lanes of two rows. */
    @NotInlined
    private static void quadratic(
            float[] in, int tap, float[] table, int column, ReadPositions<float[]> reads, int count, boolean starts) {
        float[] sums = reads.sums;
        for (int i = 0; i < count; i++) {
            int at = reads.row(i) + column;
            int first = reads.first(i) + tap;
            float x = reads.offsets[i];
            float sum = (quadraticLane(in, first, table, at, x) + quadraticLane(in, first + 1, table, at + 1, x))
                    + (quadraticLane(in, first + 2, table, at + 2, x) + quadraticLane(in, first + 3, table, at + 3, x));
            sums[i] = starts ? sum : sum + sums[i];
        }
    }

    private static float quadraticLane(float[] in, int first, float[] table, int at, float x) {
        float early = fma(fma(table[at], x, table[at + ROW]), x, table[at + 2 * ROW]);
        float late = fma(fma(table[at + 3 * ROW], x, table[at + 4 * ROW]), x, table[at + 5 * ROW]);
        return fma(late, in[first + ROW], early * in[first]);
    }

    @NotInlined
    private static void cubic(
            float[] in, int tap, float[] table, int column, ReadPositions<float[]> reads, int count, boolean starts) {
        float[] sums = reads.sums;
        for (int i = 0; i < count; i++) {
            int at = reads.row(i) + column;
            int first = reads.first(i) + tap;
            float x = reads.offsets[i];
            float sum = (cubicLane(in, first, table, at, x) + cubicLane(in, first + 1, table, at + 1, x))
                    + (cubicLane(in, first + 2, table, at + 2, x) + cubicLane(in, first + 3, table, at + 3, x));
            sums[i] = starts ? sum : sum + sums[i];
        }
    }

    private static float cubicLane(float[] in, int first, float[] table, int at, float x) {
        float early = fma(fma(fma(table[at], x, table[at + ROW]), x, table[at + 2 * ROW]), x, table[at + 3 * ROW]);
        float late = fma(table[at + 4 * ROW], x, table[at + 5 * ROW]);
        late = fma(fma(late, x, table[at + 6 * ROW]), x, table[at + 7 * ROW]);
        return fma(late, in[first + ROW], early * in[first]);
    }

    /** Four lanes of every row. */
    @NotInlined
    private static void anyOrder(
            float[] in, int lane, PolynomialTable<float[]> table, ReadPositions<float[]> reads, int count) {
        float[] coefficients = table.coefficients();
        int terms = table.terms();
        for (int i = 0; i < count; i++) {
            float x = reads.offsets[i];
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            for (int tap = 0; tap < table.taps(); tap += ROW) {
                int at = reads.row(i) + tap * terms + lane;
                int first = reads.first(i) + tap + lane;
                sum0 = fma(horner(coefficients, at, terms, x), in[first], sum0);
                sum1 = fma(horner(coefficients, at + 1, terms, x), in[first + 1], sum1);
                sum2 = fma(horner(coefficients, at + 2, terms, x), in[first + 2], sum2);
                sum3 = fma(horner(coefficients, at + 3, terms, x), in[first + 3], sum3);
            }
            reads.sums[i] = (sum0 + sum1) + (sum2 + sum3);
        }
    }

    private static float horner(float[] coefficients, int at, int terms, float x) {
        float weight = coefficients[at];
        for (int term = 1; term < terms; term++) {
            weight = fma(weight, x, coefficients[at + term * ROW]);
        }
        return weight;
    }
}
