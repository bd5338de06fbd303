package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.audio.MonoCache;
import java.io.IOException;

/** Makes spectrograms of one recording, and keeps the latest frames, since probes overlap. For one thread. */
final class SpectrogramCache {
    /** A minute and a half, which takes 7 MB. */
    private static final int KEPT_FRAMES = 4096;

    private final MonoCache audio;
    private final float[][] kept = new float[KEPT_FRAMES][];
    private final int[] keptFrame = new int[KEPT_FRAMES];

    SpectrogramCache(MonoCache audio) {
        this.audio = audio;
    }

    PowerSpectrogram read(int firstFrame, int frames) throws IOException {
        float[][] power = new float[frames][];
        for (int i = 0; i < frames; i++) {
            int frame = firstFrame + i;
            int slot = Math.floorMod(frame, KEPT_FRAMES);
            if (kept[slot] == null || keptFrame[slot] != frame) {
                keep(PowerSpectrogram.of(audio, frame, frames - i));
            }
            power[i] = kept[slot];
        }
        return new PowerSpectrogram(power, firstFrame, PowerSpectrogram.framesIn(audio));
    }

    private void keep(PowerSpectrogram spectrogram) {
        for (int i = 0; i < spectrogram.frames(); i++) {
            int frame = spectrogram.firstFrame() + i;
            kept[Math.floorMod(frame, KEPT_FRAMES)] = spectrogram.frame(i);
            keptFrame[Math.floorMod(frame, KEPT_FRAMES)] = frame;
        }
    }
}
