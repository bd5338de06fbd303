package dev.varispeed.kernel;

/**
 * The inner loops of the player. A result is the same bits wherever it falls in a call, and the scalar and vector twins
 * agree to within rounding.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface PlayerKernels<A> {
    /** How far {@link #read} may run past its range, in its positions and in its output. */
    int PADDING = 8;

    /**
     * Sets {@code out[i]} to the signal at {@code positions[i] * scale + shift}, from index {@code from} up to {@code to}.
     * The whole part of that place is the index of the first tap, and is below 2^20.
     */
    void read(
            A signal, GriddingTable<A> table, double[] positions, double scale, double shift, A out, int from, int to);

    /**
     * Halves the rate with a half-band filter. Output i is centred on {@code in[inAt + 2 * i]}.
     *
     * @param oddTaps an even number of taps, at distances 1, 3, 5 and so on; the middle one is a half, and the rest are zero
     */
    void decimate(A in, int inAt, A oddTaps, A out, int outAt, int count);

    /** Copies consecutive samples to every {@code stride}th place of the output. */
    void interleave(A in, int inAt, A out, int outAt, int stride, int count);
}
