package dev.varispeed.io;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.ffmpeg.SharedDecoder;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.SampleSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams an audio file as interleaved samples with full scale at 1. The kind of file is judged by its content. Every
 * failure is a {@link BadFileException}; lesser faults become {@link #warnings}. For one thread at a time.
 *
 * <pre>{@code
 * try (AudioReader reader = AudioReader.open(Path.of("take.wav"))) {
 *     float[] block = new float[4096 * reader.info().channels()];
 *     int frames = reader.read(block);
 * }
 * }</pre>
 */
public final class AudioReader implements AudioStream {
    private final String name;
    private final ByteInput input;
    private final Warnings warnings;
    private final Levels levels;
    private final AudioInfo info;
    private final SampleSource source;
    private long framesRead;
    private boolean ended;

    private AudioReader(String name, ByteInput input, Warnings warnings, Levels levels, Decoding decoding) {
        this.name = name;
        this.input = input;
        this.warnings = warnings;
        this.levels = levels;
        info = AudioInfo.of(decoding.info());
        source = decoding.source();
    }

    /**
     * Opens a file and reads its header.
     *
     * @param file its path
     * @return the reader, which the caller closes
     * @throws BadFileException if it cannot be read, or is damaged
     */
    public static AudioReader open(Path file) throws BadFileException {
        return open(file, null);
    }

    /** Opens one of a batch's files, which share runs of ffmpeg. */
    static AudioReader open(Path file, @Nullable SharedDecoder batch) throws BadFileException {
        return detect(inputOf(file), file.toString(), file, batch);
    }

    /**
     * Reads a stream, such as standard input, which {@link #close} closes. Messages call it by the name.
     *
     * @param stream the bytes of a file
     * @param name what messages call it
     * @return the reader, which the caller closes
     * @throws BadFileException if it cannot be read, or is damaged
     */
    public static AudioReader open(InputStream stream, String name) throws BadFileException {
        return detect(ByteInput.of(stream), name, null, null);
    }

    /**
     * Opens a file of samples with no header.
     *
     * @param file its path
     * @param rate frames a second
     * @param channels samples a frame
     * @param format how the samples are stored
     * @param order their byte order
     * @return the reader, which the caller closes
     * @throws IllegalArgumentException if the rate or channels are out of range, or samples are not whole bytes
     * @throws BadFileException if it cannot be opened
     */
    public static AudioReader openRaw(Path file, double rate, int channels, SampleFormat format, ByteOrder order)
            throws BadFileException {
        AudioInfo info = rawInfo(rate, channels, AudioInfo.UNKNOWN_FRAMES, format);
        return raw(inputOf(file), file.toString(), info, order);
    }

    /**
     * Reads a stream of samples with no header.
     *
     * @param stream the samples
     * @param name what messages call it
     * @param rate frames a second
     * @param channels samples a frame
     * @param format how the samples are stored
     * @param order their byte order
     * @return the reader, which the caller closes
     * @throws IllegalArgumentException if the rate or channels are out of range, or samples are not whole bytes
     */
    public static AudioReader openRaw(
            InputStream stream, String name, double rate, int channels, SampleFormat format, ByteOrder order) {
        return raw(ByteInput.of(stream), name, rawInfo(rate, channels, AudioInfo.UNKNOWN_FRAMES, format), order);
    }

    /** What the header says. */
    @Override
    public AudioInfo info() {
        return info;
    }

    /**
     * Fills the array with whole frames, and returns how many: fewer than fit only at the end, and then 0.
     *
     * @param samples interleaved samples to fill
     * @return the frames read
     * @throws BadFileException if it cannot be read, or is damaged
     */
    public int read(float[] samples) throws BadFileException {
        return read(samples, 0, samples.length / info().channels());
    }

    /** As {@link #read(float[])}, exact for formats that {@link SampleFormat#needsDoubles need doubles}. */
    @Override
    public int read(double[] samples) throws BadFileException {
        return read(samples, 0, samples.length / info().channels());
    }

    /**
     * Reads so many frames to an index of the array, and returns how many: fewer only at the end, and then 0.
     *
     * @param samples interleaved samples to fill
     * @param offset the index of the first
     * @param frames the most frames to read
     * @return the frames read
     * @throws BadFileException if it cannot be read, or is damaged
     */
    public int read(float[] samples, int offset, int frames) throws BadFileException {
        int count = sampleCount(offset, frames, samples.length);
        try {
            return counted(source.read(samples, offset, count), count);
        } catch (IOException failure) {
            throw BadFileException.of(name, failure);
        }
    }

    /**
     * As {@link #read(float[], int, int)}, exact for formats that {@link SampleFormat#needsDoubles need doubles}.
     *
     * @param samples interleaved samples to fill
     * @param offset the index of the first
     * @param frames the most frames to read
     * @return the frames read
     * @throws BadFileException if it cannot be read, or is damaged
     */
    public int read(double[] samples, int offset, int frames) throws BadFileException {
        int count = sampleCount(offset, frames, samples.length);
        try {
            return counted(source.read(samples, offset, count), count);
        } catch (IOException failure) {
            throw BadFileException.of(name, failure);
        }
    }

    /**
     * Whether {@link #seek} works.
     *
     * @return true for uncompressed files and FLAC files that state their length; false for streams and for what ffmpeg
     *     decodes
     */
    public boolean canSeek() {
        return source.canSeek();
    }

    /**
     * Makes the next read start at a frame. After this, a FLAC file's MD5 signature is no longer checked, though each
     * block's checksum is.
     *
     * @param frame from 0; past the end means at the end
     * @throws BadFileException if the file fails, or {@link #canSeek} is false
     * @throws IllegalArgumentException if the frame is negative
     */
    public void seek(long frame) throws BadFileException {
        if (frame < 0) {
            throw new IllegalArgumentException("frame " + frame + " is negative");
        }
        long target = info.hasLength() ? Math.min(frame, info.frames()) : frame;
        try {
            source.seek(target);
        } catch (IOException failure) {
            throw BadFileException.of(name, failure);
        }
        framesRead = target;
    }

    /**
     * What was wrong but did not stop the reading, such as a file cut short or NaN read as silence: one line each, with
     * the file's name. The list is complete once the end has been read.
     */
    @Override
    public List<String> warnings() {
        return warnings.lines(levels.nonFiniteSamples());
    }

    @Override
    public void close() throws IOException {
        try (input) {
            if (source instanceof Closeable resource) {
                resource.close();
            }
        }
    }

    private int sampleCount(int offset, int frames, int length) {
        int count = Math.multiplyExact(frames, info().channels());
        Objects.checkFromIndexSize(offset, count, length);
        return count;
    }

    private int counted(int samples, int wanted) {
        int frames = samples / info().channels();
        framesRead += frames;
        if (samples < wanted && !ended) {
            ended = true;
            if (framesRead < info().frames()) {
                warnings.truncated(framesRead, info().frames());
            }
        }
        return frames;
    }

    private static ByteInput inputOf(Path file) throws BadFileException {
        try {
            return ByteInput.open(file);
        } catch (IOException failure) {
            throw BadFileException.of(file.toString(), failure);
        }
    }

    private static AudioReader detect(ByteInput input, String name, @Nullable Path file, @Nullable SharedDecoder batch)
            throws BadFileException {
        Warnings warnings = new Warnings(name);
        Levels levels = new Levels();
        try {
            return new AudioReader(name, input, warnings, levels, Formats.decode(input, file, batch, warnings, levels));
        } catch (IOException failure) {
            try {
                input.close();
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw BadFileException.of(name, failure);
        }
    }

    private static AudioInfo rawInfo(double rate, int channels, long frames, SampleFormat format) {
        if (format.bits() % 8 != 0) {
            throw new IllegalArgumentException("raw samples fill whole bytes, and " + format + " does not");
        }
        return new AudioInfo(rate, channels, frames, format, Container.RAW, Metadata.NONE);
    }

    private static AudioReader raw(ByteInput input, String name, AudioInfo given, ByteOrder order) {
        SampleFormat format = given.format();
        PcmLayout layout = new PcmLayout(format.encoding(), format.bytes(), order, given.channels());
        Warnings warnings = new Warnings(name);
        AudioInfo info = given;
        if (input.isSeekable()) {
            info = rawInfo(given.rate(), given.channels(), input.remaining() / layout.frameBytes(), format);
            if (input.remaining() % layout.frameBytes() != 0) {
                warnings.add("ends inside a frame of " + layout.frameBytes() + " bytes; check the format and channels");
            }
        }
        Levels levels = new Levels();
        return new AudioReader(name, input, warnings, levels, Decoding.ofPcm(info.toHeader(), input, layout, levels));
    }
}
