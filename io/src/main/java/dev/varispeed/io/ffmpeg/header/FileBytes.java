package dev.varispeed.io.ffmpeg.header;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A file's bytes by position. Those outside the file are zeros, so a parser needs no check before each field. */
final class FileBytes implements Closeable {
    private static final int WINDOW_BYTES = 1 << 13;

    final long size;

    private final RandomAccessFile file;
    private final byte[] window = new byte[WINDOW_BYTES];
    private long windowStart;
    private int windowLength;

    FileBytes(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
        size = file.length();
    }

    /** A big-endian buffer of exactly so many bytes. */
    ByteBuffer at(long position, int count) throws IOException {
        return ByteBuffer.wrap(read(position, count));
    }

    private byte[] read(long position, int count) throws IOException {
        byte[] bytes = new byte[count];
        int present = position < 0 ? 0 : (int) Math.max(0, Math.min(count, size - position));
        if (present > WINDOW_BYTES) {
            file.seek(position);
            file.readFully(bytes, 0, present);
        } else if (present > 0) {
            if (position < windowStart || position + present > windowStart + windowLength) {
                windowStart = position;
                windowLength = (int) Math.min(WINDOW_BYTES, size - position);
                file.seek(position);
                file.readFully(window, 0, windowLength);
            }
            System.arraycopy(window, (int) (position - windowStart), bytes, 0, present);
        }
        return bytes;
    }

    /** A big-endian, unsigned 32-bit number. */
    long uint32(long position) throws IOException {
        return Integer.toUnsignedLong(at(position, Integer.BYTES).getInt());
    }

    long int64(long position) throws IOException {
        return at(position, Long.BYTES).getLong();
    }

    String text(long position, int count) throws IOException {
        return new String(read(position, count), StandardCharsets.ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
