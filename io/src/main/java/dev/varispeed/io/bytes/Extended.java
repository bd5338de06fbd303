package dev.varispeed.io.bytes;

import java.nio.ByteBuffer;

/** The 80-bit floating point of AIFF's rate: a sign, 15 bits of exponent, and 64 of significand with no hidden bit. */
public final class Extended {
    private static final int BIAS = 16_383;

    private Extended() {}

    public static double read(ByteBuffer bytes, int index) {
        int head = bytes.getShort(index);
        long significand = bytes.getLong(index + 2);
        // Halved to be positive as a long; the lost bit is kept so that it still decides a tie.
        double size = Math.scalb((double) (significand >>> 1 | (significand & 1)), (head & 0x7FFF) - BIAS - 62);
        return head < 0 ? -size : size;
    }

    /** For positive, normal numbers. */
    public static void write(ByteBuilder bytes, double value) {
        bytes.int16(Math.getExponent(value) + (long) BIAS).int64(Double.doubleToLongBits(value) << 11 | Long.MIN_VALUE);
    }
}
