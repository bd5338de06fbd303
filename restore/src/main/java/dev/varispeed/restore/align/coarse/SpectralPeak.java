package dev.varispeed.restore.align.coarse;

import java.util.ArrayList;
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
        for (int frame = FRAME_REACH; frame < spectrogram.frames() - FRAME_REACH; frame++) {
            addPeaks(spectrogram, frame, peaks);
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

    private static void addPeaks(PowerSpectrogram spectrogram, int frame, List<SpectralPeak> peaks) {
        float[] power = spectrogram.frame(frame);
        float[] before = spectrogram.frame(frame - 1);
        float[] after = spectrogram.frame(frame + 1);
        for (int bin = 2 * BIN_REACH; bin < PowerSpectrogram.BINS - BIN_REACH; bin++) {
            float value = power[bin];
            if (value > power[bin - 1]
                    && value > power[bin + 1]
                    && value > before[bin]
                    && value > after[bin]
                    && isHighest(spectrogram, frame, bin)) {
                double below = Math.log(power[bin - 1] / value + 1e-9);
                double above = Math.log(power[bin + 1] / value + 1e-9);
                // The tilt gives the treble a chance against the bass.
                peaks.add(new SpectralPeak(
                        spectrogram.firstFrame() + frame, bin + (below - above) / (2 * (below + above)), value * bin));
            }
        }
    }

    private static boolean isHighest(PowerSpectrogram spectrogram, int frame, int bin) {
        float value = spectrogram.frame(frame)[bin];
        for (int near = frame - FRAME_REACH; near <= frame + FRAME_REACH; near++) {
            float[] power = spectrogram.frame(near);
            for (int k = bin - BIN_REACH; k <= bin + BIN_REACH; k++) {
                if (power[k] > value) {
                    return false;
                }
            }
        }
        return true;
    }
}
