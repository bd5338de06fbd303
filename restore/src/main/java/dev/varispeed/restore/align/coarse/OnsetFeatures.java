package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.audio.MonoCache;
import java.util.Arrays;

/**
 * How the level of each frequency band rises and falls. A change of log level is the same at any gain and through any
 * microphone, and a room alters it little, so it finds a match where waveforms cannot.
 */
final class OnsetFeatures {
    static final int BANDS = 24;

    /** Most of what all bands share is taken out, or any two pieces at one tempo would match. */
    private static final double SHARED_PART_REMOVED = 0.7;

    /** Changes more than 40 dB under the recording's mean level are taken for noise. */
    private static final double FLOOR = 1e-4;

    private OnsetFeatures() {}

    /**
     * The features, band by band, of all but the first and last frame: each is the change from the frame before to the
     * frame after. Audio that plays fast is higher too, so the bands move with the speed.
     */
    static float[][] of(PowerSpectrogram spectrogram, double speed) {
        double[] edges = new double[BANDS + 1];
        // Mel-like: even steps of log(f + 400 Hz), from 60 to 4,600 Hz.
        Arrays.setAll(edges, band -> {
            double hertz = speed * (460 * Math.pow(5000.0 / 460, (double) band / BANDS) - 400);
            return Math.min(PowerSpectrogram.BINS - 1, hertz * PowerSpectrogram.WINDOW / MonoCache.RATE + 0.5);
        });
        double[][] levels = new double[spectrogram.frames()][];
        Arrays.setAll(levels, frame -> logLevels(spectrogram.frame(frame), edges));
        float[][] onsets = new float[BANDS][levels.length - 2];
        double[] change = new double[BANDS];
        for (int frame = 0; frame + 2 < levels.length; frame++) {
            if (!spectrogram.isWhole(frame) || !spectrogram.isWhole(frame + 2)) {
                continue;
            }
            double shared = 0;
            for (int band = 0; band < BANDS; band++) {
                double rise = levels[frame + 2][band] - levels[frame][band];
                change[band] = rise / Math.sqrt(1 + rise * rise / 2);
                shared += change[band] / BANDS;
            }
            for (int band = 0; band < BANDS; band++) {
                onsets[band][frame] = (float) (change[band] - SHARED_PART_REMOVED * shared);
            }
        }
        return onsets;
    }

    /** Bin k covers k to k + 1 on the scale of the edges, and one that an edge cuts is shared between two bands. */
    private static double[] logLevels(float[] power, double[] edges) {
        double[] levels = new double[BANDS];
        for (int band = 0; band < BANDS; band++) {
            int first = (int) edges[band];
            int last = (int) edges[band + 1];
            double sum = FLOOR + (first + 1 - edges[band]) * power[first] + (edges[band + 1] - last) * power[last];
            for (int bin = first + 1; bin < last; bin++) {
                sum += power[bin];
            }
            levels[band] = Math.log(sum);
        }
        return levels;
    }
}
