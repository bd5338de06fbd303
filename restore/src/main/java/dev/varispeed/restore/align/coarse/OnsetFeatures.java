package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;
import java.util.Arrays;

/**
 * How the level of each frequency band rises and falls. A change of log level is the same at any gain and through any
 * microphone, and a room or 2% of speed alters it little, so it finds a match where waveforms cannot.
 */
public final class OnsetFeatures {
    static final int BANDS = 24;
    public static final int HOP = 256;

    private static final int WINDOW = 1024;

    /** Frame k is the change from k - 1 hops to k + 1. */
    private static final int STRIDE = 2;

    /** Most of what all bands share is taken out, or any two pieces at one tempo would match. */
    private static final double SHARED_PART_REMOVED = 0.7;

    private final MonoCache cache;
    private final double floor;
    private final Fft fft = new Fft(WINDOW);
    private final double[] window = Windows.hann(WINDOW);
    private final int[] edges = new int[BANDS + 1];

    OnsetFeatures(MonoCache cache) {
        this.cache = cache;
        double level = cache.level(0, (double) cache.length());
        floor = 1e-4 * WINDOW * level * level + Double.MIN_NORMAL;
        // Mel-like: even steps of log(f + 400 Hz), from 60 to 4,600 Hz.
        Arrays.setAll(edges, band -> (int) Math.round(
                (460 * Math.pow(5000.0 / 460, (double) band / BANDS) - 400) * WINDOW / MonoCache.RATE));
    }

    int frames() {
        return (int) (cache.length() / HOP);
    }

    /** A range of frames, band by band; zero where a window would reach outside the recording. */
    public float[][] read(int firstFrame, int count) throws IOException {
        double[][] levels = logLevels(firstFrame - STRIDE / 2, count + STRIDE);
        float[][] onsets = new float[BANDS][count];
        double[] change = new double[BANDS];
        int margin = WINDOW / HOP / 2 + STRIDE / 2;
        for (int frame = Math.max(0, margin - firstFrame);
                frame < Math.min(count, frames() - margin - firstFrame);
                frame++) {
            double shared = 0;
            for (int band = 0; band < BANDS; band++) {
                double rise = levels[frame + STRIDE][band] - levels[frame][band];
                change[band] = rise / Math.sqrt(1 + rise * rise / 2);
                shared += change[band] / BANDS;
            }
            for (int band = 0; band < BANDS; band++) {
                onsets[band][frame] = (float) (change[band] - SHARED_PART_REMOVED * shared);
            }
        }
        return onsets;
    }

    private double[][] logLevels(int firstFrame, int count) throws IOException {
        double[] samples = new double[(count - 1) * HOP + WINDOW];
        cache.read((long) firstFrame * HOP - WINDOW / 2, samples);
        double[][] levels = new double[count][BANDS];
        double[] spectrum = new double[WINDOW + 2];
        for (int frame = 0; frame < count; frame++) {
            for (int i = 0; i < WINDOW; i++) {
                spectrum[i] = window[i] * samples[frame * HOP + i];
            }
            fft.forwardReal(spectrum);
            for (int band = 0; band < BANDS; band++) {
                double power = floor;
                for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
                    power += Fft.power(spectrum, bin);
                }
                levels[frame][band] = Math.log(power);
            }
        }
        return levels;
    }
}
