package dev.varispeed.io;

import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.PcmSink;
import dev.varispeed.io.pcm.Quantizer;
import dev.varispeed.io.pcm.SampleSink;
import dev.varispeed.io.upkeep.AudioChanges;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams interleaved samples, with full scale at 1, into an audio file. As with an {@link OutputFile}, the file
 * appears on {@link #commit}, and closing without one discards it. For one thread at a time.
 *
 * <pre>{@code
 * try (AudioWriter writer = AudioWriter.builder(48_000, 2).format(SampleFormat.S24).create(Path.of("take.flac"))) {
 *     writer.write(samples);
 *     writer.commit();
 * }
 * }</pre>
 */
public final class AudioWriter implements Closeable, Flushable {
    private final String name;
    private final AudioInfo info;
    private final @Nullable OutputFile file;
    private final @Nullable OutputStream stream;
    private final boolean durable;
    private final Warnings warnings;
    private final Levels levels = new Levels();
    private final AudioHeader header;
    private final SampleSink sink;
    private long frames;
    private boolean ended;

    private AudioWriter(
            Builder settings,
            AudioInfo info,
            String name,
            ByteOutput output,
            @Nullable OutputFile file,
            @Nullable OutputStream stream)
            throws IOException {
        this.name = name;
        this.file = file;
        this.stream = stream;
        this.durable = settings.durable;
        warnings = new Warnings(name);
        header = info.toHeader();
        boolean amb = file != null && name.toLowerCase(Locale.ROOT).endsWith(".amb");
        Metadata metadata = OutputMetadata.prepare(header, amb, settings.dither, output.isSeekable(), warnings);
        this.info =
                new AudioInfo(info.rate(), info.channels(), info.frames(), info.format(), info.container(), metadata);
        sink = sinkFor(output, settings.dither);
        reportLosses();
        sink.useThreads(settings.threads);
    }

    /**
     * Starts to describe a file; by default its samples are {@code f32}, or the nearest that the container holds.
     *
     * @param rate frames a second
     * @param channels samples a frame
     * @return settings to complete
     */
    public static Builder builder(double rate, int channels) {
        return new Builder(rate, channels);
    }

    /**
     * What is being written, with the length that was announced.
     *
     * @return the header, with the metadata as it was corrected for this file
     */
    public AudioInfo info() {
        return info;
    }

    /**
     * Writes a whole array of frames.
     *
     * @param samples interleaved samples
     * @throws BadFileException if the output fails
     * @throws IllegalArgumentException if they are not whole frames
     */
    public void write(float[] samples) throws BadFileException {
        write(samples, 0, wholeFrames(samples.length));
    }

    /**
     * Writes a whole array of frames.
     *
     * @param samples interleaved samples
     * @throws BadFileException if the output fails
     * @throws IllegalArgumentException if they are not whole frames
     */
    public void write(double[] samples) throws BadFileException {
        write(samples, 0, wholeFrames(samples.length));
    }

    /**
     * Writes so many frames from an index of the array.
     *
     * @param samples interleaved samples
     * @param offset the index of the first
     * @param frameCount how many frames
     * @throws BadFileException if the output fails
     */
    public void write(float[] samples, int offset, int frameCount) throws BadFileException {
        int count = accept(offset, frameCount, samples.length);
        try {
            for (int left = count; left > 0; left -= Quantizer.BLOCK) {
                sink.write(samples, offset + count - left, Math.min(Quantizer.BLOCK, left));
            }
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    /**
     * Writes so many frames from an index of the array.
     *
     * @param samples interleaved samples
     * @param offset the index of the first
     * @param frameCount how many frames
     * @throws BadFileException if the output fails
     */
    public void write(double[] samples, int offset, int frameCount) throws BadFileException {
        int count = accept(offset, frameCount, samples.length);
        try {
            for (int left = count; left > 0; left -= Quantizer.BLOCK) {
                sink.write(samples, offset + count - left, Math.min(Quantizer.BLOCK, left));
            }
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    /**
     * Sends on the frames written so far, for a listener at the other end of a pipe. FLAC keeps back its unfinished
     * block, of under 4,096 frames. A file still appears only on {@link #commit}.
     *
     * @throws BadFileException if the output fails
     */
    @Override
    public void flush() throws BadFileException {
        requireOpen();
        try {
            sink.flush();
            if (stream != null) {
                stream.flush();
            }
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    /**
     * The frames written so far.
     *
     * @return their number
     */
    public long frames() {
        return frames;
    }

    /**
     * The largest size of any sample before clipping. {@link Dither#ceiling} over this is the gain that avoids it.
     *
     * @return the size, with full scale at 1
     */
    public double peak() {
        return levels.peak();
    }

    /**
     * How many samples were beyond full scale, and were held at it. Floating-point formats never clip.
     *
     * @return their number
     */
    public long clippedSamples() {
        return levels.clippedSamples();
    }

    /**
     * What the file could not hold, such as a fractional rate or NaN: one line each, with the file's name. Clipping is
     * left to {@link #clippedSamples}.
     *
     * @return the lines, which are complete after {@link #commit}
     */
    public List<String> warnings() {
        return warnings.lines(levels.nonFiniteSamples());
    }

    /**
     * Completes the file and gives it its name. A stream is flushed and left open.
     *
     * @throws BadFileException if the output fails; an old file is then left as it was
     */
    public void commit() throws BadFileException {
        requireOpen();
        ended = true;
        try {
            String stale = AudioChanges.wrote(
                    header.metadata(), header.shape(), levels.peak(), file != null && file.isSeekable());
            if (!stale.isEmpty() && info.container() != Container.RAW) {
                warnings.add(stale);
            }
            sink.finish();
            reportLosses();
            if (stream != null) {
                stream.flush();
            }
            if (file != null) {
                if (durable && file.isSeekable()) {
                    file.channel().force(true);
                }
                file.commit();
            }
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() throws IOException {
        ended = true;
        if (file != null) {
            file.close();
        }
    }

    private int wholeFrames(int samples) {
        if (samples % info.channels() != 0) {
            throw new IllegalArgumentException(samples + " samples are not whole frames of " + info.channels());
        }
        return samples / info.channels();
    }

    private int accept(int offset, int frameCount, int length) {
        requireOpen();
        int count = Math.multiplyExact(frameCount, info.channels());
        Objects.checkFromIndexSize(offset, count, length);
        frames += frameCount;
        return count;
    }

    private void requireOpen() {
        if (ended) {
            throw new IllegalStateException(name + " is already committed, closed or failed");
        }
    }

    /** After a failed write the file has a hole, so it must never be committed. */
    private BadFileException failed(IOException failure) {
        ended = true;
        return BadFileException.of(name, failure);
    }

    private void reportLosses() {
        if (info.container() != Container.RAW) {
            for (String loss : header.metadata().takeLosses()) {
                warnings.add(loss);
            }
        }
    }

    private SampleSink sinkFor(ByteOutput output, Dither dither) throws IOException {
        if (!info.container().holds(info.format())) {
            throw new IOException(info.container() + " cannot hold " + info.format() + " samples; the nearest is "
                    + info.container().nearest(info.format()));
        }
        Quantizer quantizer = info.format().isFloat() ? null : quantizerFor(info, dither, levels);
        if (info.container() == Container.RAW) {
            SampleFormat format = info.format();
            PcmLayout layout =
                    new PcmLayout(format.encoding(), format.bytes(), ByteOrder.LITTLE_ENDIAN, info.channels());
            return new PcmSink(output, layout, quantizer, levels);
        }
        return Formats.of(info.container()).create(output, header, quantizer, warnings, levels);
    }

    private static Quantizer quantizerFor(AudioInfo info, Dither dither, Levels levels) {
        int bits = info.format().linearBits();
        return dither == Dither.SHAPED
                ? Quantizer.shaped(bits, info.rate(), info.channels(), levels)
                : Quantizer.flat(bits, dither == Dither.TPDF, levels);
    }

    /** The settings of a file to be written. */
    public static final class Builder {
        private final double rate;
        private final int channels;
        private @Nullable SampleFormat format;
        private @Nullable Container container;
        private Dither dither = Dither.NONE;
        private Metadata metadata = Metadata.NONE;
        private long frames = AudioInfo.UNKNOWN_FRAMES;
        private boolean replace = true;
        private boolean durable;
        private int threads = 1;

        private Builder(double rate, int channels) {
            this.rate = rate;
            this.channels = channels;
        }

        /**
         * How samples are stored. The container must {@link Container#holds hold} it.
         *
         * @param format the stored format
         * @return this builder
         */
        public Builder format(SampleFormat format) {
            this.format = format;
            return this;
        }

        /**
         * The kind of file. By default a file's extension decides, and a stream is WAV.
         *
         * @param container any but {@link Container#OTHER}
         * @return this builder
         * @throws IllegalArgumentException if it cannot be written
         */
        public Builder container(Container container) {
            if (container == Container.OTHER) {
                throw new IllegalArgumentException("files that are read through ffmpeg cannot be written");
            }
            this.container = container;
            return this;
        }

        /**
         * None by default; see {@link Dither#forProcessed}. Floating-point formats ignore it.
         *
         * @param dither what is added before rounding
         * @return this builder
         */
        public Builder dither(Dither dither) {
            this.dither = dither;
            return this;
        }

        /**
         * Metadata with positions in this file's frames; see {@link Metadata#moved}.
         *
         * @param metadata what to write besides samples
         * @return this builder
         */
        public Builder metadata(Metadata metadata) {
            this.metadata = metadata;
            return this;
        }

        /**
         * The expected length, or {@link AudioInfo#UNKNOWN_FRAMES}. Give it where you can: a stream's header then
         * states it, cues past the end are dropped, and a file too long for its container is refused at once.
         *
         * @param frames the length
         * @return this builder
         */
        public Builder frames(long frames) {
            this.frames = frames;
            return this;
        }

        /**
         * Whether an existing file is replaced, as by default, or refused.
         *
         * @param replace false to refuse
         * @return this builder
         */
        public Builder replace(boolean replace) {
            this.replace = replace;
            return this;
        }

        /**
         * Whether the commit waits for the disk, so that a power cut cannot lose both files: for work in place.
         *
         * @param durable true to wait
         * @return this builder
         */
        public Builder durable(boolean durable) {
            this.durable = durable;
            return this;
        }

        /**
         * Sets how many threads may encode FLAC. The bytes are the same for any number.
         *
         * @param threads at least 1, which is the default and uses only the caller's thread
         * @return this builder
         * @throws IllegalArgumentException if it is less than 1
         */
        public Builder threads(int threads) {
            if (threads < 1) {
                throw new IllegalArgumentException("threads must be at least 1, not " + threads);
            }
            this.threads = threads;
            return this;
        }

        /**
         * Starts the file.
         *
         * @param path where it appears on commit
         * @return the writer, which the caller closes
         * @throws BadFileException if it cannot be created, or its container cannot hold this audio
         */
        public AudioWriter create(Path path) throws BadFileException {
            Container kind =
                    container != null ? container : Container.forFile(path).orElse(null);
            if (kind == null) {
                throw new BadFileException(
                        path, "cannot write this type; use .wav, .flac, .aiff, .aifc, .rf64, .bw64, .rifx or .raw");
            }
            AudioInfo info = infoFor(kind, path.toString());
            OutputFile file = OutputFile.create(path, replace);
            try {
                ByteOutput output = new ByteOutput(file.channel(), file.isSeekable());
                return new AudioWriter(this, info, path.toString(), output, file, null);
            } catch (IOException failure) {
                try {
                    file.close();
                } catch (IOException alsoFailed) {
                    failure.addSuppressed(alsoFailed);
                }
                throw BadFileException.of(path.toString(), failure);
            }
        }

        /**
         * Starts to write to a stream, such as standard output. Messages call it by the name.
         *
         * @param stream takes the bytes, and is left open
         * @param name what messages call it
         * @return the writer, which the caller closes
         * @throws BadFileException if the stream fails, or the container cannot hold this audio
         */
        public AudioWriter create(OutputStream stream, String name) throws BadFileException {
            AudioInfo info = infoFor(container != null ? container : Container.WAV, name);
            try {
                return new AudioWriter(this, info, name, new ByteOutput(stream), null, stream);
            } catch (IOException failure) {
                throw BadFileException.of(name, failure);
            }
        }

        private AudioInfo infoFor(Container kind, String name) throws BadFileException {
            SampleFormat stored = format != null ? format : kind.nearest(SampleFormat.F32);
            try {
                return new AudioInfo(rate, channels, frames, stored, kind, metadata);
            } catch (IllegalArgumentException outOfRange) {
                throw new BadFileException(name, String.valueOf(outOfRange.getMessage()));
            }
        }
    }
}
