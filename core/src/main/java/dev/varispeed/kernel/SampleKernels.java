package dev.varispeed.kernel;

/**
 * The resampler's loops for one precision. Each result is the same bits wherever it falls in a call, so output does not
 * depend on block sizes. A loop may read and write up to {@link #PADDING} samples past the range that it is given.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface SampleKernels<A> {
    /** Two of the widest vectors. */
    int PADDING = 32;

    /** Periods that {@link #bandPeriods} computes at once. */
    int TILE_PERIODS = 4;

    /** Groups that {@link #bandGroups} computes at once. */
    int TILE_GROUPS = 2;

    /** Samples in a vector; 1 for the scalar twin. */
    int lanes();

    /** The consecutive outputs in a group of a polyphase filter, and so the weights in a row of its table. */
    int bandWidth();

    /** The loops that need no vectors. */
    SampleArrays<A> arrays();

    /** The passes of the fast convolution. */
    FftKernels<A> fft();

    /** Zeroes NaN, infinity and what would overflow, and returns how many; silently zeroes what would go subnormal. */
    int clean(A samples, int at, int count);

    /** Interleaves two rows. */
    void zip(A even, int evenAt, A odd, int oddAt, A out, int outAt, int pairs);

    /** Separates even and odd samples. */
    void unzip(A in, int inAt, A even, int evenAt, A odd, int oddAt, int pairs);

    /**
     * One group of outputs in each of four periods of a polyphase filter, stored in order: the sum over rows of an input
     * sample times that row's weights in the table. The rows from {@code tailRow} on are summed apart, since small terms
     * added to a large sum collect rounding noise. Both row counts are even.
     */
    void bandPeriods(
            A in, int inAt, int inPeriod, A table, int tableAt, int rows, int tailRow, A out, int outAt, int outPeriod);

    /** The same sums for two unrelated groups, stored in order. A group is its input, table and output index. */
    void bandGroups(A in, A table, int rows, int tailRow, A out, int[] groups);

    /** Reads between samples with a polynomial kernel, at the first {@code count} of some places. */
    void interpolate(A in, PolynomialTable<A> table, ReadPositions<A> reads, int count, A out, int outAt);

    /** Reads two channels at the same places. */
    default void interpolatePair(
            A left,
            A right,
            PolynomialTable<A> table,
            ReadPositions<A> reads,
            int count,
            A leftOut,
            A rightOut,
            int outAt) {
        interpolate(left, table, reads, count, leftOut, outAt);
        interpolate(right, table, reads, count, rightOut, outAt);
    }

    /** A sum of products; the weights are zero from {@code count} to the end of their last vector. */
    double dot(A in, int inAt, A weights, int count, A scratch);
}
