package dev.varispeed.io.bytes;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A file or a pipe, read with look-ahead and a known position. */
public final class ByteInput implements Closeable {
    private static final int STEP_BYTES = 1 << 16;

    private final ReadableByteChannel channel;
    private final @Nullable FileChannel file;
    private final long size;
    private ByteBuffer peeked = ByteBuffer.allocate(0);
    private long position;

    private ByteInput(ReadableByteChannel channel, @Nullable FileChannel file, long size) {
        this.channel = channel;
        this.file = file;
        this.size = size;
    }

    public static ByteInput open(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            throw new IOException("is a folder");
        }
        FileChannel channel = FileChannel.open(path);
        return attributes.isRegularFile()
                ? new ByteInput(channel, channel, attributes.size())
                : new ByteInput(channel, null, Long.MAX_VALUE);
    }

    public static ByteInput of(InputStream stream) {
        ReadableByteChannel channel =
                stream instanceof FileInputStream direct ? direct.getChannel() : Channels.newChannel(stream);
        return new ByteInput(channel, null, Long.MAX_VALUE);
    }

    public boolean isSeekable() {
        return file != null;
    }

    public long position() {
        return position;
    }

    /** The bytes left in a file; for a pipe, more than any header can claim. */
    public long remaining() {
        return Math.max(0, size - position);
    }

    /** Fills the buffer, or stops short at the end of the input. Returns the number of bytes read. */
    public int read(ByteBuffer buffer) throws IOException {
        int start = buffer.position();
        while (peeked.hasRemaining() && buffer.hasRemaining()) {
            buffer.put(peeked.get());
        }
        boolean more = true;
        while (more && buffer.hasRemaining()) {
            more = channel.read(buffer) >= 0;
        }
        int count = buffer.position() - start;
        position += count;
        return count;
    }

    /** Reads what has arrived, waiting only if that is nothing. Returns the number of bytes, 0 at the end. */
    public int readSome(ByteBuffer buffer) throws IOException {
        if (peeked.hasRemaining()) {
            int count = read(buffer.slice(buffer.position(), Math.min(buffer.remaining(), peeked.remaining())));
            buffer.position(buffer.position() + count);
            return count;
        }
        int count = 0;
        while (count == 0 && buffer.hasRemaining()) {
            count = channel.read(buffer);
        }
        position += Math.max(0, count);
        return Math.max(0, count);
    }

    /** The next bytes, padded with zeros past the end, and left to be read again. */
    public byte[] peek(int count) throws IOException {
        ByteBuffer ahead = ByteBuffer.allocate(Math.max(count, peeked.remaining()));
        long here = position;
        read(ahead);
        position = here;
        peeked = ahead.flip();
        return Arrays.copyOf(ahead.array(), count);
    }

    /** Whether any byte is left. */
    public boolean hasMore() throws IOException {
        peek(1);
        return peeked.hasRemaining();
    }

    /** Exactly so many bytes. Memory grows with what arrives, not with what a header claims. */
    public ByteBuffer take(int count, ByteOrder order) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(file != null && count <= remaining() ? count : Math.min(count, STEP_BYTES));
        read(bytes);
        while (bytes.position() < count) {
            if (bytes.hasRemaining()) {
                throw new EOFException("byte " + position + ": the file ends inside its header");
            }
            bytes = ByteBuffer.allocate((int) Math.min(count, 4L * bytes.capacity()))
                    .put(bytes.flip());
            read(bytes);
        }
        return bytes.flip().order(order);
    }

    /** Moves on by so many bytes, or to the end. */
    public void skip(long count) throws IOException {
        if (file != null) {
            seek(position + Math.min(count, remaining()));
            return;
        }
        ByteBuffer scratch = ByteBuffer.allocate((int) Math.min(count, STEP_BYTES));
        for (long left = count; left > 0; left -= scratch.position()) {
            if (read(scratch.clear().limit((int) Math.min(left, STEP_BYTES))) == 0) {
                return;
            }
        }
    }

    public void seek(long target) throws IOException {
        if (file == null) {
            throw new IOException("a pipe cannot be rewound");
        }
        file.position(target);
        peeked.limit(0);
        position = target;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
