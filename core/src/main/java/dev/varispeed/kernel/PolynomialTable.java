package dev.varispeed.kernel;

/**
 * A polynomial kernel laid out for {@link SampleKernels#interpolate}.
 *
 * @param taps a multiple of the vector length
 */
public record PolynomialTable<A>(A coefficients, int segments, int taps, int terms) {
    private static final long FRACTION = (1L << SampleKernels.FRACTION_BITS) - 1;

    /** The index of a position's first tap. */
    static int tapOf(long position) {
        return (int) (position >>> SampleKernels.FRACTION_BITS);
    }

    /** A position's fraction in segments, still in fixed point. */
    static long placeOf(long position, int segments) {
        return (position & FRACTION) * segments;
    }

    /** The distance of a place from its segment's middle, in fixed point. */
    static long offsetOf(long place) {
        return (place & FRACTION) - (FRACTION + 1) / 2;
    }
}
