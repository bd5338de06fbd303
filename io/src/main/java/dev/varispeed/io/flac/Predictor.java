package dev.varispeed.io.flac;

import java.util.Arrays;

/** A subframe's prediction of each sample from those before it (sections 9.2.5 and 9.2.6). */
final class Predictor {
    static final int MAX_ORDER = 32;

    /** Sample arrays have this much room before the block, so that short predictors can be padded with zeros. */
    static final int HISTORY = MAX_ORDER;

    static final int MAX_FIXED_ORDER = 4;

    /** The longest that the unrolled loops take; also the longest in the streamable subset up to 48 kHz. */
    private static final int UNROLLED_ORDER = 12;

    private static final long[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    /** From the latest sample back. */
    final long[] coefficients = new long[MAX_ORDER];

    int order;
    int shift;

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
    void restore(long[] x, int frames) {
        int from = HISTORY + order;
        int to = HISTORY + frames;
        if (order <= 8) {
            restore8(x, from, to);
        } else if (order <= UNROLLED_ORDER) {
            restore12(x, from, to);
        } else {
            for (int i = from; i < to; i++) {
                long sum = 0;
                for (int k = order - 1; k >= 0; k--) {
                    sum += coefficients[k] * x[i - 1 - k];
                }
                x[i] += sum >> shift;
            }
        }
    }

    /**
     * The residuals of a predictor of order 8 at most, with their signs folded in, from index 0 for the block's first
     * sample. Returns the OR of them all.
     */
    long foldedResiduals(long[] x, int frames, long[] out) {
        long[] c = coefficients;
        long all = 0;
        for (int i = HISTORY + order; i < HISTORY + frames; i++) {
            long residual = x[i] - ((older(c, x, i) + c[0] * x[i - 1]) >> shift);
            long folded = (residual << 1) ^ (residual >> 63);
            out[i - HISTORY] = folded;
            all |= folded;
        }
        return all;
    }

    /** The latest sample stays in a register and is added last, since each step waits for it. */
    private void restore8(long[] x, int from, int to) {
        long[] c = coefficients;
        long latest = x[from - 1];
        for (int i = from; i < to; i++) {
            latest = x[i] + ((older(c, x, i) + c[0] * latest) >> shift);
            x[i] = latest;
        }
    }

    private void restore12(long[] x, int from, int to) {
        long[] c = coefficients;
        long latest = x[from - 1];
        for (int i = from; i < to; i++) {
            long oldest = c[11] * x[i - 12] + c[10] * x[i - 11] + c[9] * x[i - 10] + c[8] * x[i - 9];
            latest = x[i] + ((oldest + older(c, x, i) + c[0] * latest) >> shift);
            x[i] = latest;
        }
    }

    private static long older(long[] c, long[] x, int i) {
        return c[7] * x[i - 8]
                + c[6] * x[i - 7]
                + c[5] * x[i - 6]
                + c[4] * x[i - 5]
                + c[3] * x[i - 4]
                + c[2] * x[i - 3]
                + c[1] * x[i - 2];
    }
}
