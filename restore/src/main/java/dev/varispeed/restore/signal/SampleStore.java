package dev.varispeed.restore.signal;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of samples: the first minutes in memory, the rest in a temporary file that goes on closing. */
public final class SampleStore implements Closeable {
    static final int MEMORY_SAMPLES = 1 << 23;

    private short[] memory = new short[1 << 16];
    private int held;
    private @Nullable FileChannel file;

    public void append(short[] samples) throws IOException {
        int fitting = Math.min(samples.length, MEMORY_SAMPLES - held);
        if (held + fitting > memory.length) {
            memory = Arrays.copyOf(memory, Math.min(MEMORY_SAMPLES, 2 * (held + fitting)));
        }
        System.arraycopy(samples, 0, memory, held, fitting);
        held += fitting;
        ByteBuffer rest = bytes(samples.length - fitting);
        rest.asShortBuffer().put(samples, fitting, samples.length - fitting);
        try {
            while (rest.hasRemaining()) {
                file().write(rest);
            }
        } catch (IOException e) {
            throw new IOException(
                    "cannot write a working file in " + System.getProperty("java.io.tmpdir") + ": " + e.getMessage(),
                    e);
        }
    }

    public short[] read(long from, int count) throws IOException {
        short[] samples = new short[count];
        int inMemory = (int) Math.max(0, Math.min(count, held - from));
        System.arraycopy(memory, (int) Math.min(from, held), samples, 0, inMemory);
        ByteBuffer rest = bytes(count - inMemory);
        while (rest.hasRemaining()) {
            if (file().read(rest, Short.BYTES * (from + inMemory - held) + rest.position()) < 0) {
                throw new EOFException("a working file was cut short");
            }
        }
        rest.flip().asShortBuffer().get(samples, inMemory, count - inMemory);
        return samples;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(Files.createTempFile("varispeed-audio", null), READ, WRITE, DELETE_ON_CLOSE);
        }
        return file;
    }

    private static ByteBuffer bytes(int samples) {
        return ByteBuffer.allocate(Short.BYTES * samples).order(ByteOrder.nativeOrder());
    }
}
