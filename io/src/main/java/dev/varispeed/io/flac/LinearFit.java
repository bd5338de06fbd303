package dev.varispeed.io.flac;

/** Finds a block's linear predictor: windowed autocorrelation, the Levinson-Durbin recursion, then rounding. */
final class LinearFit {
    static final int MAX_ORDER = 8;

    private static final int MAX_SHIFT = 15;

    private final double[] window = new double[FlacEncoder.MAX_BLOCK_FRAMES];
    private final double[] windowed = new double[MAX_ORDER + FlacEncoder.MAX_BLOCK_FRAMES];
    private final double[] correlation = new double[MAX_ORDER + 1];
    private final double[][] taps = new double[MAX_ORDER + 1][MAX_ORDER];
    private int windowFrames;

    /** Sets the predictor of the order that promises the fewest bits. Returns false if none promises a gain. */
    boolean fit(int[] x, int frames, int depth, int precision, Predictor predictor) {
        if (frames != windowFrames) {
            makeWindow(frames);
        }
        applyWindow(x, frames);
        correlate(frames);
        double error = correlation[0];
        int bestOrder = 0;
        double bestBits = 0;
        for (int order = 1; order <= MAX_ORDER && error > 0; order++) {
            double[] previous = taps[order - 1];
            double unexplained = correlation[order];
            for (int k = 0; k < order - 1; k++) {
                unexplained -= previous[k] * correlation[order - 1 - k];
            }
            double reflection = unexplained / error;
            for (int k = 0; k < order - 1; k++) {
                taps[order][k] = previous[k] - reflection * previous[order - 2 - k];
            }
            taps[order][order - 1] = reflection;
            error *= 1 - reflection * reflection;
            // Each halving of the residual's size saves a bit a sample.
            double bits = frames * StrictMath.log(error / correlation[0]) / Math.log(4) + order * (depth + precision);
            if (bits < bestBits) {
                bestBits = bits;
                bestOrder = order;
            }
        }
        return bestOrder > 0 && round(taps[bestOrder], bestOrder, precision, predictor);
    }

    private void applyWindow(int[] x, int frames) {
        for (int i = 0; i < frames; i++) {
            windowed[MAX_ORDER + i] = x[Predictor.HISTORY + i] * window[i];
        }
    }

    /** Nine sums at once, so that no addition waits for the one before. */
    private void correlate(int frames) {
        double[] w = windowed;
        double r0 = 0;
        double r1 = 0;
        double r2 = 0;
        double r3 = 0;
        double r4 = 0;
        double r5 = 0;
        double r6 = 0;
        double r7 = 0;
        double r8 = 0;
        for (int i = MAX_ORDER; i < MAX_ORDER + frames; i++) {
            double now = w[i];
            r0 += now * now;
            r1 += now * w[i - 1];
            r2 += now * w[i - 2];
            r3 += now * w[i - 3];
            r4 += now * w[i - 4];
            r5 += now * w[i - 5];
            r6 += now * w[i - 6];
            r7 += now * w[i - 7];
            r8 += now * w[i - 8];
        }
        correlation[0] = r0;
        correlation[1] = r1;
        correlation[2] = r2;
        correlation[3] = r3;
        correlation[4] = r4;
        correlation[5] = r5;
        correlation[6] = r6;
        correlation[7] = r7;
        correlation[8] = r8;
    }

    /** Each coefficient's rounding error is passed on to the next. */
    private static boolean round(double[] exact, int order, int precision, Predictor predictor) {
        double largest = 0;
        for (int k = 0; k < order; k++) {
            largest = Math.max(largest, Math.abs(exact[k]));
        }
        int shift = Math.min(MAX_SHIFT, precision - 2 - Math.getExponent(largest));
        if (shift < 0) {
            return false;
        }
        predictor.reset(order, shift);
        long limit = (1L << (precision - 1)) - 1;
        double carried = 0;
        for (int k = 0; k < order; k++) {
            carried += Math.scalb(exact[k], shift);
            predictor.coefficients[k] = (int) Math.max(-limit, Math.min(limit, Math.round(carried)));
            carried -= predictor.coefficients[k];
        }
        return true;
    }

    /** Tukey's window, with a quarter of the block tapered at each end. */
    private void makeWindow(int frames) {
        for (int i = 0; i < frames; i++) {
            double edge = Math.min(i + 0.5, frames - i - 0.5) / frames;
            window[i] = edge >= 0.25 ? 1 : 0.5 - 0.5 * StrictMath.cos(4 * Math.PI * edge);
        }
        windowFrames = frames;
    }
}
