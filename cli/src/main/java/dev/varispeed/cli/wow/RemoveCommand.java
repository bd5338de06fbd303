package dev.varispeed.cli.wow;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.CorrectionOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.io.BadFileException;
import dev.varispeed.restore.WowAnalysis;
import dev.varispeed.restore.WowEstimator;
import dev.varispeed.restore.WowModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
            "Find wow, flutter and splice bumps from the music, a tone or hum, and undo them.",
            "With too little evidence, the samples are left untouched."
        },
        customSynopsis = {
            "varispeed wow remove [OPTIONS] IN OUT",
            "       varispeed wow remove [OPTIONS] FILE-OR-FOLDER... --out-dir DIR"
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

    @Parameters(
            arity = "1..*",
            paramLabel = "IN OUT",
            hideParamSyntax = true,
            description = "Audio files; - is standard input or output.")
    private List<String> files = new ArrayList<>();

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

    @Option(
            names = "--rpm",
            paramLabel = "N",
            description = "The approximate speed of the disc or cylinder, 15 to 200. Fainter wow is then found.")
    private @Nullable Double rpm;

    @Option(names = "--drift", description = "Also remove slow drift, which is otherwise only reported.")
    private boolean drift;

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
    private CorrectionOptions options = new CorrectionOptions();

    @Override
    public Integer call() throws IOException {
        WowEstimator estimator = estimator();
        return options.run("wow remove", files, (in, out) -> repair(estimator, in, out));
    }

    private Json repair(WowEstimator estimator, String in, String out) throws IOException {
        try (AudioInput audio = options.open(in)) {
            WowAnalysis analysis;
            try {
                analysis = estimator.analyse(audio.withProgress("Listening"));
            } catch (IllegalArgumentException unsuited) {
                throw new BadFileException(audio.name(), String.valueOf(unsuited.getMessage()));
            }
            SpeedCurve curve = analysis.estimate().curve();
            Render render = options.render(audio).curve(curve.inverse());
            // The plot comes first, since OUT may replace IN.
            if (options.plot().wanted()) {
                double seconds = audio.frames() / audio.rate();
                options.plot()
                        .save(WowFigure.of(
                                curve,
                                analysis.parts(),
                                seconds,
                                audio,
                                render.asRecording(),
                                toneHz == null ? 0 : toneHz));
            }
            WrittenAudio written = render.to(out);
            options.saveCurve().save(curve);
            WowReport report = new WowReport(analysis, toneHz != null ? "tone" : humHz != null ? "hum" : "music");
            if (!options.wantsJson()) {
                List<String> lines = report.lines(audio.name());
                if (out.equals("-")) {
                    lines.forEach(Messages::note);
                } else {
                    Messages.print(System.out, String.join(System.lineSeparator(), lines));
                }
            }
            return report.addTo(written.toJson());
        }
    }

    private WowEstimator estimator() {
        if (toneHz != null && humHz != null) {
            throw new UsageException("give --tone or --hum, not both");
        }
        if (drift && model == Model.NONE) {
            throw new UsageException("--model none looks for nothing, so --drift cannot hold");
        }
        try {
            WowEstimator estimator = humHz != null ? WowEstimator.fromHum(humHz) : WowEstimator.fromMusic();
            if (toneHz != null) {
                estimator = WowEstimator.fromTone(toneHz);
            }
            if (model != Model.AUTO) {
                estimator = estimator.model(WowModel.valueOf(model.name()));
            }
            if (rpm != null) {
                estimator = estimator.rpm(rpm);
            }
            if (tuningHz != null) {
                estimator = estimator.tuning(tuningHz);
            }
            WowEstimator whole = estimator.drift(drift).strength(strength);
            return band == null
                    ? whole
                    : NumberListOption.read("--band", band, "0.5,6", n -> whole.band(n[0], n[1]), 2);
        } catch (IllegalArgumentException bad) {
            throw new UsageException(String.valueOf(bad.getMessage()));
        }
    }
}
