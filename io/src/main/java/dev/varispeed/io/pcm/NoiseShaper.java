package dev.varispeed.io.pcm;

/**
 * Rounds with error feedback. The filter that leaves the least audible noise is the linear predictor of a spectrum
 * shaped like the ear's sensitivity, so one is computed for whatever the rate is.
 */
public final class NoiseShaper {
    private static final int ORDER = 12;
    private static final int GRID_POINTS = 2048;

    /** The span of the weighting. More would push the noise higher still, at the cost of headroom. */
    private static final double RANGE_DB = 30;

    private final double[] feedback;
    private final double[][] errors;
    private int channel;

    NoiseShaper(double rate, int channels) {
        feedback = feedbackFor(rate);
        errors = new double[channels][ORDER];
    }

    /** The most that shaping and dither can add to a sample, in steps. */
    public static double reachSteps(double rate) {
        double sum = 0;
        for (double tap : feedbackFor(rate)) {
            sum += Math.abs(tap);
        }
        return 1 + 1.5 * sum;
    }

    /** Rounds the next interleaved sample. The result is not yet clipped, so clipping cannot upset the loop. */
    double round(double steps, double noiseSteps) {
        double[] past = errors[channel];
        channel = channel + 1 == errors.length ? 0 : channel + 1;
        double wanted = steps;
        for (int k = ORDER - 1; k > 0; k--) {
            wanted -= feedback[k] * past[k];
            past[k] = past[k - 1];
        }
        wanted -= feedback[0] * past[0];
        double rounded = Math.rint(wanted + noiseSteps);
        past[0] = rounded - wanted;
        return rounded;
    }

    /** StrictMath, so that every machine writes the same file. */
    private static double[] feedbackFor(double rate) {
        double[] correlation = new double[ORDER + 1];
        for (int point = 0; point < GRID_POINTS; point++) {
            double share = (point + 0.5) / GRID_POINTS;
            double weight = sensitivity(share * rate / 2000);
            for (int lag = 0; lag <= ORDER; lag++) {
                correlation[lag] += weight * StrictMath.cos(Math.PI * share * lag);
            }
        }
        double[] taps = new double[ORDER];
        double residual = correlation[0];
        for (int order = 0; order < ORDER; order++) {
            double unexplained = correlation[order + 1];
            double[] previous = taps.clone();
            for (int k = 0; k < order; k++) {
                unexplained -= previous[k] * correlation[order - k];
            }
            double reflection = unexplained / residual;
            for (int k = 0; k < order; k++) {
                taps[k] -= reflection * previous[order - 1 - k];
            }
            taps[order] = reflection;
            residual *= 1 - reflection * reflection;
        }
        return taps;
    }

    /** The inverse power of Terhardt's threshold in quiet, held level below 1 kHz, where there is little to gain. */
    private static double sensitivity(double kilohertz) {
        double f = Math.max(1, kilohertz);
        double thresholdDb = 3.64 * StrictMath.pow(f, -0.8)
                - 6.5 * StrictMath.exp(-0.6 * (f - 3.3) * (f - 3.3))
                + 1e-3 * f * f * f * f;
        return StrictMath.pow(10, -Math.min(thresholdDb, RANGE_DB) / 10);
    }
}
