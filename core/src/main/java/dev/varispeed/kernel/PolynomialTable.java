package dev.varispeed.kernel;

/**
 * A polynomial kernel laid out for {@link SampleKernels#interpolate}. Its taps come in rows of half a {@link
 * SampleArrays#groupSize}, with zeros before the first tap to fill the last row.
 *
 * @param coefficients for each segment of a sample, each row of taps and each power from the highest, one row
 * @param taps whole rows, and whole pairs of them where the order {@link #isUnrolled}
 */
public record PolynomialTable<A>(A coefficients, int segments, int taps, int terms) {
    /** A kernel's coefficients. */
    public interface Coefficients {
        /** Segments count from the kernel's start, and the answer is zero past its end. */
        double coefficient(int segment, int power);
    }

    /** Lays out a kernel that spans {@code length} samples, each of so many segments. */
    public static <A> PolynomialTable<A> of(
            SampleArrays<A> arrays, Coefficients kernel, int length, int segments, int terms) {
        int row = arrays.groupSize() / 2;
        int grain = isUnrolled(terms) ? 2 * row : row;
        int taps = (length + grain - 1) / grain * grain;
        A coefficients = arrays.allocate(segments * taps * terms);
        for (int segment = 0; segment < segments; segment++) {
            for (int tap = 0; tap < taps; tap++) {
                for (int term = 0; term < terms; term++) {
                    int at = (segment * taps + tap - tap % row) * terms + term * row + tap % row;
                    arrays.set(
                            coefficients,
                            at,
                            kernel.coefficient((taps - 1 - tap) * segments + segment, terms - 1 - term));
                }
            }
        }
        return new PolynomialTable<>(coefficients, segments, taps, terms);
    }

    /** The presets' orders, quadratic and cubic, have loops of their own. */
    static boolean isUnrolled(int terms) {
        return terms == 3 || terms == 4;
    }
}
