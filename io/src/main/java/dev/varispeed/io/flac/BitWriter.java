package dev.varispeed.io.flac;

import java.nio.ByteBuffer;

/** Assembles one frame, most significant bit first. */
final class BitWriter {
    private final byte[] bytes;
    private final ByteBuffer words;
    private final ByteBuffer frame;
    private int wholeBytes;

    /** Its low {@link #pendingBits} bits, fewer than eight, are not yet a whole byte. */
    private long pending;

    private int pendingBits;

    BitWriter(int capacityBytes) {
        bytes = new byte[capacityBytes + Long.BYTES];
        words = ByteBuffer.wrap(bytes);
        frame = ByteBuffer.wrap(bytes);
    }

    /** Writes the low 0 to 56 bits of a value. */
    void write(long value, int count) {
        pending = pending << count | (value & ((1L << count) - 1));
        pendingBits += count;
        words.putLong(wholeBytes, pending << -pendingBits);
        wholeBytes += pendingBits >> 3;
        pendingBits &= 7;
    }

    void unary(long zeros) {
        long left = zeros;
        for (; left > 32; left -= 32) {
            write(0, 32);
        }
        write(1, (int) left + 1);
    }

    /** Writes Rice codes of residuals whose signs are already folded in. */
    void rice(int parameter, long[] folded, int from, int to) {
        for (int i = shortRice(parameter, folded, from, to); i < to; i = shortRice(parameter, folded, i + 1, to)) {
            unary(folded[i] >>> parameter);
            write(folded[i], parameter);
        }
    }

    void writeHeaderChecksum() {
        int crc = 0;
        for (int i = 0; i < wholeBytes; i++) {
            crc = Crc.update8(crc, bytes[i] & 0xFF);
        }
        write(crc, 8);
    }

    /** Pads the frame, adds its checksum and starts the next. The bytes are valid until the next write. */
    ByteBuffer endFrame() {
        write(0, -pendingBits & 7);
        write(Crc.update16(0, bytes, 0, wholeBytes), 16);
        frame.clear().limit(wholeBytes);
        wholeBytes = 0;
        return frame;
    }

    /** As {@link #write}, with the state in registers, up to the first code that is too long for it. */
    private int shortRice(int parameter, long[] folded, int from, int to) {
        long stopBit = 1L << parameter;
        long bits = pending;
        int count = pendingBits;
        int at = wholeBytes;
        int i = from;
        for (; i < to; i++) {
            long length = (folded[i] >>> parameter) + 1 + parameter;
            if (length > 56) {
                break;
            }
            bits = bits << length | stopBit | (folded[i] & (stopBit - 1));
            count += (int) length;
            words.putLong(at, bits << -count);
            at += count >> 3;
            count &= 7;
        }
        pending = bits;
        pendingBits = count;
        wholeBytes = at;
        return i;
    }
}
