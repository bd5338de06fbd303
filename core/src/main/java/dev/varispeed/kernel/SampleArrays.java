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

    /** Copies a channel and the next out of interleaved frames. */
    void split(A frames, int channel, int channels, A first, A second, int at, int count);

    /** Copies two channels into interleaved frames. */
    void merge(A first, A second, int at, int count, A frames, int channel, int channels);

    /** Writes {@code gain * kernel.at(time - i * gain)} for each i, then zeros to the end of the padding. */
    void sample(PolynomialKernel kernel, double time, double gain, A weights, int count);
}
