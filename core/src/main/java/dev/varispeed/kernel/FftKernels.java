package dev.varispeed.kernel;

/**
 * The passes of a complex FFT whose data is a matrix with one vector to a row. Columns are transformed by Stockham
 * passes, which move whole rows; each row is then transformed within its vector, and left in bit-reversed order, which
 * a convolution does not mind. Real and imaginary parts lie at two offsets in one array.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface FftKernels<A> {
    /**
     * A radix-4 pass down the columns.
     *
     * @param span 1 for the first pass, and four times as much for each next one
     * @param roots for each k below a quarter of the rows, the k-th, 2k-th and 3k-th roots of unity as pairs
     */
    void radix4(A in, int inRe, int inIm, A out, int outRe, int outIm, int rows, int span, A roots);

    /** The last pass where the rows are an odd power of two. */
    void radix2(A in, int inRe, int inIm, A out, int outRe, int outIm, int rows);

    /** Multiplies by the twiddles and transforms each row, in place. Tables alternate real and imaginary vectors. */
    void rowsForward(A data, int re, int im, int rows, A twiddles);

    /** Multiplies by a response, then undoes {@link #rowsForward}. */
    void rowsInverse(A data, int inRe, int inIm, int outRe, int outIm, int rows, A response, A twiddles);
}
