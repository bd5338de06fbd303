package dev.varispeed.cli.audio;

import dev.varispeed.Phase;
import dev.varispeed.Quality;
import dev.varispeed.cli.console.Terminal;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.Container;
import dev.varispeed.io.Dither;
import dev.varispeed.io.Metadata;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.restore.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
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
        return name.equals("--force") || name.equals("--guard");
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

    /**
     * Writes audio that a command makes, with progress, on a thread beside the one that makes it.
     *
     * @param audio opened once, or twice under --guard
     * @param frames its length, or -1 if that is not known
     * @param defaultFormat the format without --format
     */
    public Written write(String out, Recording audio, long frames, SampleFormat defaultFormat) throws IOException {
        AudioInfo info =
                new AudioInfo(audio.rate(), audio.channels(), frames, defaultFormat, Container.RAW, Metadata.NONE);
        return new Delivery(
                        this, out, new Generated(info, false, () -> Generated.sourceOf(audio.open()), threads()), true)
                .run();
    }

    /** The same, for audio that floats are too coarse for. */
    public Written write(
            String out, double rate, int channels, long frames, SampleFormat defaultFormat, PreciseAudio audio)
            throws IOException {
        AudioInfo info = new AudioInfo(rate, channels, frames, defaultFormat, Container.RAW, Metadata.NONE);
        return new Delivery(
                        this, out, new Generated(info, true, () -> Generated.sourceOf(audio.open()), threads()), true)
                .run();
    }

    Container containerFor(String out) {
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

    SampleFormat formatFor(Container kind, SampleFormat source) {
        return format != null ? format : kind.nearest(source);
    }

    Dither dither(Dither otherwise) {
        return dither != null ? dither : otherwise;
    }

    double gainDb() {
        return gainDb;
    }
}
