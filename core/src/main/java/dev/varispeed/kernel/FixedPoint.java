package dev.varispeed.kernel;

/**
 * Positions as longs with 52 bits of fraction. The fraction is turned into a floating-point number by moving its bits,
 * because the processor's conversion waits for whatever its target register last held.
 */
final class FixedPoint {
    static final int FRACTION_BITS = 52;
    static final double UNIT = 1L << FRACTION_BITS;

    private static final int FLOAT_BITS = 23;

    private FixedPoint() {}

    /** Rounds down. */
    static int whole(long position) {
        return (int) (position >> FRACTION_BITS);
    }

    /** One plus the fraction. */
    static float floatMantissa(long position) {
        return Float.intBitsToFloat(((int) (position >> (FRACTION_BITS - FLOAT_BITS)) & 0x7F_FFFF) | 0x3F80_0000);
    }

    /** One plus the fraction. */
    static double doubleMantissa(long position) {
        return Double.longBitsToDouble((position & ((1L << FRACTION_BITS) - 1)) | (0x3FFL << FRACTION_BITS));
    }
}
