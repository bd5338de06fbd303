package dev.varispeed.io.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Bytes that wait to be read, and those since a mark. Unlike a {@link java.io.BufferedInputStream} it never asks for more
 * than its reader does.
 */
public final class ReplayBuffer extends OutputStream {
    /** Streams in memory ignore a mark's limit, so programs pass any number; a mark lasts at least this far. */
    private static final int MIN_MARK_BYTES = 1 << 22;

    private static final int MAX_MARK_BYTES = 1 << 30;

    private byte[] bytes = new byte[0];
    private int next;
    private int end;
    private int mark = -1;
    private int markLimit;

    public int remaining() {
        return end - next;
    }

    /** Moves at most so many bytes out, and returns their number. */
    public int take(byte[] to, int offset, int length) {
        int count = Math.min(length, remaining());
        System.arraycopy(bytes, next, to, offset, count);
        next += count;
        return count;
    }

    public void mark(int readLimit) {
        mark = next;
        markLimit = Math.max(MIN_MARK_BYTES, Math.min(readLimit, MAX_MARK_BYTES));
    }

    public void reset() throws IOException {
        if (mark < 0) {
            throw new IOException("there is no mark, or reading has passed its limit");
        }
        next = mark;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] from, int offset, int length) {
        if (mark >= 0 && next - mark > markLimit) {
            mark = -1;
        }
        int unwanted = mark < 0 ? next : mark;
        if (unwanted > 0) {
            System.arraycopy(bytes, unwanted, bytes, 0, end - unwanted);
            next -= unwanted;
            end -= unwanted;
            mark = Math.min(mark, 0);
        }
        if (end + length > bytes.length) {
            bytes = Arrays.copyOf(bytes, end + length + end / 2);
        }
        System.arraycopy(from, offset, bytes, end, length);
        end += length;
    }
}
