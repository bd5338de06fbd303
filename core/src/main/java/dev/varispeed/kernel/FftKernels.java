package dev.varispeed.kernel;

/**
 * The passes of a complex FFT by decimation in frequency. The first two are Stockham's, of radix 4, on a real and an
 * imaginary part at two offsets. From there on the data lies in cells: {@link SampleArrays#groupSize} samples, of which
 * half are real parts and half the imaginary ones. The later passes are Pease's, whose butterflies write consecutive
 * cells. Nearly all their addresses are then constant offsets, which halves the instructions that C2 emits.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface FftKernels<A> {
    /** A pass may write this far past the end of each part. */
    int PADDING = 32;

    /**
     * The first pass.
     *
     * @param roots for each half cell of butterflies, the cosines and then the sines that turn each output but the first,
     *     padded to eight half cells
     */
    void firstPass(A in, int inRe, int inIm, A out, int outRe, int outIm, int size, A roots);

    /** The second pass, with roots as in the first. It writes cells. */
    void secondPass(A data, int inRe, int inIm, int to, int size, A roots);

    /**
     * A later pass, from cells to cells. Radix 2 can only be the last.
     *
     * @param radix 2, 3, 4, 5, 7 or 8
     * @param butterflies the cells divided by the radix
     * @param roots for each butterfly, the cosine and sine that turn each output but the first, padded to a power of
     *     two, since Java 17 hoists a bounds check out of a loop only at such a stride
     */
    void pass(int radix, A data, int from, int to, int butterflies, A roots);

    /** Copies the cells at the offsets {@code order[first..end]} to a real and an imaginary part. */
    void gather(A data, int from, int[] order, int first, int end, A out, int outRe, int outIm);

    /** The same within one array, times a gain for each complex value. */
    void multiply(A data, int from, int[] order, int first, int end, A gains, int gainsAt, int outRe, int outIm);

    /**
     * The same for half the outputs of a last pass of radix 2: each cell plus or minus the one that is {@code half} samples
     * further on.
     */
    void addAndMultiply(
            A data,
            int from,
            int half,
            int sign,
            int[] order,
            int first,
            int end,
            A gains,
            int gainsAt,
            int outRe,
            int outIm);

    /**
     * The same for the first and the last outputs of a last pass of radix 4 over so many butterflies. They are the half of
     * the spectrum around zero, which is all that a filter needs to halve the rate.
     */
    void multiplyLowHalf(A data, int from, int[] order, int cells, A gains, int outRe, int outIm);
}
