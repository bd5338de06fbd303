package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads bits, most significant first, and keeps the checksum of the frame that they belong to. */
final class BitReader {
    private static final int CAPACITY = 1 << 16;

    /** A long loaded at any bit has at least this many that count. */
    private static final int WINDOW_BITS = 57;

    private final ByteInput input;
    private final byte[] bytes = new byte[CAPACITY + 2 * Long.BYTES];
    private final ByteBuffer words = ByteBuffer.wrap(bytes);
    private final ByteBuffer filling = ByteBuffer.wrap(bytes);
    private int position;
    private int limit;
    private int checkedBytes;
    private int crc;

    BitReader(ByteInput input) {
        this.input = input;
    }

    /** The place in the file, at a byte boundary. */
    long bytePosition() {
        return input.position() - (limit - position) / 8;
    }

    boolean hasMore() throws IOException {
        fill();
        return position < limit;
    }

    /** The next bits, padded with zeros past the end, left to be read again. */
    int peek(int count) throws IOException {
        fill();
        return (int) (window(position) >>> -count);
    }

    int unsigned(int count) throws IOException {
        return (int) (signed(count) & ((1L << count) - 1));
    }

    /** A two's-complement number of 0 to 57 bits. */
    long signed(int count) throws IOException {
        fill();
        long value = count == 0 ? 0 : window(position) >> -count;
        advance(count);
        return value;
    }

    /** Counts the zeros before the next one. */
    long unary() throws IOException {
        for (long zeros = 0; ; zeros += WINDOW_BITS) {
            fill();
            int run = Long.numberOfLeadingZeros(window(position));
            if (run < WINDOW_BITS) {
                advance(run + 1);
                return zeros + run;
            }
            advance(WINDOW_BITS);
        }
    }

    /** Reads Rice codes (section 9.2.7.2): a quotient in unary, then the low bits, with the sign folded in. */
    void rice(int parameter, long[] out, int from, int to) throws IOException {
        for (int i = shortRice(parameter, out, from, to); i < to; i = shortRice(parameter, out, i + 1, to)) {
            long folded = unary() << parameter | unsigned(parameter);
            out[i] = (folded >>> 1) ^ -(folded & 1);
        }
    }

    void startFrame() {
        checkedBytes = position >> 3;
        crc = 0;
    }

    /** Reads the padding and the checksum, and returns whether that is right. */
    boolean endFrame() throws IOException {
        signed((-position & 7) + 16);
        return Crc.update16(crc, bytes, checkedBytes, position >> 3) == 0;
    }

    /** Reads codes for as long as each lies within one window and the buffer, and returns where it stopped. */
    private int shortRice(int parameter, long[] out, int from, int to) {
        int at = position;
        int last = limit - Long.SIZE;
        int i = from;
        for (; i < to && at <= last; i++) {
            long window = window(at);
            int zeros = Long.numberOfLeadingZeros(window);
            int length = zeros + 1 + parameter;
            if (length > WINDOW_BITS) {
                break;
            }
            // The code's top bits include its stop bit, which the -1 takes out again.
            long folded = (window >>> -length) + ((zeros - 1L) << parameter);
            out[i] = (folded >>> 1) ^ -(folded & 1);
            at += length;
        }
        position = at;
        return i;
    }

    private long window(int at) {
        return words.getLong(at >>> 3) << (at & 7);
    }

    private void advance(int count) throws EOFException {
        position += count;
        if (position > limit) {
            throw new EOFException();
        }
    }

    private void fill() throws IOException {
        if (position + Long.SIZE <= limit) {
            return;
        }
        int used = position >> 3;
        int kept = (limit >> 3) - used;
        crc = Crc.update16(crc, bytes, checkedBytes, used);
        checkedBytes = 0;
        System.arraycopy(bytes, used, bytes, 0, kept);
        int filled = kept + input.read(filling.limit(CAPACITY).position(kept));
        Arrays.fill(bytes, filled, filled + 2 * Long.BYTES, (byte) 0);
        position &= 7;
        limit = 8 * filled;
    }
}
