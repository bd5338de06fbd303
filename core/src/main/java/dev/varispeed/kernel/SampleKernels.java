package dev.varispeed.kernel;

/**
 * The resampler's loops for one precision. Each result comes from the same operations in the same order wherever it falls
 * in a call, in the scalar twin and at every vector width. So all give the same bits, and tables have one layout. A loop
 * may read and write up to {@link #PADDING} samples past the range that it is given.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface SampleKernels<A> {
    /** Two of the widest vectors. */
    int PADDING = 32;

    /** Periods that {@link #polyphaseTile} computes at once. */
    int TILE_PERIODS = 4;

    /** The consecutive outputs in a group of {@link #polyphaseDots}. */
    int DOT_OUTPUTS = 4;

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
     * Up to {@link FirTaps#MAX_RUN} consecutive outputs of a FIR. This one may run a further {@link FirTaps#OVERRUN}
     * samples past its range.
     */
    void fir(A in, int inAt, FirTaps<A> taps, A out, int outAt, int count, FirScratch<A> scratch);

    /**
     * One group of {@link SampleArrays#groupSize} outputs in each of four periods of a polyphase filter, stored in order:
     * the sum over rows of an input sample times that row's weights in the table. The rows from {@code tailRow} on are
     * summed apart, since small terms added to a large sum collect rounding noise.
     */
    void polyphaseTile(
            A in, int inAt, int inPeriod, A table, int tableAt, int rows, int tailRow, A out, int outAt, int outPeriod);

    /**
     * Some groups of a polyphase filter's outputs as dot products, stored in order. A group's outputs share their input
     * samples, and for each half of a {@link SampleArrays#groupSize} of those the table has a row of weights for each output.
     *
     * @param rows the rows of weights for one output
     * @param groups for each group its input, table and output index
     */
    void polyphaseDots(A in, A table, int rows, int[] groups, int count, A out);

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
}
