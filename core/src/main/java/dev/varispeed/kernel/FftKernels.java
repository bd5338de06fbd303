package dev.varispeed.kernel;

/**
 * The passes of a complex FFT whose data is a matrix with one vector to a row. Columns are transformed by Stockham
 * passes, which move whole rows; each row is then transformed within its vector, and left in bit-reversed order, which
 * a convolution does not mind. Real and imaginary parts lie at two offsets in one array.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface FftKernels<A> {
    /** For each k below a quarter of the rows, a table of roots holds the powers k, 2k up to 7k, as pairs. */
    int ROOT_VALUES = 14;

    /** The largest radix that {@link #columns} has. */
    int maxRadix();

    /**
     * One pass down the columns.
     *
     * @param radix 8, 4, or for the last pass 2
     * @param span the product of the radixes before it
     */
    void columns(int radix, A in, int inRe, int inIm, A out, int outRe, int outIm, int rows, int span, A roots);

    /** Multiplies by the twiddles and transforms each row, in place. Tables alternate real and imaginary vectors. */
    void rowsForward(A data, int re, int im, int rows, A twiddles);

    /** Multiplies by a response, then undoes {@link #rowsForward}. */
    void rowsInverse(A data, int inRe, int inIm, int outRe, int outIm, int rows, A response, A twiddles);
}
