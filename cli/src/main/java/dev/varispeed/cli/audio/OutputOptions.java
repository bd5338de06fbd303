package dev.varispeed.cli.audio;

import dev.varispeed.Phase;
import dev.varispeed.Quality;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.cli.console.Terminal;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioStream;
import dev.varispeed.io.Container;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.ConversionResult;
import dev.varispeed.io.Dither;
import dev.varispeed.io.Metadata;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.restore.Recording;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of commands that write audio. */
public final class OutputOptions {
    private static final int MAX_THREADS = 1024;

    @Option(
            names = "--quality",
            paramLabel = "Q",
            order = 60,
            description = "fast, high, best, or PASSBAND:DB such as 0.9:140. Default: high (for wfs, fast).")
    private @Nullable Quality quality;

    @Option(
            names = "--phase",
            paramLabel = "P",
            order = 61,
            description = "linear (default), or minimum: no pre-ringing, and a short delay that is not compensated.")
    private Phase phase = Phase.LINEAR;

    @Option(
            names = "--format",
            paramLabel = "F",
            order = 62,
            description = "u8, s16, s24, s32, f32, f64, ulaw or alaw. Default: the input's, or the nearest that fits.")
    private @Nullable SampleFormat format;

    @Option(
            names = "--type",
            paramLabel = "T",
            order = 63,
            description = "wav, flac, aiff, aifc, rf64, bw64, rifx or raw. Default: OUT's extension; wav for -.")
    private @Nullable Container container;

    @Option(
            names = "--dither",
            paramLabel = "D",
            order = 64,
            description = "none, tpdf or shaped. Default: tpdf when rounding to 16 bits or fewer.")
    private @Nullable Dither dither;

    @Option(
            names = "--gain",
            paramLabel = "DB",
            converter = Converters.Decibels.class,
            order = 65,
            description = "Change the level.")
    private double gainDb;

    @Option(names = "--guard", order = 66, description = "If the output clips, write it again just low enough.")
    private boolean guard;

    @Option(names = "--force", order = 67, description = "Replace files that exist.")
    private boolean force;

    @Option(names = "--keep-dates", order = 67, description = "Give the output the input file's dates.")
    private boolean keepDates;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 68,
            description = "Cores to use; the output is the same for any number. Default: all.")
    private @Nullable Integer threads;

    /** Sets an option that takes no value, without picocli; false if there is no such option. */
    public boolean set(String name) {
        force |= name.equals("--force");
        guard |= name.equals("--guard");
        keepDates |= name.equals("--keep-dates");
        return name.equals("--force") || name.equals("--guard") || name.equals("--keep-dates");
    }

    /** Sets an option without picocli; false if there is no such option. A bad value is an illegal argument. */
    public boolean set(String name, String value) {
        switch (name) {
            case "--quality" -> quality = Values.quality(value);
            case "--phase" -> phase = Phase.valueOf(value.toUpperCase(Locale.ROOT));
            case "--format" -> format = SampleFormat.parse(value);
            case "--type" -> container = Values.container(value);
            case "--dither" -> dither = Dither.valueOf(value.toUpperCase(Locale.ROOT));
            case "--gain" -> gainDb = Values.decibels(value);
            case "--threads" -> threads = Integer.valueOf(value);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** The quality asked for, or the command's default. */
    public Quality quality(Quality otherwise) {
        return quality != null ? quality : otherwise;
    }

    public boolean statesQuality() {
        return quality != null;
    }

    public Phase phase() {
        return phase;
    }

    public boolean force() {
        return force;
    }

    /** Whether the input may be read twice. */
    public boolean guard() {
        return guard;
    }

    public int threads() {
        if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
            throw new UsageException("--threads " + threads + " is outside 1 to " + MAX_THREADS);
        }
        return threads != null ? threads : Runtime.getRuntime().availableProcessors();
    }

    /** Gives each of a batch's files its share of the threads. */
    public void limitThreads(int share) {
        threads = share;
    }

    /** The container that --type names. */
    public @Nullable Container container() {
        return container;
    }

    /** Refuses an output that exists without --force, or that could not be written. Call it before the work. */
    public void check(String out) throws IOException {
        threads();
        Container kind = containerFor(out);
        if (format != null && !kind.holds(format)) {
            throw new UsageException(
                    out + ": " + kind + " cannot hold " + format + " samples; the nearest is " + kind.nearest(format));
        }
        if (!out.equals("-")) {
            Outputs.check(Path.of(out), force);
        } else if (Terminal.isStandardOutput()) {
            throw new UsageException("standard output is a terminal; pipe the audio somewhere, or name a file");
        }
    }

    /** Whether an output's name means standard output. */
    public static boolean isStandardOutput(String out) {
        return out.equals("-") || out.equals("/dev/stdout");
    }

    /** Adds the settings that shape the audio. Replacing and threads are left to the one file or the batch. */
    Conversion applyTo(Conversion start) {
        Conversion conversion = start.quality(quality(Quality.HIGH))
                .phase(phase)
                .gainDb(gainDb)
                .guard(guard)
                .keepDates(keepDates);
        conversion = format == null ? conversion : conversion.format(format);
        return dither == null ? conversion : conversion.dither(dither);
    }

    /** Runs a conversion with these options into a file, or standard output for "-", with progress and warnings. */
    public WrittenAudio write(String out, Conversion conversion) throws IOException {
        return write(out, conversion, new HashSet<>());
    }

    WrittenAudio write(String out, Conversion start, Set<String> warned) throws IOException {
        check(out);
        String name = out.equals("-") ? "standard output" : out;
        ConversionResult result;
        try (Progress progress = Progress.start(name)) {
            Conversion conversion = applyTo(start)
                    .container(containerFor(out))
                    .replace(force)
                    .threads(threads())
                    .progress(progress);
            result = out.equals("-")
                    ? conversion.writeTo(new FileOutputStream(FileDescriptor.out), name)
                    : conversion.writeTo(Path.of(out));
        }
        report(result, warned);
        AudioInfo info = result.info();
        return new WrittenAudio(
                out,
                info.rate(),
                info.channels(),
                info.frames(),
                info.format(),
                result.gainDb(),
                result.peak(),
                result.clippedSamples());
    }

    /** Prints a result's warnings, apart from those already given. */
    void report(ConversionResult result, Set<String> warned) {
        for (String warning : result.warnings()) {
            if (warned.add(warning)) {
                Messages.note("warning: " + warning);
            }
        }
        if (result.gainDb() != gainDb) {
            Messages.note(result.output() + ": --guard set the gain to " + Values.text(result.gainDb(), 2) + " dB");
        }
        long clipped = result.clippedSamples();
        if (clipped > 0) {
            Messages.warn(
                    result.output(),
                    clipped + (clipped == 1 ? " sample" : " samples") + " clipped; --gain "
                            + Values.text(result.safeGainDb(), 2) + " or --guard avoids that");
        }
    }

    /**
     * Writes audio that a command makes, on a thread beside the one that makes it.
     *
     * @param audio opened once, or twice under --guard
     * @param frames its length, or -1 if that is not known
     * @param defaultFormat the format without --format
     */
    public WrittenAudio write(String out, Recording audio, long frames, SampleFormat defaultFormat) throws IOException {
        AudioInfo info =
                new AudioInfo(audio.rate(), audio.channels(), frames, defaultFormat, Container.RAW, Metadata.NONE);
        return write(out, () -> RecordingAdapters.streamOf(audio.open(), info));
    }

    /** The same, for audio that describes itself. */
    public WrittenAudio write(String out, AudioStream.Opener audio) throws IOException {
        if (keepDates) {
            throw new UsageException("--keep-dates needs an input file to take them from");
        }
        return write(out, Conversion.of(audio, out));
    }

    private Container containerFor(String out) {
        if (container != null || out.equals("-")) {
            return container != null ? container : Container.WAV;
        }
        Container named = Container.forFile(Path.of(out)).orElse(null);
        if (named == null) {
            throw new UsageException(
                    out + ": cannot write this type of file; name it .wav, .flac, .aiff or .raw, or give --type");
        }
        return named;
    }
}
