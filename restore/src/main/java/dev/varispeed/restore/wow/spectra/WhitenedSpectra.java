package dev.varispeed.restore.wow.spectra;

import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;

/** What the measurements from spectra share: which bins they use, and how they level and average them. */
final class WhitenedSpectra {
    /** Lower bins hold rumble, and hardly move with the speed. */
    static final int LOWEST_BIN = 4;

    /** Bins up to 4.5 kHz, where the resampler's passband ends. */
    static final int BINS = 416;

    /** Added to levelled power, whose mean is 1. Less would trust the nulls between partials, and more blunts them. */
    static final float FLOOR = 0.01f;

    /** The envelope follows the spectrum over about 130 Hz: wider than a partial, narrower than most resonances. */
    private static final int ENVELOPE_REACH_BINS = 6;

    /** 80 dB under the frame's mean power lie rounding errors and the resampler's images. */
    private static final double DYNAMIC_RANGE = 1e-8;

    private WhitenedSpectra() {}

    /** For each bin, the gain that levels its power, so that a partial counts by its clarity and not its loudness. */
    static double[] levellingGains(double[] power) {
        double[] gains = Series.runningMean(Series.runningMean(power, ENVELOPE_REACH_BINS), ENVELOPE_REACH_BINS);
        double floor = DYNAMIC_RANGE * Sums.mean(power) + Double.MIN_NORMAL;
        for (int bin = 0; bin < gains.length; bin++) {
            gains[bin] = bin < LOWEST_BIN ? 0 : 1 / (gains[bin] + floor);
        }
        return gains;
    }

    /** The mean of the frames near one, with weights that fall in a straight line to nothing past the reach. */
    static float[] meanAround(float[][] frames, int centre, int reach) {
        float[] mean = new float[BINS];
        for (int frame = Math.max(0, centre - reach); frame <= Math.min(frames.length - 1, centre + reach); frame++) {
            float share = (reach + 1f - Math.abs(frame - centre)) / ((reach + 1) * (reach + 1));
            float[] values = frames[frame];
            for (int bin = 0; bin < BINS; bin++) {
                mean[bin] += share * values[bin];
            }
        }
        return mean;
    }
}
