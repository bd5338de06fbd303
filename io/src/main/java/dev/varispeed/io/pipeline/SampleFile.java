package dev.varispeed.io.pipeline;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;

/** A signal kept in a temporary file, so that it can be read again, or backward, whatever its length. */
public final class SampleFile implements Closeable {
    private final File name;
    private final RandomAccessFile file;
    private final int channels;
    private final boolean wide;
    private final int frameBytes;
    private final ByteBuffer bytes;
    private long frames;

    /** An empty file, for blocks like the model. */
    public SampleFile(SampleBlock model) throws IOException {
        channels = model.channels();
        wide = model.isWide();
        frameBytes = channels * (wide ? Double.BYTES : Float.BYTES);
        bytes = ByteBuffer.allocate(model.capacity() * frameBytes).order(ByteOrder.nativeOrder());
        try {
            name = Files.createTempFile("varispeed", ".samples").toFile();
        } catch (IOException failure) {
            throw new IOException("cannot make a temporary file in " + System.getProperty("java.io.tmpdir"), failure);
        }
        // Not a channel, which the interrupt that stops one pass would close for the next.
        file = new RandomAccessFile(name, "rw");
        // Where an open file can lose its name, not even a kill leaves it behind.
        if (!name.delete()) {
            name.deleteOnExit();
        }
    }

    /** Adds a block's frames at the end. */
    public synchronized void append(SampleBlock block) throws IOException {
        if (wide) {
            bytes.asDoubleBuffer().put(block.doubles(), 0, block.remaining() * channels);
        } else {
            bytes.asFloatBuffer().put(block.floats(), 0, block.remaining() * channels);
        }
        try {
            file.write(bytes.array(), 0, block.remaining() * frameBytes);
        } catch (IOException failure) {
            throw new IOException("copying to " + name + ": " + failure.getMessage(), failure);
        }
        frames += block.remaining();
    }

    public synchronized long frames() {
        return frames;
    }

    /** Passes from the first frame to the last, or from the last to the first. */
    public BlockSource.Factory passes(boolean backward) {
        return () -> new BlockSource() {
            private long done;

            @Override
            public void fill(SampleBlock block) throws IOException {
                int count = (int) Math.min(block.capacity(), frames() - done);
                read(backward ? frames() - done - count : done, count, block);
                done += count;
                if (backward) {
                    block.reverse();
                }
            }

            @Override
            public void close() {
                // The file outlives a pass.
            }
        };
    }

    private synchronized void read(long firstFrame, int count, SampleBlock block) throws IOException {
        file.seek(firstFrame * frameBytes);
        file.readFully(bytes.array(), 0, count * frameBytes);
        if (wide) {
            bytes.asDoubleBuffer().get(block.doubles(), 0, count * channels);
        } else {
            bytes.asFloatBuffer().get(block.floats(), 0, count * channels);
        }
        block.hold(count);
    }

    @Override
    public void close() throws IOException {
        file.close();
        Files.deleteIfExists(name.toPath());
    }
}
