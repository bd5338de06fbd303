package dev.varispeed.io.flac;

import java.util.Arrays;

/**
 * Computes what a predictor of order 8 at most leaves of a block, with the signs folded in. The JIT vectorises a loop
 * only if all its arrays have the same index, so the block is first copied once for each delay.
 */
final class PredictionErrors {
    private static final int START = Predictor.HISTORY;

    /** The most terms that the JIT vectorises in one loop. */
    private static final int TERMS = 4;

    private final int[][] delayed = new int[TERMS][FlacEncoder.MAX_BLOCK_FRAMES];

    /**
     * Fills the output from index 0 for the block's first sample; the entries for the warm-up samples mean nothing.
     * Returns false if an error is too large for the format.
     */
    boolean compute(Predictor predictor, int[] x, int frames, int depth, int[] out) {
        int[] c = predictor.coefficients;
        long gain = 0;
        for (int k = 0; k < predictor.order; k++) {
            gain += Math.abs(c[k]);
        }
        long largestSum = gain << (depth - 1);
        if (largestSum > Integer.MAX_VALUE || (largestSum >> predictor.shift) + (1L << depth) >= 1 << 30) {
            return computeWide(c, predictor.shift, x, START + predictor.order, START + frames, out);
        }
        Arrays.fill(out, 0, frames, 0);
        for (int k = 0; k < predictor.order; k += TERMS) {
            for (int term = 0; term < TERMS; term++) {
                System.arraycopy(x, START - 1 - k - term, delayed[term], 0, frames);
            }
            accumulate(c[k], delayed[0], c[k + 1], delayed[1], c[k + 2], delayed[2], c[k + 3], delayed[3], out, frames);
        }
        System.arraycopy(x, START, delayed[0], 0, frames);
        subtractAndFold(delayed[0], predictor.shift, out, frames);
        return true;
    }

    private static void accumulate(
            int c0, int[] x0, int c1, int[] x1, int c2, int[] x2, int c3, int[] x3, int[] sums, int frames) {
        for (int i = 0; i < frames; i++) {
            sums[i] += c0 * x0[i] + c1 * x1[i] + c2 * x2[i] + c3 * x3[i];
        }
    }

    private static void subtractAndFold(int[] x, int shift, int[] sums, int frames) {
        for (int i = 0; i < frames; i++) {
            int error = x[i] - (sums[i] >> shift);
            sums[i] = (error << 1) ^ (error >> 31);
        }
    }

    /** For sums that may not fit an int, as with 24-bit audio. */
    private static boolean computeWide(int[] c, int shift, int[] x, int from, int to, int[] out) {
        long all = 0;
        for (int i = from; i < to; i++) {
            long older =
                    (long) c[7] * x[i - 8] + (long) c[6] * x[i - 7] + (long) c[5] * x[i - 6] + (long) c[4] * x[i - 5];
            long newer =
                    (long) c[3] * x[i - 4] + (long) c[2] * x[i - 3] + (long) c[1] * x[i - 2] + (long) c[0] * x[i - 1];
            long error = x[i] - ((older + newer) >> shift);
            long folded = (error << 1) ^ (error >> 63);
            out[i - START] = (int) folded;
            all |= folded;
        }
        // The format allows 32 bits; one fewer keeps clear of its exception for the lowest such number.
        return all >>> 31 == 0;
    }
}
