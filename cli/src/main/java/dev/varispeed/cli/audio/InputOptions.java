package dev.varispeed.cli.audio;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Converters;
import dev.varispeed.cli.options.Values;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of commands that read audio. A new instance opens files by their headers. */
public final class InputOptions {
    @Option(
            names = "--raw-rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            order = 80,
            description = "IN has no header, and this is its rate.")
    private @Nullable Double rate;

    @Option(names = "--raw-channels", paramLabel = "N", order = 81, description = "The channels of a raw IN.")
    private @Nullable Integer channels;

    @Option(names = "--raw-format", paramLabel = "F", order = 82, description = "The sample format of a raw IN.")
    private @Nullable SampleFormat format;

    @Option(names = "--raw-big-endian", order = 83, description = "A raw IN is big-endian.")
    private boolean bigEndian;

    /** Opens a file, or standard input for "-", to be read any number of times. A pipe is copied to disk first. */
    public AudioInput open(String name) throws IOException {
        return open(name, true);
    }

    /** As {@link #open(String)}, but unless it is to be read again a pipe streams straight through. */
    public AudioInput open(String name, boolean readAgain) throws IOException {
        check();
        return new AudioInput(name, this, readAgain);
    }

    /** Sets an option without picocli; false if there is no such option. A bad value is an illegal argument. */
    public boolean set(String name, String value) {
        switch (name) {
            case "--raw-rate" -> rate = Values.rate(value);
            case "--raw-channels" -> channels = Integer.valueOf(value);
            case "--raw-format" -> format = SampleFormat.parse(value);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** The conversion of a file, or of standard input for "-". */
    public Conversion conversion(String name) {
        return applyTo(
                name.equals("-")
                        ? Conversion.of(AudioInput.standardInput(), "standard input")
                        : Conversion.of(Path.of(name)));
    }

    public Conversion applyTo(Conversion conversion) {
        check();
        return rate == null || channels == null || format == null
                ? conversion
                : conversion.rawInput(rate, channels, format, order());
    }

    /** Refuses a raw input that is only partly described. */
    public void check() {
        if (isRaw() && (rate == null || channels == null || format == null)) {
            throw new UsageException("raw input needs all of --raw-rate, --raw-channels and --raw-format");
        }
        if (channels != null && (channels < 1 || channels > AudioInfo.MAX_CHANNELS)) {
            throw new UsageException("--raw-channels " + channels + " is outside 1 to " + AudioInfo.MAX_CHANNELS);
        }
    }

    public boolean isRaw() {
        return rate != null || channels != null || format != null || bigEndian;
    }

    AudioReader read(Path file) throws IOException {
        return rate == null || channels == null || format == null
                ? AudioReader.open(file)
                : AudioReader.openRaw(file, rate, channels, format, order());
    }

    AudioReader read(InputStream stream, String name) throws IOException {
        return rate == null || channels == null || format == null
                ? AudioReader.open(stream, name)
                : AudioReader.openRaw(stream, name, rate, channels, format, order());
    }

    private ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}
