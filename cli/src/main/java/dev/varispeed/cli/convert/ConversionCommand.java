package dev.varispeed.cli.convert;

import dev.varispeed.Filter;
import dev.varispeed.Phase;
import dev.varispeed.cli.audio.BatchOption;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.WrittenAudio;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.FilterFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What convert and warp share: their options, and the run over one file or a batch. */
abstract class ConversionCommand implements Callable<Integer> {
    /** A rate with one of these numbers has more likely lost its k than is meant. */
    private static final List<Double> USUAL_KILOHERTZ =
            List.of(8.0, 16.0, 22.05, 24.0, 32.0, 44.1, 48.0, 88.2, 96.0, 192.0);

    @Parameters(
            arity = "1..*",
            paramLabel = "IN OUT",
            hideParamSyntax = true,
            description = "Audio files; - is standard input or output.")
    List<String> files = new ArrayList<>();

    @Option(
            names = {"-r", "--rate"},
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            order = 5,
            description = "The new rate: 44100, 44.1k or 48kHz. Default: the input's.")
    @Nullable
    Double rate;

    @Option(
            names = {"-c", "--channels"},
            paramLabel = "N",
            order = 6,
            description = "Mix to mono, from mono, or from surround to stereo.")
    @Nullable
    Integer channels;

    @Option(names = "--pick", paramLabel = "3,1", order = 7, description = "Keep these channels, in this order.")
    @Nullable
    String pick;

    @Option(
            names = "--filter",
            paramLabel = "F.json",
            order = 10,
            description = "Use a filter from 'varispeed design'.")
    private @Nullable Path filterFile;

    @Option(
            names = "--no-stretch",
            order = 11,
            description = "Leave that filter's cutoff where it is when the rate falls.")
    private boolean noStretch;

    @Option(names = "--loop", order = 12, description = "The whole file is a loop: keep it seamless.")
    boolean loop;

    @Option(names = "--low-latency", order = 13, description = "Follow a live pipe within 25 ms.")
    boolean lowLatency;

    @Option(names = "--explain", order = 14, description = "Also print the stages that the audio passes through.")
    private boolean explain;

    @Mixin
    BatchOption batch = new BatchOption();

    @Option(
            names = "--gapless",
            order = 21,
            description = "Convert each folder of a batch as one album, with no clicks.")
    boolean gapless;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    private JsonOption json = new JsonOption();

    private @Nullable Filter filter;
    private int @Nullable [] picked;

    abstract String name();

    /** Reads the files that the command's own options name. */
    void prepare() throws IOException {}

    /** Adds the command's own settings. */
    Conversion finish(Conversion conversion) {
        return conversion;
    }

    @Override
    public final Integer call() throws IOException {
        checkUsage();
        if (rate != null && USUAL_KILOHERTZ.contains(rate)) {
            String number = Values.text(rate, 3);
            Messages.warn("--rate " + number, "that is in hertz; for kilohertz, write " + number + "k");
        }
        if (!batch.wanted()) {
            if (Files.isDirectory(Path.of(files.get(0)))) {
                throw new BadFileException(files.get(0), "is a folder; give --out-dir DIR to convert what it holds");
            }
            json.check(files.get(1));
            output.check(files.get(1));
        }
        filter = filterFile == null ? null : FilterFile.read(filterFile);
        prepare();
        if (batch.wanted()) {
            return BatchOption.convert(
                    batch.of(files, input, output).gapless(gapless),
                    output,
                    json.wanted(),
                    conversion -> configure(input.applyTo(conversion)));
        }
        WrittenAudio written = output.write(files.get(1), configure(input.conversion(files.get(0))));
        if (json.wanted()) {
            written.toJson().print();
        }
        return 0;
    }

    void checkUsage() {
        batch.check(name(), files);
        input.check();
        refuse(gapless && !batch.wanted(), "--gapless needs a batch: give the tracks and --out-dir DIR");
        refuse(gapless && loop, "give --gapless or --loop, not both");
        refuse(
                lowLatency && (loop || output.guard()),
                "--loop and --guard wait for the end, so --low-latency cannot hold");
        refuse(noStretch && filterFile == null, "--no-stretch needs a --filter");
        refuse(
                filterFile != null && (output.statesQuality() || output.phase() != Phase.LINEAR),
                "a --filter has its own response, so --quality and --phase do not apply");
        if (channels != null && (channels < 1 || channels > AudioInfo.MAX_CHANNELS)) {
            throw new UsageException("--channels " + channels + " is outside 1 to " + AudioInfo.MAX_CHANNELS);
        }
        try {
            picked = pick == null ? null : Values.channels(pick);
        } catch (IllegalArgumentException bad) {
            throw new UsageException("--pick " + bad.getMessage());
        }
    }

    static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new UsageException(message);
        }
    }

    private Conversion configure(Conversion start) {
        Conversion conversion = start.loop(loop).lowLatency(lowLatency);
        conversion = rate == null ? conversion : conversion.rate(rate);
        conversion = channels == null ? conversion : conversion.channels(channels);
        conversion = picked == null ? conversion : conversion.pick(picked);
        conversion = filter == null ? conversion : conversion.filter(filter, !noStretch);
        return finish(explain ? conversion.explainTo(this::show) : conversion);
    }

    /** Standard output may be carrying audio or JSON. */
    private void show(String plan) {
        boolean taken = json.wanted() || (!batch.wanted() && OutputOptions.isStandardOutput(files.get(1)));
        Messages.print(taken ? System.err : System.out, plan);
    }
}
