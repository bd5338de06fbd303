package dev.varispeed.kernel;

/**
 * A short kernel laid out for {@link PlayerKernels#read}.
 *
 * @param coefficients for each segment of a sample, the taps' quadratic, linear and constant terms, in a variable that
 *     runs from 1 to 2 across the segment
 * @param taps 8, or a larger multiple of 4
 * @param segmentBits the base-2 logarithm of the segments in a sample
 */
public record GriddingTable<A>(A coefficients, int taps, int segmentBits) {
    private static final int FRACTION_BITS = 32;

    /** Adding this puts a place's whole part and fraction at fixed bits. */
    static final double BIAS = 1 << (FixedPoint.FRACTION_BITS - FRACTION_BITS);

    /** A biased place's first tap. */
    static int firstTap(long bits) {
        return (int) (bits >>> FRACTION_BITS) & ((int) BIAS - 1);
    }

    static int segment(long bits, int segmentBits) {
        return (int) bits >>> -segmentBits;
    }

    /** The place within its segment, as a {@link FixedPoint} number. */
    static long inSegment(long bits, int segmentBits) {
        return bits << (FixedPoint.FRACTION_BITS - FRACTION_BITS + segmentBits);
    }
}
