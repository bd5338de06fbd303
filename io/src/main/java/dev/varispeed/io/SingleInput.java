package dev.varispeed.io;

import dev.varispeed.io.pipeline.BlockSource;
import dev.varispeed.io.pipeline.SampleBlock;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One file, stream or generator as the input of a conversion. */
final class SingleInput extends ConversionInput implements Closeable {
    /** A read of a pipe waits until its block is full, so this much can be held back. Less costs more calls. */
    private static final double LIVE_BLOCK_SECONDS = 0.05;

    private static final double LOW_LATENCY_BLOCK_SECONDS = 0.004;

    private final ConversionSettings settings;
    private final @Nullable InputStream stream;
    private final AudioStream first;
    private boolean firstTaken;

    SingleInput(ConversionSettings settings) throws IOException {
        super(settings.name);
        this.settings = settings;
        Path file = settings.file;
        boolean pipe = file != null && !Files.isRegularFile(file) && Files.exists(file) && !Files.isDirectory(file);
        stream = pipe ? new FileInputStream(settings.name) : settings.takeStream();
        first = openSource();
    }

    private AudioStream openSource() throws IOException {
        AudioInfo raw = settings.raw;
        ByteOrder order = settings.rawBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (stream != null) {
            return raw == null
                    ? AudioReader.open(stream, settings.name)
                    : AudioReader.openRaw(stream, settings.name, raw.rate(), raw.channels(), raw.format(), order);
        }
        Path file = settings.file;
        if (file != null) {
            return raw == null
                    ? AudioReader.open(file, settings.clips)
                    : AudioReader.openRaw(file, raw.rate(), raw.channels(), raw.format(), order);
        }
        return Objects.requireNonNull(settings.opener).open();
    }

    @Override
    AudioInfo info() {
        return first.info();
    }

    @Override
    boolean isStream() {
        return stream != null;
    }

    @Override
    boolean isStored() {
        return first instanceof AudioReader;
    }

    private AudioStream startPass() throws IOException {
        AudioStream audio = firstTaken ? openSource() : first;
        firstTaken = true;
        return audio;
    }

    /** Only uncompressed files, since they alone are sure of their length and seek at no cost. */
    @Override
    BlockSource.@Nullable Factory backward() {
        if (settings.file == null
                || !(first instanceof AudioReader probe && probe.canSeek())
                || info().container() == Container.FLAC) {
            return null;
        }
        return () -> new BackwardPass((AudioReader) startPass());
    }

    private final class BackwardPass implements BlockSource {
        private final AudioReader reader;
        private long left = info().frames();

        BackwardPass(AudioReader reader) {
            this.reader = reader;
        }

        @Override
        public void fill(SampleBlock block) throws IOException {
            int frames = (int) Math.min(left, block.capacity());
            left -= frames;
            reader.seek(left);
            read(reader, block, frames);
            block.reverse();
        }

        @Override
        public void close() throws IOException {
            addWarnings(reader.warnings());
            reader.close();
        }
    }

    private static void read(AudioReader reader, SampleBlock block, int frames) throws IOException {
        block.hold(block.isWide() ? reader.read(block.doubles(), 0, frames) : reader.read(block.floats(), 0, frames));
    }

    @Override
    public BlockSource open() throws IOException {
        AudioStream audio = startPass();
        double seconds = settings.lowLatency ? LOW_LATENCY_BLOCK_SECONDS : LIVE_BLOCK_SECONDS;
        int maxFrames = stream == null ? Integer.MAX_VALUE : (int) Math.ceil(seconds * info().rate());
        return new BlockSource() {
            @Override
            public void fill(SampleBlock block) throws IOException {
                if (audio instanceof AudioReader reader) {
                    read(reader, block, Math.min(maxFrames, block.capacity()));
                } else {
                    int frames = audio.read(block.doubles());
                    if (frames < 0 || frames > block.capacity()) {
                        throw new IllegalStateException(settings.name + ": read returned " + frames
                                + ", but must return the frames read, 0 to " + block.capacity());
                    }
                    block.hold(frames);
                }
            }

            @Override
            public void close() throws IOException {
                addWarnings(audio.warnings());
                // A stream stays open to be drained.
                if (stream == null) {
                    audio.close();
                }
            }
        };
    }

    /** Reads what follows the audio in a stream, so that the program that writes it gets no broken pipe. */
    void drain() {
        try {
            if (stream != null) {
                stream.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException alreadyClosed) {
            // The output is complete, and a decoder may have closed the stream at its end.
        }
    }

    @Override
    public void close() throws IOException {
        if (stream != null || !firstTaken) {
            first.close();
        }
    }
}
