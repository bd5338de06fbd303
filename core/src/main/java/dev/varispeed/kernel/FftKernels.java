package dev.varispeed.kernel;

/**
 * The passes of a complex Stockham FFT, which takes and gives natural order. Real and imaginary parts lie at two offsets
 * in one array.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface FftKernels<A> {
    /** A pass may write this far past the end of each part: four of the widest vectors. */
    int PADDING = 64;

    /** The largest power of two that {@link #pass} takes as a radix. */
    int maxEvenRadix();

    /**
     * One pass. Powers of two come before odd radixes, except that radix 2 can only be the last, and the radix is 4 while
     * the span is less than a vector.
     *
     * @param radix 2, 3, 4, 5, 7 or 8
     * @param span the product of the radixes before it
     * @param roots for each run of {@code span} butterflies, the cosine and sine that turn each output but the first; each
     *     is a vector, for a vector of butterflies, where the span is less than that
     */
    void pass(int radix, A in, int inRe, int inIm, A out, int outRe, int outIm, int size, int span, A roots);

    /** Copies part of an array to another place in it, times a gain for each sample. */
    void multiply(A data, int from, int to, A gains, int gainsAt, int count);
}
