package dev.varispeed.restore.align.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A point of a spectrogram that is higher than all around it. The frame counts from the recording's start. */
record SpectralPeak(int frame, double bin, double strength) {
    private static final int FRAME_REACH = 4;
    private static final int BIN_REACH = 6;

    /** Of the peaks within half a second, only so many are kept: more survive noise less, and swell the index. */
    private static final int MAX_RANK = 20;

    private static final int RANK_REACH_FRAMES = 23;

    /** The strongest peaks, in order of time. */
    static List<SpectralPeak> find(PowerSpectrogram spectrogram) {
        List<SpectralPeak> peaks = new ArrayList<>();
        float[] highest = new float[PowerSpectrogram.BINS];
        for (int frame = FRAME_REACH; frame < spectrogram.frames() - FRAME_REACH; frame++) {
            addPeaks(spectrogram, frame, peaks, highest);
        }
        List<SpectralPeak> strongest = new ArrayList<>();
        for (int i = 0, from = 0; i < peaks.size(); i++) {
            SpectralPeak peak = peaks.get(i);
            while (peaks.get(from).frame < peak.frame - RANK_REACH_FRAMES) {
                from++;
            }
            int rank = 0;
            for (int k = from;
                    rank < MAX_RANK && k < peaks.size() && peaks.get(k).frame <= peak.frame + RANK_REACH_FRAMES;
                    k++) {
                rank += peaks.get(k).strength > peak.strength ? 1 : 0;
            }
            if (rank < MAX_RANK) {
                strongest.add(peak);
            }
        }
        return strongest;
    }

    /** The last argument is room for each bin's highest power in the frames around. */
    private static void addPeaks(PowerSpectrogram spectrogram, int frame, List<SpectralPeak> peaks, float[] highest) {
        Arrays.fill(highest, Float.MIN_NORMAL);
        for (int near = frame - FRAME_REACH; near <= frame + FRAME_REACH; near++) {
            raise(highest, spectrogram.frame(near));
        }
        float[] power = spectrogram.frame(frame);
        for (int bin = 2 * BIN_REACH; bin < PowerSpectrogram.BINS - BIN_REACH; bin++) {
            float value = power[bin];
            if (value >= highest[bin] && isHighest(highest, bin)) {
                double below = Math.log(power[bin - 1] / value + 1e-9);
                double above = Math.log(power[bin + 1] / value + 1e-9);
                double between = (below - above) / (2 * Math.min(-1e-6, below + above));
                // The tilt gives the treble a chance against the bass.
                peaks.add(new SpectralPeak(spectrogram.firstFrame() + frame, bin + between, value * bin));
            }
        }
    }

    private static void raise(float[] highest, float[] power) {
        for (int bin = 0; bin < highest.length; bin++) {
            highest[bin] = Math.max(highest[bin], power[bin]);
        }
    }

    private static boolean isHighest(float[] values, int bin) {
        for (int distance = 1; distance <= BIN_REACH; distance++) {
            if (values[bin - distance] >= values[bin] || values[bin + distance] > values[bin]) {
                return false;
            }
        }
        return true;
    }
}
