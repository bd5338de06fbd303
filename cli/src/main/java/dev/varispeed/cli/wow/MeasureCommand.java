package dev.varispeed.cli.wow;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.BadFileException;
import dev.varispeed.restore.Recording;
import dev.varispeed.restore.Wow;
import dev.varispeed.restore.WowMeter;
import dev.varispeed.restore.WowReading;
import dev.varispeed.restore.WowSpectrum;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A wow and flutter meter. */
@Command(
        name = "measure",
        description = "Measure the speed error, wow and flutter of a recorded test tone.",
        footer = {"%nExample:", "  varispeed wow measure sine.wav --json"})
final class MeasureCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "An audio file, or - for standard input.")
    private String in = "";

    @Option(
            names = "--tone",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "The frequency that the tone should have. Default: find it.")
    private @Nullable Double toneHz;

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        if (toneHz != null && toneHz < WowMeter.MIN_TONE_HZ) {
            throw new UsageException(
                    "--tone " + Values.text(toneHz, 2) + " is under " + Values.text(WowMeter.MIN_TONE_HZ, 0) + " Hz");
        }
        try (AudioInput audio = input.open(in)) {
            WowReading reading = measure(audio);
            if (reading.isShort()) {
                Messages.warn(
                        audio.name(),
                        "only " + Values.text(reading.toneSeconds(), 2) + " s of tone; a reliable reading takes 5 s");
            }
            if (reading.bandwidthHz() < Wow.MAX_RATE_HZ) {
                Messages.warn(
                        audio.name(),
                        "the tone is noisy or low, so flutter above " + Values.text(reading.bandwidthHz(), 0)
                                + " Hz is not measured");
            }
            if (json.wanted()) {
                toJson(reading).print();
            } else {
                print(reading);
            }
        }
        return 0;
    }

    private WowReading measure(AudioInput audio) throws IOException {
        Recording recording = audio.withProgress("Measuring");
        Optional<WowReading> reading;
        try {
            reading = toneHz == null ? WowMeter.measure(recording) : WowMeter.measure(recording, toneHz);
        } catch (IllegalArgumentException tooHigh) {
            throw new BadFileException(audio.name(), String.valueOf(tooHigh.getMessage()));
        }
        if (reading.isPresent()) {
            return reading.get();
        }
        double seconds = audio.frames() / audio.rate();
        if (seconds < 1) {
            throw new BadFileException(
                    audio.name(), Values.text(seconds, 2) + " s is too short to measure; record 5 s of tone or more");
        }
        throw new BadFileException(
                audio.name(),
                toneHz == null
                        ? "no steady tone of a second or more; if one lies under other sound, name it with --tone"
                        : "no steady tone of a second or more within 6% of " + Values.text(toneHz, 2) + " Hz");
    }

    private static void print(WowReading reading) {
        row("Tone", String.format(Locale.ROOT, "%.2f Hz for %.1f s", reading.frequencyHz(), reading.toneSeconds()));
        row(
                "Speed error",
                Double.isNaN(reading.nominalHz())
                        ? "unknown; give the true frequency with --tone"
                        : percent(reading.speedErrorPercent()) + " from " + Values.text(reading.nominalHz(), 2)
                                + " Hz");
        row("Weighted", peakAndRms(reading.weightedPeakPercent(), reading.weightedRmsPercent()));
        row("Unweighted", peakAndRms(reading.unweightedPeakPercent(), reading.unweightedRmsPercent()));
        row("Drift", percent(reading.driftRmsPercent()) + " RMS under 0.5 Hz");
        row("Wow", percent(reading.wowRmsPercent()) + " RMS from 0.5 to 6 Hz");
        row(
                "Flutter",
                percent(reading.flutterRmsPercent()) + " RMS from 6 to " + Values.text(reading.bandwidthHz(), 0)
                        + " Hz");
        for (WowSpectrum.Component part : reading.components()) {
            row("Periodic", percent(part.peakPercent()) + " peak at " + Values.text(part.rateHz(), 2) + " Hz");
        }
    }

    private static String peakAndRms(double peakPercent, double rmsPercent) {
        return percent(peakPercent) + " peak (two sigma), " + percent(rmsPercent) + " RMS";
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.4f%%", value).replace("-0.0000", "0.0000");
    }

    private static void row(String name, String value) {
        System.out.printf("%-12s %s%n", name, value);
    }

    private static Json toJson(WowReading reading) {
        return new Json()
                .put("frequencyHz", reading.frequencyHz())
                .put("nominalHz", reading.nominalHz())
                .put("speedErrorPercent", reading.speedErrorPercent())
                .put("toneSeconds", reading.toneSeconds())
                .put("bandwidthHz", reading.bandwidthHz())
                .put("weightedPeakPercent", reading.weightedPeakPercent())
                .put("weightedRmsPercent", reading.weightedRmsPercent())
                .put("unweightedPeakPercent", reading.unweightedPeakPercent())
                .put("unweightedRmsPercent", reading.unweightedRmsPercent())
                .put("driftRmsPercent", reading.driftRmsPercent())
                .put("wowRmsPercent", reading.wowRmsPercent())
                .put("flutterRmsPercent", reading.flutterRmsPercent())
                .put(
                        "components",
                        reading.components().stream()
                                .map(part ->
                                        new Json().put("rateHz", part.rateHz()).put("peakPercent", part.peakPercent()))
                                .toList());
    }
}
