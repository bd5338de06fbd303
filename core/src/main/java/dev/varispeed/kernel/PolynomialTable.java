package dev.varispeed.kernel;

/**
 * A polynomial kernel laid out for {@link SampleKernels#interpolate}.
 *
 * @param coefficients for each segment of a sample, each vector of taps and each power from the highest, one vector
 * @param taps a multiple of the vector length
 */
public record PolynomialTable<A>(A coefficients, int segments, int taps, int terms) {}
