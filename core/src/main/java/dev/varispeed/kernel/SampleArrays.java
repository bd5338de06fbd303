package dev.varispeed.kernel;

/**
 * Plain operations on arrays of one precision, shared by both twins.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface SampleArrays<A> {
    int bytesPerSample();

    /** The samples in 512 bits: a group of a polyphase filter's outputs, and the spacing in a FIR's quad. */
    int groupSize();

    A allocate(int length);

    /** The values rounded to this precision. */
    A of(double[] values);

    void fromWide(double[] values, A samples, int at, int count);

    void toWide(A samples, int at, double[] values, int count);

    void set(A samples, int at, double value);

    void clear(A samples, int at, int count);

    /** Copies a channel and the next out of interleaved frames. */
    void split(A frames, int channel, int channels, A first, A second, int at, int count);

    /** Copies two channels into interleaved frames. */
    void merge(A first, A second, int at, int count, A frames, int channel, int channels);

    /** A sum of products, in the wider precision. */
    double dot(A samples, int at, double[] weights, int count);

    /** For each of some places, a polynomial in its offset whose coefficients, highest first, lie a stride apart. */
    void horner(A coefficients, int[] places, int stride, int terms, A offsets, int from, int to, A sums);

    /** Adds each product to the moment at its place, then multiplies it by its offset, ready for the next moment. */
    void addMoments(A moments, int at, int[] places, A products, A offsets, int count);

    /** Moves each sample towards another by a share from 0 to 1. */
    void crossfade(A samples, int at, A others, int othersAt, double[] shares, int count);
}
