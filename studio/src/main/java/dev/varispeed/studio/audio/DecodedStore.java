package dev.varispeed.studio.audio;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.varispeed.io.AudioReader;
import dev.varispeed.io.BadFileException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Audio that can only be read in order, such as MP3. It is decoded once, in the background, to a scratch file. */
final class DecodedStore extends AudioStore {
    private static final int BLOCK_SAMPLES = 1 << 16;

    private final FileChannel scratch;
    private final long frames;
    private long decoded;
    private boolean ended;
    private List<String> warnings;

    /** Takes over the reader. If it does not know its length, this waits until all is decoded. */
    DecodedStore(AudioReader reader, Path folder) throws IOException {
        super(reader.info());
        warnings = reader.warnings();
        try {
            // On Unix the name goes at once, so not even a killed process leaves the file behind.
            scratch = FileChannel.open(
                    folder.resolve(".varispeed-" + UUID.randomUUID()), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException failure) {
            reader.close();
            throw BadFileException.of(folder.toString(), failure);
        }
        if (reader.info().hasLength()) {
            frames = reader.info().frames();
            Thread decoder = new Thread(() -> decode(reader), "varispeed-decoder");
            decoder.setDaemon(true);
            decoder.start();
        } else {
            decode(reader);
            frames = decoded;
        }
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public synchronized long readyFrames() {
        return ended ? frames : decoded;
    }

    @Override
    public synchronized List<String> warnings() {
        return warnings;
    }

    @Override
    int readWithin(long first, float[] samples, int offset, int wanted) throws IOException {
        int count = (int) Math.max(0, Math.min(wanted, awaitDecoded(first + wanted) - first));
        int frameBytes = Float.BYTES * info().channels();
        ByteBuffer bytes = ByteBuffer.allocate(count * frameBytes).order(ByteOrder.nativeOrder());
        while (bytes.hasRemaining()) {
            if (scratch.read(bytes, first * frameBytes + bytes.position()) < 0) {
                throw new EOFException("the scratch file was cut short");
            }
        }
        bytes.flip().asFloatBuffer().get(samples, offset, count * info().channels());
        return count;
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    private synchronized long awaitDecoded(long end) throws InterruptedIOException {
        try {
            while (decoded < end && !ended) {
                wait();
            }
            return decoded;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped");
        }
    }

    private void decode(AudioReader reader) {
        List<String> problems = new ArrayList<>();
        int channels = reader.info().channels();
        float[] block = new float[BLOCK_SAMPLES / channels * channels];
        ByteBuffer bytes = ByteBuffer.allocateDirect(Float.BYTES * block.length).order(ByteOrder.nativeOrder());
        try (reader) {
            for (int count = reader.read(block); count > 0; count = reader.read(block)) {
                bytes.clear().asFloatBuffer().put(block, 0, count * channels);
                bytes.limit(Float.BYTES * count * channels);
                while (bytes.hasRemaining()) {
                    scratch.write(bytes);
                }
                advance(count);
            }
        } catch (IOException failure) {
            problems.add("The audio could not be decoded to its end: " + failure.getMessage());
        } finally {
            problems.addAll(reader.warnings());
            end(problems);
        }
    }

    private synchronized void advance(int count) {
        decoded += count;
        notifyAll();
    }

    private synchronized void end(List<String> problems) {
        warnings = List.copyOf(problems);
        ended = true;
        notifyAll();
    }
}
