package dev.varispeed.io;

import dev.varispeed.Filter;
import dev.varispeed.Phase;
import dev.varispeed.Quality;
import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads audio, mixes its channels, resamples it, dithers it and writes it, with its metadata kept true.
 *
 * <pre>{@code
 * Conversion.of(Path.of("master.flac")).rate(44_100).format(SampleFormat.S16).writeTo(Path.of("cd.flac"));
 * }</pre>
 *
 * <p>What is not set stays as it is in the input, and with nothing set the samples are copied exactly. Memory does not
 * grow with the length, and a file appears only once it is complete. A conversion is immutable: each setting returns a
 * copy, and one that reads a file can be run any number of times, from any threads. A setting that is out of range
 * throws {@link IllegalArgumentException}. {@link ConversionBatch} converts many files.
 */
public final class Conversion {
    private static final double MAX_GAIN_DB = 200;
    private static final int MAX_THREADS = 1024;

    final ConversionSettings settings;

    Conversion(ConversionSettings settings) {
        this.settings = settings;
    }

    /**
     * Starts from a file of any type that {@link AudioReader} reads. A named pipe is read like a stream.
     *
     * @param file opened when the conversion runs
     * @return a conversion that copies it
     */
    public static Conversion of(Path file) {
        ConversionSettings settings = new ConversionSettings();
        settings.name = file.toString();
        settings.file = file;
        return new Conversion(settings);
    }

    /**
     * Starts from a stream, which may be live: output follows it within half a second. {@link #guard}, {@link #loop} and
     * {@link #reverse} need all of it first, and keep it in a temporary file.
     *
     * @param stream read to its end and closed by the one run that it allows; a second throws {@link
     *     IllegalStateException}
     * @param name what messages call it
     * @return a conversion that copies it
     */
    public static Conversion of(InputStream stream, String name) {
        ConversionSettings settings = new ConversionSettings();
        settings.name = Objects.requireNonNull(name, "name");
        settings.stream = new AtomicReference<>(Objects.requireNonNull(stream, "stream"));
        return new Conversion(settings);
    }

    /**
     * Starts from audio that a program makes. It counts as processed, so it is dithered to 16 bits or fewer.
     *
     * @param audio opened once for each pass; {@link #guard} and loops take more than one
     * @param name what messages call it
     * @return a conversion that writes it
     */
    public static Conversion of(AudioStream.Opener audio, String name) {
        ConversionSettings settings = new ConversionSettings();
        settings.name = Objects.requireNonNull(name, "name");
        settings.opener = Objects.requireNonNull(audio, "audio");
        return new Conversion(settings);
    }

    /**
     * Describes a file or stream that has no header.
     *
     * @param rate its frames a second
     * @param channels its samples a frame
     * @param format how its samples are stored
     * @param order the order of their bytes
     * @return a copy with this setting
     */
    public Conversion rawInput(double rate, int channels, SampleFormat format, ByteOrder order) {
        Objects.requireNonNull(format, "format");
        Conversion next = copy();
        next.settings.raw =
                new AudioInfo(rate, channels, AudioInfo.UNKNOWN_FRAMES, format, Container.RAW, Metadata.NONE);
        next.settings.rawBigEndian = order.equals(ByteOrder.BIG_ENDIAN);
        return next;
    }

    /**
     * Sets the output's rate. N frames become {@code ceil(N * out / in)}, unless a very short loop bends the ratio.
     *
     * @param hertz 1 to 100 million, and within 4,096 times the input's
     * @return a copy with this setting
     */
    public Conversion rate(double hertz) {
        require(hertz >= AudioInfo.MIN_RATE && hertz <= AudioInfo.MAX_RATE, "rate", hertz, "1 Hz to 100 MHz");
        Conversion next = copy();
        next.settings.rate = hertz;
        return next;
    }

    /**
     * Reads the input along a curve.
     *
     * @param speeds a {@linkplain SpeedCurve#constant constant} speed or any other; its inverse undoes it
     * @return a copy with this setting
     */
    public Conversion curve(SpeedCurve speeds) {
        Conversion next = copy();
        next.settings.curve = Objects.requireNonNull(speeds, "speeds");
        return next;
    }

    /**
     * Plays the input backward, through a temporary file unless it is an uncompressed file. The input is reversed before a
     * {@link #curve} reads it, but after an inverse curve has, so that the same call with the inverse undoes the whole.
     *
     * @param backward false by default
     * @return a copy with this setting
     */
    public Conversion reverse(boolean backward) {
        Conversion next = copy();
        next.settings.reverse = backward;
        return next;
    }

    /**
     * Treats the whole input as one period of a repeating sound, so that the output repeats without a click. Its length
     * is rounded to the nearest frame. Sampler loops in the metadata are kept seamless without this.
     *
     * @param periodic false by default; true needs a steady speed and no fixed {@link #frames}
     * @return a copy with this setting
     */
    public Conversion loop(boolean periodic) {
        Conversion next = copy();
        next.settings.loop = periodic;
        return next;
    }

    /**
     * Cuts the output to a length, or pads it with silence.
     *
     * @param length in output frames
     * @return a copy with this setting
     */
    public Conversion frames(long length) {
        require(length >= 0, "length", length, "0 and above");
        Conversion next = copy();
        next.settings.frames = length;
        return next;
    }

    /**
     * Sets what the resampler promises.
     *
     * @param promise {@link Quality#HIGH} by default
     * @return a copy with this setting
     */
    public Conversion quality(Quality promise) {
        Conversion next = copy();
        next.settings.quality = Objects.requireNonNull(promise, "quality");
        return next;
    }

    /**
     * Sets the filters' phase response.
     *
     * @param response {@link Phase#LINEAR} by default
     * @return a copy with this setting
     */
    public Conversion phase(Phase response) {
        Conversion next = copy();
        next.settings.phase = Objects.requireNonNull(response, "phase");
        return next;
    }

    /**
     * Resamples with a designed filter in place of a {@link #quality}.
     *
     * @param design the filter
     * @param stretch whether it is widened so that its cutoff follows a falling rate
     * @return a copy with this setting
     */
    public Conversion filter(Filter design, boolean stretch) {
        Conversion next = copy();
        next.settings.filter = Objects.requireNonNull(design, "filter");
        next.settings.stretch = stretch;
        return next;
    }

    /**
     * Mixes to so many channels: the mean for mono, copies from mono, and ITU-R BS.775 from surround to stereo, scaled so
     * that it cannot clip. The channel mask gives the layout, and six channels without one are 5.1. Any other mix fails
     * when the conversion runs.
     *
     * @param count 1 to 1,024
     * @return a copy with this setting
     */
    public Conversion channels(int count) {
        require(count >= 1 && count <= AudioInfo.MAX_CHANNELS, "channel count", count, "1 to 1024");
        Conversion next = copy();
        next.settings.channels = count;
        return next;
    }

    /**
     * Chooses and orders the input's channels, before any mix.
     *
     * @param indexes counted from 0; one may occur more than once
     * @return a copy with this setting
     */
    public Conversion pick(int... indexes) {
        int count = indexes.length;
        require(count >= 1 && count <= AudioInfo.MAX_CHANNELS, "channel count", count, "1 to 1024");
        Conversion next = copy();
        next.settings.pick = channelIndexes(indexes);
        return next;
    }

    private static int[] channelIndexes(int[] given) {
        int[] indexes = given.clone();
        for (int index : indexes) {
            require(index >= 0 && index < AudioInfo.MAX_CHANNELS, "channel", index, "0 to 1023");
        }
        return indexes;
    }

    /**
     * Sets how the output's samples are stored.
     *
     * @param stored by default the input's, or the nearest that the container holds
     * @return a copy with this setting
     */
    public Conversion format(SampleFormat stored) {
        Conversion next = copy();
        next.settings.format = Objects.requireNonNull(stored, "format");
        return next;
    }

    /**
     * Sets the kind of file.
     *
     * @param kind any but {@link Container#OTHER}; by default a file's extension decides, and a stream is WAV
     * @return a copy with this setting
     */
    public Conversion container(Container kind) {
        if (kind.equals(Container.OTHER)) {
            throw new IllegalArgumentException("files that are read through ffmpeg cannot be written");
        }
        Conversion next = copy();
        next.settings.container = kind;
        return next;
    }

    /**
     * Sets the dither.
     *
     * @param noise by default {@link Dither#forCopy} for untouched samples, and otherwise {@link Dither#forProcessed}
     * @return a copy with this setting
     */
    public Conversion dither(Dither noise) {
        Conversion next = copy();
        next.settings.dither = Objects.requireNonNull(noise, "dither");
        return next;
    }

    /**
     * Changes the level.
     *
     * @param decibels -200 to 200
     * @return a copy with this setting
     */
    public Conversion gainDb(double decibels) {
        require(Math.abs(decibels) <= MAX_GAIN_DB, "gain", decibels, "-200 to 200 dB");
        Conversion next = copy();
        next.settings.gainDb = decibels;
        return next;
    }

    /**
     * Inverts the polarity of every channel.
     *
     * @param inverted false by default
     * @return a copy with this setting
     */
    public Conversion invert(boolean inverted) {
        Conversion next = copy();
        next.settings.invert = inverted;
        return next;
    }

    /**
     * Inverts the polarity of some of the input's channels, before any are picked or mixed.
     *
     * @param indexes counted from 0
     * @return a copy with this setting
     */
    public Conversion invertChannels(int... indexes) {
        Conversion next = copy();
        next.settings.invertedChannels = channelIndexes(indexes);
        return next;
    }

    /**
     * Guards against clipping: an output that clips is written again with its gain just low enough.
     *
     * @param guarded false by default
     * @return a copy with this setting
     */
    public Conversion guard(boolean guarded) {
        Conversion next = copy();
        next.settings.guard = guarded;
        return next;
    }

    /**
     * Edits or replaces the metadata.
     *
     * @param edit given the input's metadata as it is to be written, with positions in output frames
     * @return a copy with this setting
     */
    public Conversion metadata(UnaryOperator<Metadata> edit) {
        Conversion next = copy();
        next.settings.editMetadata = Objects.requireNonNull(edit, "edit");
        return next;
    }

    /**
     * Gives an output file the dates of the input file. Streams have none.
     *
     * @param kept false by default
     * @return a copy with this setting
     */
    public Conversion keepDates(boolean kept) {
        Conversion next = copy();
        next.settings.keepDates = kept;
        return next;
    }

    /**
     * Says whether an existing file is replaced or refused. It may be the input itself.
     *
     * @param replaced true by default
     * @return a copy with this setting
     */
    public Conversion replace(boolean replaced) {
        Conversion next = copy();
        next.settings.replace = replaced;
        return next;
    }

    /**
     * Follows a live stream within 25 ms at {@link Quality#HIGH} and rates from 8 kHz, at some cost in speed.
     *
     * @param prompt false by default
     * @return a copy with this setting
     */
    public Conversion lowLatency(boolean prompt) {
        Conversion next = copy();
        next.settings.lowLatency = prompt;
        return next;
    }

    /**
     * Limits the cores in use. The output is the same for any number.
     *
     * @param count 1 to 1,024, by default all; with 1, as suits a Spark or Beam task, the caller's thread does the work
     * @return a copy with this setting
     */
    public Conversion threads(int count) {
        require(count >= 1 && count <= MAX_THREADS, "thread count", count, "1 to 1024");
        Conversion next = copy();
        next.settings.threads = count;
        return next;
    }

    /**
     * Reports progress, on the caller's thread.
     *
     * @param listener given the share done, 0 to 1, for each pass whose length is known, and 1 at the end
     * @return a copy with this setting
     */
    public Conversion progress(DoubleConsumer listener) {
        Conversion next = copy();
        next.settings.progress = Objects.requireNonNull(listener, "listener");
        return next;
    }

    /**
     * Lets the job be cancelled: it then throws {@link CancellationException} and leaves no file. Interrupting the
     * caller's thread also stops it, with an {@link IOException}.
     *
     * @param cancelled asked after each block, on the caller's thread
     * @return a copy with this setting
     */
    public Conversion cancelWhen(BooleanSupplier cancelled) {
        Conversion next = copy();
        next.settings.cancelled = Objects.requireNonNull(cancelled, "cancelled");
        return next;
    }

    /**
     * Shows the plan: the mix, the resampler's stages and the dither.
     *
     * @param listener given several lines of text for people, before an output is written
     * @return a copy with this setting
     */
    public Conversion explainTo(Consumer<String> listener) {
        Conversion next = copy();
        next.settings.explain = Objects.requireNonNull(listener, "listener");
        return next;
    }

    /**
     * Runs the conversion into a file. If it fails, a file that was there stays as it was.
     *
     * @param file its folder must exist
     * @return what was written, and any warnings
     * @throws IOException as a {@link BadFileException} if a file cannot be read or written, or does not suit the settings
     */
    public ConversionResult writeTo(Path file) throws IOException {
        return write(file.toString(), file, null);
    }

    /**
     * Runs the conversion into a stream.
     *
     * @param stream flushed, and left open
     * @param name what messages call it
     * @return what was written, and any warnings
     * @throws IOException as {@link #writeTo(Path)} does
     */
    public ConversionResult writeTo(OutputStream stream, String name) throws IOException {
        return write(name, null, Objects.requireNonNull(stream, "stream"));
    }

    private ConversionResult write(String name, @Nullable Path file, @Nullable OutputStream stream) throws IOException {
        ConversionOutput output = new ConversionOutput(settings, name, file, stream);
        try (SingleInput input = new SingleInput(settings);
                ConversionPlan plan = new ConversionPlan(settings, input, output.container())) {
            ConversionResult result = output.write(plan, plan.output());
            input.drain();
            return result;
        }
    }

    /**
     * Runs the conversion as it is read, and writes nothing. The format, dither and guard do not apply: the samples are
     * neither rounded nor clipped, whatever format the stream's {@code info()} names.
     *
     * @return the converted audio, which the caller closes
     * @throws IOException if the input cannot be opened, or does not suit the settings
     */
    public AudioStream open() throws IOException {
        return new ConvertedStream(settings);
    }

    private Conversion copy() {
        return new Conversion(settings.copy());
    }

    private static void require(boolean valid, String what, Number value, String range) {
        if (!valid) {
            throw new IllegalArgumentException(what + " " + value + " is outside " + range);
        }
    }
}
