package dev.varispeed.kernel;

import java.util.List;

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

    /** The consecutive outputs in a group of {@link #polyphaseDots}. */
    int DOT_OUTPUTS = 4;

    /** The loops that need no vectors. */
    SampleArrays<A> arrays();

    /** The passes of the fast convolution. */
    FftKernels<A> fft();

    /**
     * Copies samples, perhaps onto themselves. It zeroes NaN, infinity and what would overflow, and returns how many; it
     * silently zeroes what would go subnormal. Only the copy needs padding.
     */
    int clean(A from, int fromAt, A samples, int at, int count);

    /** Interleaves two rows. */
    void zip(A even, int evenAt, A odd, int oddAt, A out, int outAt, int pairs);

    /** Separates even and odd samples. */
    void unzip(A in, int inAt, A even, int evenAt, A odd, int oddAt, int pairs);

    /**
     * Up to {@link FirTaps#MAX_RUN} consecutive outputs of a FIR. This one may run a further {@link FirTaps#OVERRUN}
     * samples past its range.
     */
    void fir(A in, int inAt, FirTaps<A> taps, A out, int outAt, int count, FirScratch<A> scratch);

    /** The outputs of the periods that the scratch was made for, which are a multiple of {@link BandedMatrix#PERIODS}. */
    void polyphaseTile(A in, int inAt, BandedMatrix<A> matrix, int periods, A out, int outAt, List<A> scratch);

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
