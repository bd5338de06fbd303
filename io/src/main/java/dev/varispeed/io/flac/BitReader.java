package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads bits, most significant first, and keeps the checksum of the frame that they belong to. It waits for no bit that
 * it has not been asked for, so a live pipe's frame is decoded as soon as it has come.
 */
final class BitReader {
    private static final int CAPACITY = 1 << 16;

    /** A long loaded at any bit has at least this many that count. */
    private static final int WINDOW_BITS = 57;

    /** With a larger Rice parameter, three codes too often overflow a window. */
    private static final int MAX_TRIPLE_PARAMETER = 15;

    private final ByteInput input;
    private final byte[] bytes = new byte[CAPACITY + 2 * Long.BYTES];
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
        return has(1);
    }

    /** The next 1 to 32 bits, padded with zeros past the end, left to be read again. */
    int peek(int count) throws IOException {
        has(count);
        return (int) (window(bytes, position) >>> -count);
    }

    int unsigned(int count) throws IOException {
        return (int) (signed(count) & ((1L << count) - 1));
    }

    /** A two's-complement number of 0 to 57 bits. */
    long signed(int count) throws IOException {
        if (!has(count)) {
            throw new EOFException();
        }
        long value = count == 0 ? 0 : window(bytes, position) >> -count;
        position += count;
        return value;
    }

    /** Counts the zeros before the next one. */
    long unary() throws IOException {
        long zeros = 0;
        while (has(1)) {
            int present = Math.min(WINDOW_BITS, limit - position);
            int run = Long.numberOfLeadingZeros(window(bytes, position));
            if (run < present) {
                position += run + 1;
                return zeros + run;
            }
            position += present;
            zeros += present;
        }
        throw new EOFException();
    }

    /** Reads Rice codes (section 9.2.7.2): a quotient in unary, then the low bits, with the sign folded in. */
    void rice(int parameter, double[] out, int from, int to) throws IOException {
        for (int i = from; i < to; ) {
            i = parameter <= MAX_TRIPLE_PARAMETER
                    ? riceTriples(parameter, out, i, to)
                    : riceSingles(parameter, out, i, to);
            if (i < to) {
                out[i++] = unfold(unary() << parameter | unsigned(parameter));
            }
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

    /**
     * Reads codes three to a window, for as long as they fit it and the buffer, and returns where it stopped. Each load
     * waits for the lengths of the codes before it, so this is nearly twice as fast as a load for each.
     */
    private int riceTriples(int parameter, double[] out, int from, int to) {
        byte[] buffer = bytes;
        int at = position;
        int last = limit - Long.SIZE;
        int i = from;
        for (; i < to - 2; i += 3) {
            long first = window(buffer, at);
            int firstBits = codeBits(first, parameter);
            long second = first << firstBits;
            int secondBits = codeBits(second, parameter);
            long third = second << secondBits;
            int thirdBits = codeBits(third, parameter);
            int bits = firstBits + secondBits + thirdBits;
            // One test for both limits, so that the JIT has seen it fail before it compiles the loop.
            if (((WINDOW_BITS - bits) | (last - at)) < 0) {
                break;
            }
            out[i] = residual(first, firstBits, parameter);
            out[i + 1] = residual(second, secondBits, parameter);
            out[i + 2] = residual(third, thirdBits, parameter);
            at += bits;
        }
        position = at;
        return i;
    }

    private int riceSingles(int parameter, double[] out, int from, int to) {
        int at = position;
        int last = limit - Long.SIZE;
        int i = from;
        for (; i < to; i++) {
            long window = window(bytes, at);
            int bits = codeBits(window, parameter);
            if (((WINDOW_BITS - bits) | (last - at)) < 0) {
                break;
            }
            out[i] = residual(window, bits, parameter);
            at += bits;
        }
        position = at;
        return i;
    }

    private static int codeBits(long window, int parameter) {
        return Long.numberOfLeadingZeros(window) + (parameter + 1);
    }

    /** The code's top bits include its stop bit, so one less than the quotient is added to them. */
    private static double residual(long window, int bits, int parameter) {
        return unfold((window >>> -bits) + ((long) (bits - (parameter + 2)) << parameter));
    }

    private static double unfold(long folded) {
        return (double) ((folded >>> 1) ^ -(folded & 1));
    }

    private static long window(byte[] buffer, int at) {
        return (long) ByteWords.BIG_LONG.get(buffer, at >>> 3) << (at & 7);
    }

    /** Whether so many bits are left, after reading more if need be. */
    private boolean has(int count) throws IOException {
        return limit - position >= count || fill(count);
    }

    private boolean fill(int count) throws IOException {
        int used = position >> 3;
        int kept = (limit >> 3) - used;
        crc = Crc.update16(crc, bytes, checkedBytes, used);
        checkedBytes = 0;
        System.arraycopy(bytes, used, bytes, 0, kept);
        position &= 7;
        filling.limit(CAPACITY).position(kept);
        boolean more = true;
        while (more && 8 * filling.position() - position < count) {
            more = input.readSome(filling) > 0;
        }
        Arrays.fill(bytes, filling.position(), filling.position() + 2 * Long.BYTES, (byte) 0);
        limit = 8 * filling.position();
        return more;
    }
}
