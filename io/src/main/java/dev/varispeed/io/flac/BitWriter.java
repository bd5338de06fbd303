package dev.varispeed.io.flac;

import java.nio.ByteBuffer;

/** Assembles frames one after another, most significant bit first. */
final class BitWriter {
    /** What one store can add to the bits that are not yet a whole byte. */
    private static final int MAX_STEP_BITS = 56;

    private final byte[] bytes;
    private int frameStart;
    private int wholeBytes;

    /** Its low {@link #pendingBits} bits, fewer than eight, are not yet a whole byte. */
    private long pending;

    private int pendingBits;

    BitWriter(int capacityBytes) {
        bytes = new byte[capacityBytes + Long.BYTES];
    }

    /** Writes the low 0 to 56 bits of a value. */
    void write(long value, int count) {
        pending = pending << count | (value & ((1L << count) - 1));
        pendingBits += count;
        ByteWords.BIG_LONG.set(bytes, wholeBytes, pending << -pendingBits);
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
    void rice(int parameter, int[] folded, int from, int to) {
        for (int i = ricePairs(parameter, folded, from, to); i < to; i = ricePairs(parameter, folded, i + 1, to)) {
            unary(folded[i] >>> parameter);
            write(folded[i], parameter);
        }
    }

    void writeHeaderChecksum() {
        int crc = 0;
        for (int i = frameStart; i < wholeBytes; i++) {
            crc = Crc.update8(crc, bytes[i] & 0xFF);
        }
        write(crc, 8);
    }

    /** Pads the frame, adds its checksum, and returns its size in bytes. */
    int endFrame() {
        write(0, -pendingBits & 7);
        write(Crc.update16(0, bytes, frameStart, wholeBytes), 16);
        int size = wholeBytes - frameStart;
        frameStart = wholeBytes;
        return size;
    }

    /** Returns the frames so far, which are valid until the next write, and starts afresh. */
    ByteBuffer takeFrames() {
        ByteBuffer frames = ByteBuffer.wrap(bytes, 0, wholeBytes);
        frameStart = 0;
        wholeBytes = 0;
        return frames;
    }

    /** Writes two codes with each store, up to the first pair that is too long for one, and returns where it stopped. */
    private int ricePairs(int parameter, int[] folded, int from, int to) {
        byte[] buffer = bytes;
        int stopBit = 1 << parameter;
        long bits = pending;
        int count = pendingBits;
        int at = wholeBytes;
        int i = from;
        for (; i < to - 1; i += 2) {
            long secondBits = (folded[i + 1] >>> parameter) + (parameter + 1L);
            long pairBits = (folded[i] >>> parameter) + (parameter + 1L) + secondBits;
            if (pairBits > MAX_STEP_BITS) {
                break;
            }
            long first = stopBit | (folded[i] & (stopBit - 1));
            long second = stopBit | (folded[i + 1] & (stopBit - 1));
            bits = bits << pairBits | (first << secondBits | second);
            count += (int) pairBits;
            ByteWords.BIG_LONG.set(buffer, at, bits << -count);
            at += count >> 3;
            count &= 7;
        }
        pending = bits;
        pendingBits = count;
        wholeBytes = at;
        return i;
    }
}
