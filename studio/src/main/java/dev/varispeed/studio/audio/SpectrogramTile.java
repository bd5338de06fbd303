package dev.varispeed.studio.audio;

import dev.varispeed.Quality;
import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.display.LogSpectrogram;
import java.io.IOException;

/**
 * A piece of the spectrogram. Its columns stand at times of the original even when it shows the corrected audio, so
 * the picture stays under the curve and the selection.
 *
 * @param from where the first column begins, in seconds
 * @param to where the last one ends
 */
public record SpectrogramTile(
        double from, double to, int columns, double lowHz, double highHz, int rows, double windowSeconds) {
    /** Its errors lie under the range of the colours. */
    private static final Quality QUALITY = Quality.of(0.85, 80);

    private static final int MAX_WINDOW_FRAMES = 1 << 16;

    /** Columns whose windows overlap are read together, up to this many frames. */
    private static final int MAX_SPAN_FRAMES = 1 << 18;

    /** The levels, a column at a time, of the audio with a curve undone. What is not decoded yet is left dark. */
    public byte[] render(AudioStore audio, SpeedCurve damage) throws IOException {
        double seconds = Math.min(windowSeconds, MAX_WINDOW_FRAMES / audio.rate());
        LogSpectrogram spectrogram = new LogSpectrogram(audio.rate(), seconds, lowHz, highHz, rows);
        CorrectedAudio source = new CorrectedAudio(audio, damage, audio.rate(), QUALITY);
        int window = spectrogram.windowFrames();
        long ready = audio.readyFrames();
        double readySeconds = (ready < audio.frames() ? ready - 2.0 * window : ready + window) / audio.rate();
        long[] starts = new long[columns];
        int count = 0;
        for (; count < columns && timeOf(count) < readySeconds; count++) {
            starts[count] = source.frameAt(timeOf(count)) - window / 2;
        }
        byte[] levels = new byte[columns * rows];
        float[] samples = new float[0];
        for (int first = 0, end = 1; first < count; first = end++) {
            while (end < count
                    && starts[end] >= starts[end - 1]
                    && starts[end] - starts[end - 1] < window
                    && starts[end] - starts[first] < MAX_SPAN_FRAMES) {
                end++;
            }
            int frames = (int) (starts[end - 1] - starts[first]) + window;
            if (samples.length < frames * audio.monitorChannels()) {
                samples = new float[frames * audio.monitorChannels()];
            }
            source.read(starts[first], samples, frames);
            for (int column = first; column < end; column++) {
                int offset = (int) (starts[column] - starts[first]);
                spectrogram.column(samples, offset, audio.monitorChannels(), levels, column * rows);
            }
        }
        return levels;
    }

    private double timeOf(int column) {
        return from + (to - from) * (column + 0.5) / columns;
    }
}
