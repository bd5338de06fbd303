package dev.varispeed.kernel;

import dev.varispeed.filter.PolynomialKernel;

/**
 * Plain operations on arrays of one precision, shared by both twins.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface SampleArrays<A> {
    int bytesPerSample();

    A allocate(int length);

    /** The values rounded to this precision. */
    A of(double[] values);

    void fromWide(double[] values, A samples, int at, int count);

    void toWide(A samples, int at, double[] values, int count);

    void set(A samples, int at, double value);

    void clear(A samples, int at, int count);

    /** Copies between strided runs: one channel out of interleaved frames, or into them. */
    void copy(A in, int inAt, int inStride, A out, int outAt, int outStride, int count);

    /**
     * Sets a run of places. Each is at {@code base + scale * position} in fixed point, whose whole part is the index of its
     * first tap.
     */
    void locate(
            double[] positions, double scale, long base, PolynomialTable<A> table, Reads<A> reads, int at, int count);

    /** Writes {@code gain * kernel.at(time - i * gain)} for each i, then zeros to the end of the padding. */
    void sample(PolynomialKernel kernel, double time, double gain, A weights, int count);
}
