package dev.varispeed.io.flac;

/** Codes one channel of a block in the shortest of four ways: constant, verbatim, fixed or fitted prediction. */
final class SubframeEncoder {
    private static final int START = Predictor.HISTORY;
    private static final int MIN_PREDICTED_FRAMES = 2 * LinearFit.MAX_ORDER;

    private final LinearFit fit = new LinearFit();
    private final PredictionErrors errors = new PredictionErrors();
    private final Residual fixed = new Residual();
    private final Residual linear = new Residual();

    /** Never writes more than the verbatim samples and their header. The samples may be changed. */
    void encode(BitWriter out, int[] x, int frames, int fullDepth) {
        if (isConstant(x, frames)) {
            writeStart(out, FrameCodes.CONSTANT, 0, x, 1, fullDepth);
            return;
        }
        int wasted = wastedBits(x, frames);
        if (wasted > 0) {
            for (int i = START; i < START + frames; i++) {
                x[i] >>= wasted;
            }
        }
        int depth = fullDepth - wasted;
        int precision = depth <= 17 ? 12 : 15;
        long verbatimBits = (long) frames * depth;
        long fixedBits = verbatimBits;
        long linearBits = verbatimBits;
        if (frames >= MIN_PREDICTED_FRAMES) {
            if (fit.fit(x, frames, depth, precision, linear.predictor)) {
                linearBits =
                        linear.plan(errors, x, frames, depth) + 9 + (long) linear.predictor.order * (depth + precision);
            }
            // The fixed predictors are worth their full cost only where a sample of the block says that they may win.
            if (chooseFixed(x, frames) < linearBits) {
                fixedBits = fixed.plan(errors, x, frames, depth) + (long) fixed.predictor.order * depth;
            }
        }
        if (linearBits < Math.min(fixedBits, verbatimBits)) {
            Predictor predictor = linear.predictor;
            writeStart(out, FrameCodes.LINEAR + predictor.order, wasted, x, predictor.order, depth);
            out.write(precision - 1L, 4);
            out.write(predictor.shift, 5);
            for (int k = 0; k < predictor.order; k++) {
                out.write(predictor.coefficients[k], precision);
            }
            linear.write(out, frames);
        } else if (fixedBits < verbatimBits) {
            writeStart(out, FrameCodes.FIXED + fixed.predictor.order, wasted, x, fixed.predictor.order, depth);
            fixed.write(out, frames);
        } else {
            writeStart(out, FrameCodes.VERBATIM, wasted, x, frames, depth);
        }
    }

    private static boolean isConstant(int[] x, int frames) {
        int i = START + 1;
        while (i < START + frames && x[i] == x[START]) {
            i++;
        }
        return i == START + frames;
    }

    /** The low bits that are zero in every sample. Usually an odd sample ends the search at once. */
    private static int wastedBits(int[] x, int frames) {
        int any = 0;
        for (int i = START; i < START + frames && (any & 1) == 0; i++) {
            any |= x[i];
        }
        return Integer.numberOfTrailingZeros(any);
    }

    /** Sets the fixed predictor that suits every 17th sample best, and returns a low estimate of its bits. */
    private double chooseFixed(int[] x, int frames) {
        long sum0 = 0;
        long sum1 = 0;
        long sum2 = 0;
        long sum3 = 0;
        long sum4 = 0;
        int count = 0;
        for (int i = START + Predictor.MAX_FIXED_ORDER; i < START + frames; i += 17, count++) {
            long now = x[i];
            sum0 += Math.abs(now);
            sum1 += Math.abs(now - x[i - 1]);
            sum2 += Math.abs(now - 2L * x[i - 1] + x[i - 2]);
            sum3 += Math.abs(now - 3L * x[i - 1] + 3L * x[i - 2] - x[i - 3]);
            sum4 += Math.abs(now - 4L * x[i - 1] + 6L * x[i - 2] - 4L * x[i - 3] + x[i - 4]);
        }
        long least = Math.min(Math.min(sum0, sum1), Math.min(sum2, Math.min(sum3, sum4)));
        fixed.predictor.setFixed(least == sum0 ? 0 : least == sum1 ? 1 : least == sum2 ? 2 : least == sum3 ? 3 : 4);
        // Residual.plan counts about log2(m) + 3 bits for each value, where m is their mean size.
        return frames * (StrictMath.log((double) (least + 1) / count) / Math.log(2) + 2.8);
    }

    private static void writeStart(BitWriter out, int type, int wasted, int[] x, int plainSamples, int depth) {
        out.write(type << 1 | (wasted > 0 ? 1 : 0), 8);
        if (wasted > 0) {
            out.unary(wasted - 1L);
        }
        for (int i = START; i < START + plainSamples; i++) {
            out.write(x[i], depth);
        }
    }
}
