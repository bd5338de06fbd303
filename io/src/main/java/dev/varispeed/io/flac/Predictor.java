package dev.varispeed.io.flac;

import java.util.Arrays;

/**
 * A subframe's prediction of each sample from those before it (sections 9.2.5 and 9.2.6). Samples are restored in
 * doubles, which processors multiply twice as fast as longs. That is exact, since 32 products of 33 and 15 bits add up
 * to less than 2^53.
 */
final class Predictor {
    static final int MAX_ORDER = 32;

    /** Sample arrays have this much room before the block, so that short predictors can be padded with zeros. */
    static final int HISTORY = MAX_ORDER;

    static final int MAX_FIXED_ORDER = 4;

    /** The longest that the unrolled loops take; also the longest in the streamable subset up to 48 kHz. */
    private static final int UNROLLED_ORDER = 12;

    private static final int[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    /** From the latest sample back. */
    final int[] coefficients = new int[MAX_ORDER];

    int order;
    int shift;

    private final double[] scaled = new double[MAX_ORDER];

    /** Starts a predictor whose coefficients the caller then fills in. */
    void reset(int newOrder, int newShift) {
        order = newOrder;
        shift = newShift;
        Arrays.fill(coefficients, 0);
    }

    void setFixed(int newOrder) {
        reset(newOrder, 0);
        System.arraycopy(FIXED[newOrder], 0, coefficients, 0, newOrder);
    }

    /** Turns the residuals after the warm-up samples into samples, in place. */
    void restore(double[] x, int frames) {
        double unit = 1.0 / (1 << shift);
        for (int k = 0; k < MAX_ORDER; k++) {
            scaled[k] = coefficients[k] * unit;
        }
        if (order <= 8) {
            restore8(scaled, x, HISTORY + order, HISTORY + frames);
        } else if (order <= UNROLLED_ORDER) {
            restore12(scaled, x, HISTORY + order, HISTORY + frames);
        } else {
            restoreAny(scaled, order, x, HISTORY + order, HISTORY + frames);
        }
    }

    /** The latest three samples stay in registers and are added last, since each step waits for them. */
    private static void restore8(double[] c, double[] x, int from, int to) {
        double c0 = c[0];
        double c1 = c[1];
        double c2 = c[2];
        double c3 = c[3];
        double c4 = c[4];
        double c5 = c[5];
        double c6 = c[6];
        double c7 = c[7];
        double x1 = x[from - 1];
        double x2 = x[from - 2];
        double x3 = x[from - 3];
        for (int i = from; i < to; i++) {
            double older = (x[i] + c7 * x[i - 8]) + (c6 * x[i - 7] + c5 * x[i - 6]) + (c4 * x[i - 5] + c3 * x[i - 4]);
            double sample = Math.floor(older + c2 * x3 + c1 * x2 + c0 * x1);
            x3 = x2;
            x2 = x1;
            x1 = sample;
            x[i] = sample;
        }
    }

    private static void restore12(double[] c, double[] x, int from, int to) {
        double c0 = c[0];
        double c1 = c[1];
        double c2 = c[2];
        double c3 = c[3];
        double c4 = c[4];
        double c5 = c[5];
        double c6 = c[6];
        double c7 = c[7];
        double c8 = c[8];
        double c9 = c[9];
        double c10 = c[10];
        double c11 = c[11];
        double x1 = x[from - 1];
        double x2 = x[from - 2];
        double x3 = x[from - 3];
        for (int i = from; i < to; i++) {
            double oldest = (x[i] + c11 * x[i - 12]) + (c10 * x[i - 11] + c9 * x[i - 10]);
            double older = (c8 * x[i - 9] + c7 * x[i - 8]) + (c6 * x[i - 7] + c5 * x[i - 6]);
            double sample = Math.floor(oldest + older + (c4 * x[i - 5] + c3 * x[i - 4]) + c2 * x3 + c1 * x2 + c0 * x1);
            x3 = x2;
            x2 = x1;
            x1 = sample;
            x[i] = sample;
        }
    }

    private static void restoreAny(double[] c, int order, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            double even = x[i];
            double odd = 0;
            // Two sums, so that each addition waits less. An odd order's extra coefficient is zero.
            for (int k = (order - 1) & ~1; k >= 0; k -= 2) {
                even += c[k] * x[i - 1 - k];
                odd += c[k + 1] * x[i - 2 - k];
            }
            x[i] = Math.floor(even + odd);
        }
    }
}
