package dev.varispeed.cli.wow;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.Written;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.PlotOption;
import dev.varispeed.cli.options.SaveCurveOption;
import dev.varispeed.io.BadFileException;
import dev.varispeed.restore.WowEstimate;
import dev.varispeed.restore.WowEstimator;
import dev.varispeed.restore.WowModel;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds a recording's wow and undoes it. */
@Command(
        name = "remove",
        description = {
            "Find wow from the music, a tone or hum, and undo it.",
            "With too little evidence, the samples are left untouched."
        },
        footer = {"%nExample:", "  varispeed wow remove piece-wow.wav fixed.wav --save-curve found.csv --plot found.png"
        })
final class RemoveCommand implements Callable<Integer> {
    private enum Model {
        AUTO,
        DISC,
        TAPE,
        NONE
    }

    @Parameters(index = "0", paramLabel = "IN", description = "An audio file, or - for standard input.")
    private String in = "";

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write, or - for standard output.")
    private String out = "";

    @Option(
            names = "--tone",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "Follow a pilot, bias or test tone of this frequency. Corrects flutter and mean speed too.")
    private @Nullable Double toneHz;

    @Option(
            names = "--hum",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "Follow mains hum, 50 or 60, that was recorded with the programme.")
    private @Nullable Double humHz;

    @Option(
            names = "--model",
            paramLabel = "M",
            description = "auto, disc, tape or none. Naming one skips the test for evidence. Default: auto.")
    private Model model = Model.AUTO;

    @Option(names = "--band", paramLabel = "LOW,HIGH", description = "Correct only these rates of wow, in hertz.")
    private @Nullable String band;

    @Option(names = "--strength", paramLabel = "S", description = "Correct this share of the wow, 0 to 1. Default: 1.")
    private double strength = 1;

    @Option(
            names = "--tuning",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "Also correct a constant speed error, of up to half a semitone, so that A is at HZ.")
    private @Nullable Double tuningHz;

    @Mixin
    private SaveCurveOption saveCurve = new SaveCurveOption();

    @Mixin
    private PlotOption plot = new PlotOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() throws IOException {
        WowEstimator estimator = estimator();
        json.check(out);
        output.check(out);
        plot.check(output.force());
        saveCurve.check(output.force(), in, out);
        try (AudioInput audio = input.open(in)) {
            WowEstimate found;
            try {
                found = estimator.estimate(audio.withProgress("Listening"));
            } catch (IllegalArgumentException unsuited) {
                throw new BadFileException(audio.name(), String.valueOf(unsuited.getMessage()));
            }
            Render render = new Render(audio, output).curve(found.curve().inverse());
            // The plot comes first, since OUT may replace IN.
            if (plot.wanted()) {
                double seconds = audio.frames() / audio.rate();
                plot.save(
                        WowFigure.of(found.curve(), seconds, audio, render.asRecording(), toneHz == null ? 0 : toneHz));
            }
            Written written = render.to(out);
            saveCurve.save(found.curve());
            if (json.wanted()) {
                toJson(found, written).print();
            } else if (out.equals("-")) {
                Messages.note(describe(audio.name(), found));
            } else {
                System.out.println(Messages.oneLine(describe(audio.name(), found)));
            }
        }
        return 0;
    }

    private WowEstimator estimator() {
        if (toneHz != null && humHz != null) {
            throw new UsageException("give --tone or --hum, not both");
        }
        try {
            WowEstimator estimator = humHz != null ? WowEstimator.fromHum(humHz) : WowEstimator.fromMusic();
            if (toneHz != null) {
                estimator = WowEstimator.fromTone(toneHz);
            }
            if (model != Model.AUTO) {
                estimator = estimator.model(WowModel.valueOf(model.name()));
            }
            if (tuningHz != null) {
                estimator = estimator.tuning(tuningHz);
            }
            WowEstimator whole = estimator.strength(strength);
            return band == null ? whole : Numbers.read("--band", band, "0.5,6", n -> whole.band(n[0], n[1]), 2);
        } catch (IllegalArgumentException bad) {
            throw new UsageException(String.valueOf(bad.getMessage()));
        }
    }

    private static String describe(String name, WowEstimate found) {
        StringBuilder line = new StringBuilder(name + ": " + found.summary());
        if (found.model() != WowModel.NONE) {
            line.append(String.format(
                    Locale.ROOT, "; removed %.2f cents RMS, confidence %.2f", found.rmsCents(), found.confidence()));
        }
        if (found.meanSpeed() != 1) {
            line.append(String.format(Locale.ROOT, "; corrected a speed error of %+.3f%%", speedErrorPercent(found)));
        }
        return line + (isFlat(found.curve()) ? "; the samples are untouched" : "");
    }

    private Json toJson(WowEstimate found, Written written) {
        return written.toJson()
                .put("evidence", toneHz != null ? "tone" : humHz != null ? "hum" : "music")
                .put("model", found.model().name().toLowerCase(Locale.ROOT))
                .put("corrected", !isFlat(found.curve()))
                .put("confidence", found.confidence())
                .put("rmsCents", found.rmsCents())
                .put("rotationRpm", found.rotationRpm())
                .put("speedErrorPercent", speedErrorPercent(found))
                .put("summary", found.summary());
    }

    private static double speedErrorPercent(WowEstimate found) {
        return 100 * (found.meanSpeed() - 1);
    }

    private static boolean isFlat(SpeedCurve curve) {
        return curve.minSpeed() == 1 && curve.maxSpeed() == 1;
    }
}
