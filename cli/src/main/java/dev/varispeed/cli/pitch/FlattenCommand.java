package dev.varispeed.cli.pitch;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.CorrectionOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.restore.PitchEstimate;
import dev.varispeed.restore.PitchFlattener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Resamples each voiced stretch to one pitch. */
@Command(
        name = "flatten",
        description =
                "Hold each voiced stretch at one pitch, and keep its length. Warping the result by the saved curve gives the intonation back.",
        customSynopsis = {
            "varispeed pitch flatten [OPTIONS] IN OUT",
            "       varispeed pitch flatten [OPTIONS] FILE-OR-FOLDER... --out-dir DIR"
        },
        footer = {"%nExample:", "  varispeed pitch flatten voice.wav flat.wav --save-curve intonation.csv"})
final class FlattenCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "IN OUT",
            hideParamSyntax = true,
            description = "Audio files with one voice; - is standard input or output.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--amount",
            paramLabel = "A",
            description = "The share of each interval to take out, 0 to 1. Default: 1.")
    private double amount = 1;

    @Option(
            names = "--min-hz",
            paramLabel = "F",
            converter = Converters.Rate.class,
            description = "The lowest pitch to look for. Default: 60.")
    private double minHz = PitchFlattener.DEFAULT_MIN_HZ;

    @Option(
            names = "--max-hz",
            paramLabel = "F",
            converter = Converters.Rate.class,
            description = "The highest pitch to look for. Default: 1100.")
    private double maxHz = PitchFlattener.DEFAULT_MAX_HZ;

    @Mixin
    private CorrectionOptions options = new CorrectionOptions();

    @Override
    public Integer call() throws IOException {
        PitchFlattener flattener = flattener();
        return options.run("pitch flatten", files, (in, out) -> flatten(flattener, in, out));
    }

    private Json flatten(PitchFlattener flattener, String in, String out) throws IOException {
        try (AudioInput audio = options.open(in)) {
            PitchEstimate pitch = flattener.estimate(audio.withProgress("Tracking pitch"));
            if (pitch.stretches().isEmpty()) {
                Messages.warn(audio.name(), "no voice found, so nothing is flattened; check --min-hz and --max-hz");
            }
            Render render = options.render(audio).curve(pitch.curve().inverse());
            // OUT may replace IN, so whatever reads IN comes first.
            if (options.plot().wanted()) {
                options.plot().save(PitchPlot.of(pitch, audio, render.asRecording()));
            }
            options.saveCurve().save(pitch.curve());
            return report(pitch, render.to(out));
        }
    }

    private PitchFlattener flattener() {
        try {
            return PitchFlattener.create().range(minHz, maxHz).amount(amount);
        } catch (IllegalArgumentException outOfRange) {
            throw new UsageException(String.valueOf(outOfRange.getMessage()));
        }
    }

    private static Json report(PitchEstimate pitch, WrittenAudio written) {
        double voicedSeconds = pitch.stretches().stream()
                .mapToDouble(stretch -> stretch.endSeconds() - stretch.startSeconds())
                .sum();
        return written.toJson()
                .put("voicedStretches", pitch.stretches().size())
                .put("voicedSeconds", voicedSeconds)
                .put("confidence", pitch.confidence())
                .put("minSpeed", pitch.curve().minSpeed())
                .put("maxSpeed", pitch.curve().maxSpeed());
    }
}
