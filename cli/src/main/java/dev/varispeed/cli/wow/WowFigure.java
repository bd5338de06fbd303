package dev.varispeed.cli.wow;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.plot.Figure;
import dev.varispeed.cli.plot.Panel;
import dev.varispeed.cli.plot.Spectrogram;
import dev.varispeed.restore.Recording;
import dev.varispeed.restore.WowSpectrum;
import java.io.IOException;
import java.util.Arrays;

/** The picture of a change of wow: the curve, its spectrum, and the audio before and after. */
final class WowFigure {
    /** Wow lasts a second or less, so it would not show in a longer spectrogram. */
    private static final double EXCERPT_SECONDS = 8;

    private static final double LOWEST_RATE_HZ = 0.1;
    private static final double MUSIC_TOP_HZ = 2500;

    private WowFigure() {}

    /** The spectrograms close in on a tone, unless its frequency is zero. */
    static Figure of(SpeedCurve curve, double seconds, Recording before, Recording after, double toneHz)
            throws IOException {
        double from = Math.max(0, Math.floor((seconds - EXCERPT_SECONDS) / 2));
        return new Figure()
                .add(speed(curve, seconds))
                .add(spectrum(curve))
                .add(spectrogram("Before", before, from, toneHz), spectrogram("After", after, from, toneHz));
    }

    private static Panel speed(SpeedCurve curve, double seconds) {
        double[] times = new double[Math.max(2, curve.rowCount())];
        double[] percents = new double[times.length];
        Arrays.setAll(times, i -> i * seconds / (times.length - 1));
        Arrays.setAll(percents, i -> 100 * (curve.speedAt(times[i]) - 1));
        return new Panel("Speed error", "Time (s)", "Error (%)")
                .line("", times, percents)
                .height(220);
    }

    private static Panel spectrum(SpeedCurve curve) {
        WowSpectrum spectrum = WowSpectrum.of(curve);
        double[] rates = spectrum.ratesHz();
        int first = 0;
        while (first < rates.length - 1 && rates[first] < LOWEST_RATE_HZ) {
            first++;
        }
        return new Panel("Its spectrum", "Rate (Hz)", "Peak depth (%)")
                .line(
                        "",
                        Arrays.copyOfRange(rates, first, rates.length),
                        Arrays.copyOfRange(spectrum.peakPercents(), first, rates.length))
                .logX()
                .height(220);
    }

    private static Panel spectrogram(String title, Recording audio, double fromSeconds, double toneHz)
            throws IOException {
        double rate = audio.rate();
        double windowSeconds = toneHz > 0 ? Math.min(0.15, 5 / Math.sqrt(toneHz)) : 0.15;
        int window = 2 * (int) Math.max(8, Math.min(1 << 16, windowSeconds * rate / 2));
        double reachHz = Math.max(0.04 * toneHz, 15 / windowSeconds);
        double highHz = Math.min(rate / 2, toneHz > 0 ? toneHz + reachHz : MUSIC_TOP_HZ);
        return new Spectrogram(rate, window, Math.max(0, toneHz - reachHz), highHz, 60)
                .add(excerpt(audio, Math.round(fromSeconds * rate), Math.round(EXCERPT_SECONDS * rate)))
                .panel(fromSeconds > 0 ? title + ", from " + Math.round(fromSeconds) + " s" : title);
    }

    private static Recording excerpt(Recording audio, long firstFrame, long frames) throws IOException {
        int channels = audio.channels();
        float[] block = new float[1024 * channels];
        float[] mix = new float[(int) Math.min(frames, 1 << 23)];
        long place = -firstFrame;
        try (Recording.Reader reader = audio.open()) {
            for (int count = reader.read(block); count > 0 && place < mix.length; count = reader.read(block)) {
                for (int i = 0; i < count * channels; i++) {
                    long frame = place + i / channels;
                    if (frame >= 0 && frame < mix.length) {
                        mix[(int) frame] += block[i] / channels;
                    }
                }
                place += count;
            }
        }
        return Recording.of(Arrays.copyOf(mix, (int) Math.max(0, Math.min(mix.length, place))), audio.rate(), 1);
    }
}
