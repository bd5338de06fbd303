package dev.varispeed.cli.wow;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.plot.Figure;
import dev.varispeed.cli.plot.Panel;
import dev.varispeed.cli.plot.Spectrogram;
import dev.varispeed.restore.Recording;
import dev.varispeed.restore.WowKind;
import dev.varispeed.restore.WowPart;
import dev.varispeed.restore.WowSpectrum;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The picture of a change of wow: the curve, each of its parts, its spectrum, and the audio before and after. */
final class WowFigure {
    /** Wow lasts a second or less, so it would not show in a longer spectrogram. */
    private static final double EXCERPT_SECONDS = 8;

    private static final double LOWEST_RATE_HZ = 0.1;
    private static final double MUSIC_TOP_HZ = 2500;

    /** Parts the notes of a chord, and still shows wow of 3 Hz. */
    private static final double MUSIC_WINDOW_SECONDS = 0.15;

    /** A tone's picture spans this share of its frequency either way, or this many bins if that is more. */
    private static final double TONE_REACH = 0.04;

    private static final int MIN_REACH_BINS = 15;
    private static final double RANGE_DB = 60;

    /** More bumps than this share one panel. */
    private static final int MAX_BUMP_PANELS = 4;

    private WowFigure() {}

    /** The spectrograms close in on a tone, unless its frequency is zero. */
    static Figure of(
            SpeedCurve curve, List<WowPart> parts, double seconds, Recording before, Recording after, double toneHz)
            throws IOException {
        double from = Math.max(0, Math.floor((seconds - EXCERPT_SECONDS) / 2));
        Figure figure =
                new Figure().add(speed("Speed error", List.of(curve), seconds).height(220));
        List<WowPart> bumps =
                parts.stream().filter(part -> part.kind() == WowKind.BUMP).toList();
        for (WowPart part : parts) {
            if (part.kind() != WowKind.BUMP || bumps.size() <= MAX_BUMP_PANELS) {
                figure.add(speed(part.toString(), List.of(part.curve()), seconds));
            }
        }
        if (bumps.size() > MAX_BUMP_PANELS) {
            figure.add(speed(describe(bumps), bumps.stream().map(WowPart::curve).toList(), seconds));
        }
        return figure.add(spectrum(curve))
                .add(spectrogram("Before", before, from, toneHz), spectrogram("After", after, from, toneHz));
    }

    private static String describe(List<WowPart> bumps) {
        return String.format(
                Locale.ROOT,
                "%d bumps: up to %.1f cents at their peaks, confidence %.2f or more",
                bumps.size(),
                bumps.stream().mapToDouble(WowPart::peakCents).max().orElse(0),
                bumps.stream().mapToDouble(WowPart::confidence).min().orElse(0));
    }

    /** Curves that follow one another in time, as one line through their rows. */
    private static Panel speed(String title, List<SpeedCurve> curves, double seconds) {
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        DoubleStream.Builder speeds = DoubleStream.builder().add(curves.get(0).speedAt(0));
        for (SpeedCurve curve : curves) {
            for (int row = 0; row < curve.rowCount() && curve.rowTime(row) < seconds; row++) {
                times.add(curve.rowTime(row));
                speeds.add(curve.rowSpeed(row));
            }
        }
        times.add(seconds);
        speeds.add(curves.get(curves.size() - 1).speedAt(seconds));
        return new Panel(title, "Time (s)", "Error (%)")
                .line(
                        "",
                        times.build().toArray(),
                        speeds.build().map(speed -> 100 * (speed - 1)).toArray())
                .height(160);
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
        // A higher tone sweeps more hertz a second, so it is sharpest in a shorter window.
        double windowSeconds =
                toneHz > 0 ? Math.min(MUSIC_WINDOW_SECONDS, 5 / Math.sqrt(toneHz)) : MUSIC_WINDOW_SECONDS;
        int window = 2 * (int) Math.max(8, Math.min(1 << 16, windowSeconds * rate / 2));
        double reachHz = Math.max(TONE_REACH * toneHz, MIN_REACH_BINS / windowSeconds);
        double highHz = Math.min(rate / 2, toneHz > 0 ? toneHz + reachHz : MUSIC_TOP_HZ);
        return new Spectrogram(rate, window, Math.max(0, toneHz - reachHz), highHz, RANGE_DB)
                .add(excerpt(audio, Math.round(fromSeconds * rate), Math.round(EXCERPT_SECONDS * rate)))
                .panel(fromSeconds > 0 ? title + ", from " + Math.round(fromSeconds) + " s" : title);
    }

    /** Some frames of the loudest channel. A mix would show nothing of a vertical cut, whose channels cancel. */
    private static Recording excerpt(Recording audio, long firstFrame, long frames) throws IOException {
        int channels = audio.channels();
        float[] block = new float[1024 * channels];
        int length = (int) Math.min(frames, (1 << 24) / channels);
        float[][] kept = new float[channels][length];
        long place = -firstFrame;
        try (Recording.Reader reader = audio.open()) {
            for (int count = reader.read(block); count > 0 && place < length; count = reader.read(block)) {
                for (int i = 0; i < count; i++) {
                    long frame = place + i;
                    for (int channel = 0; channel < channels && frame >= 0 && frame < length; channel++) {
                        kept[channel][(int) frame] = block[i * channels + channel];
                    }
                }
                place += count;
            }
        }
        float[] loudest = Arrays.stream(kept)
                .max(Comparator.comparingDouble(WowFigure::energy))
                .orElseThrow();
        return Recording.of(Arrays.copyOf(loudest, (int) Math.max(0, Math.min(length, place))), audio.rate(), 1);
    }

    private static double energy(float[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i] * samples[i])
                .sum();
    }
}
