package dev.varispeed.cli.sync;

import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.BatchOption;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.cli.options.PlotOption;
import dev.varispeed.cli.options.SaveCurveOption;
import dev.varispeed.io.Container;
import dev.varispeed.io.ConversionBatch;
import dev.varispeed.restore.ClipMatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Puts one recording, or a whole shoot, on a reference's timeline. */
@Command(
        name = "sync",
        description =
                "Put other recordings of the same event on a reference's timeline, at its rate and length. Finds each one's offset, speed error and dropouts.",
        customSynopsis = {
            "varispeed sync [OPTIONS] REFERENCE IN OUT",
            "       varispeed sync [OPTIONS] REFERENCE CLIP... --out-dir DIR"
        },
        footer = {
            "%nExamples:",
            "  varispeed sync piece.wav piece-wow.wav aligned.wav --wander",
            "  varispeed sync recorder.wav cameras --out-dir aligned --trim"
        })
public final class SyncCommand implements Callable<Integer> {
    private static final Set<String> VIDEO_EXTENSIONS = Set.of(
            "mp4", "m4v", "mov", "mxf", "mkv", "avi", "mts", "m2ts", "ts", "mpg", "mpeg", "wmv", "dv", "3gp", "flv");

    private static final Set<Container> WITHOUT_TIME_REFERENCE =
            Set.of(Container.FLAC, Container.AIFF, Container.AIFC, Container.RAW);

    @Parameters(index = "0", paramLabel = "REFERENCE", description = "The recording whose timeline counts.")
    private String reference = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "IN and OUT, where - is standard input or output; or with --out-dir, clips: audio files, video files and folders.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private SyncOptions options = new SyncOptions();

    @Mixin
    private BatchOption batch = new BatchOption();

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
        if (!batch.wanted() && files.size() != 2) {
            throw new UsageException(
                    "sync needs REFERENCE, IN and OUT, or REFERENCE, any number of clips and --out-dir DIR");
        }
        options.check(output.force());
        plot.check(output.force());
        return batch.wanted() ? alignAll() : alignOne(files.get(0), files.get(1));
    }

    private int alignOne(String in, String out) throws IOException {
        checkNames(in, out);
        try (AudioInput model = new InputOptions().open(reference);
                AudioInput audio = input.open(in);
                SyncSession session = new SyncSession(model, options)) {
            ClipMatch match = session.match(audio);
            if (json.wanted()
                    && match.alignment().isEmpty()
                    && !match.offsetsSeconds().isEmpty()) {
                new Json().put("offsetsSeconds", match.offsetsSeconds()).print();
            }
            PlacedClip placed = session.place(audio, match);
            if (plot.wanted()) {
                plot.save(SyncPlot.drift(placed.alignment(), (double) audio.frames() / audio.rate()));
            }
            saveCurve.save(placed.alignment().curve());
            WrittenAudio written = session.write(audio, placed, output, out, false);
            session.saveTimeline(Map.of(Path.of(out), placed));
            if (json.wanted()) {
                placed.addTo(written.toJson()).print();
            } else {
                new SyncReport(placed.alignment())
                        .lines()
                        .forEach(out.equals("-") ? Messages::note : System.out::println);
            }
        }
        return 0;
    }

    private int alignAll() throws IOException {
        if (saveCurve.wanted()) {
            throw new UsageException("--save-curve saves one clip's curve, so it cannot be used with --out-dir");
        }
        ConversionBatch clips = clips();
        try (AudioInput model = new InputOptions().open(reference);
                SyncSession session = new SyncSession(model, options)) {
            SyncBatch run = new SyncBatch(session, Path.of(reference), files, input, output);
            run.run(clips);
            int exitCode = run.report(json.wanted());
            session.saveTimeline(run.outputs());
            if (plot.wanted()) {
                plot.save(SyncPlot.placements(List.copyOf(run.outputs().values()), session.referenceSeconds()));
            }
            return exitCode;
        }
    }

    private ConversionBatch clips() {
        ConversionBatch clips = batch.of(files, input, output);
        if (options.trim && output.container() == null) {
            // Editors read a time reference only from WAV.
            clips = clips.container(Container.WAV);
        }
        Set<String> extensions = new HashSet<>(ConversionBatch.AUDIO_EXTENSIONS);
        extensions.addAll(VIDEO_EXTENSIONS);
        return input.isRaw() ? clips : clips.extensions(extensions);
    }

    private void checkNames(String in, String out) throws IOException {
        if (reference.equals("-") && in.equals("-")) {
            throw new UsageException("REFERENCE and IN cannot both be standard input");
        }
        if (!out.equals("-") && Outputs.same(Path.of(reference), Path.of(out))) {
            throw new UsageException(out + ": the output would replace the reference; give it a name of its own");
        }
        if (out.equals("-") && options.timeline != null) {
            throw new UsageException("--timeline names the output, so that must be a file");
        }
        json.check(out);
        output.check(out);
        Container kind = output.container() != null
                ? output.container()
                : Container.forFile(Path.of(out)).orElse(Container.WAV);
        if (options.trim && WITHOUT_TIME_REFERENCE.contains(kind)) {
            Messages.warn(out, "editors read a time reference only from WAV, so they will not place this file by it");
        }
        saveCurve.check(output.force(), reference, in, out);
    }
}
