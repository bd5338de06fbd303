package dev.varispeed;

import dev.varispeed.delay.DerivedFilter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a signal is read between its samples: an optional oversampling FIR, then a piecewise polynomial kernel.
 *
 * <p>With oversampling L, FIR taps h[0..N-1] and kernel k, the impulse response at t input samples is
 * {@code sum of h[n] * k(L * t - n + (N - 1) / 2)}. The FIR and the kernel are each centred on their middle, so a
 * symmetric filter has no delay. For unit gain the taps add up to L and the kernel integrates to 1.
 *
 * <p>The kernel is a row of equally wide segments, earliest first, {@code segmentsPerSample} to each oversampled
 * sample. A segment is {@code sum of c[m] * x^m}, where x runs from -1/2 at its start to 1/2 at its end.
 *
 * <pre>{@code
 * Filter linear = Filter.of(1, new double[][] {{0.5, 1}, {0.5, -1}});
 * Resampler resampler = Resampler.builder(8_000, 48_000).filter(linear).build();
 * }</pre>
 */
public final class Filter {
    private static final int MAX_OVERSAMPLING = 1024;
    private static final int MAX_ORDER = 63;
    private static final int MAX_COEFFICIENTS = 1 << 20;

    private final int oversampling;
    private final double[] fir;
    private final int segmentsPerSample;
    private final double[][] segments;

    private Filter(int oversampling, double[] fir, int segmentsPerSample, double[][] segments) {
        this.oversampling = oversampling;
        this.fir = fir;
        this.segmentsPerSample = segmentsPerSample;
        this.segments = segments;
    }

    /**
     * A kernel with no FIR before it. Farrow, Lagrange and spline kernels have one segment to a sample.
     *
     * @param segmentsPerSample kernel segments to each sample, after any oversampling
     * @param segments one polynomial for each, lowest power first
     * @return the filter
     * @throws IllegalArgumentException if a size is past its limit, a coefficient is not finite, or the segments differ
     *     in order
     */
    public static Filter of(int segmentsPerSample, double[][] segments) {
        return of(1, new double[] {1}, segmentsPerSample, segments);
    }

    /**
     * An oversampling FIR and a kernel. The limits are 1,024-fold oversampling, order 63, and 2^20 coefficients each in
     * the FIR and the kernel.
     *
     * @param oversampling the factor by which the FIR raises the rate
     * @param fir its taps
     * @param segmentsPerSample kernel segments to each sample, after any oversampling
     * @param segments one polynomial for each, lowest power first
     * @return the filter
     * @throws IllegalArgumentException if a size is past its limit, a coefficient is not finite, or the segments differ
     *     in order
     */
    public static Filter of(int oversampling, double[] fir, int segmentsPerSample, double[][] segments) {
        requireWithin("oversampling", oversampling, 1, MAX_OVERSAMPLING);
        requireWithin("FIR length", fir.length, 1, MAX_COEFFICIENTS);
        requireWithin("segments per sample", segmentsPerSample, 1, MAX_COEFFICIENTS);
        requireWithin("segment count", segments.length, 1, MAX_COEFFICIENTS);
        int terms = segments[0].length;
        requireWithin("order", terms - 1, 0, MAX_ORDER);
        requireWithin("kernel coefficient count", segments.length * terms, 1, MAX_COEFFICIENTS);
        double[][] copy = new double[segments.length][];
        for (int i = 0; i < copy.length; i++) {
            if (segments[i].length != terms) {
                throw new IllegalArgumentException(
                        "segment " + i + " has " + segments[i].length + " coefficients, but segment 0 has " + terms);
            }
            copy[i] = finiteCopy(segments[i]);
        }
        return new Filter(oversampling, finiteCopy(fir), segmentsPerSample, copy);
    }

    /**
     * A Farrow filter that keeps a quality's promise, of the lowest order that does. It is derived with no solver.
     *
     * @param quality the promise
     * @return the filter
     */
    public static Filter farrow(Quality quality) {
        return of(1, DerivedFilter.farrowKernel(quality.passband(), quality.attenuationDb()));
    }

    /**
     * An oversampling FIR and a short kernel that together keep a quality's promise, for a factor of 2 to 64.
     *
     * @param quality the promise
     * @param factor the oversampling
     * @return the filter
     * @throws IllegalArgumentException if the factor is out of range
     */
    public static Filter oversampled(Quality quality, int factor) {
        requireWithin("oversampling", factor, 2, 64);
        return of(
                factor,
                DerivedFilter.oversamplingFir(quality.passband(), quality.attenuationDb(), factor),
                1,
                DerivedFilter.oversampledKernel(quality.attenuationDb(), factor));
    }

    private static void requireWithin(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " " + value + " is outside " + min + " to " + max);
        }
    }

    private static double[] finiteCopy(double[] coefficients) {
        double[] copy = coefficients.clone();
        for (double coefficient : copy) {
            if (!Double.isFinite(coefficient)) {
                throw new IllegalArgumentException("coefficient " + coefficient + " is not a finite number");
            }
        }
        return copy;
    }

    /** {@return the factor by which the FIR raises the rate} */
    public int oversampling() {
        return oversampling;
    }

    /** {@return a copy of the FIR's taps; a single 1 where there is no FIR} */
    public double[] fir() {
        return fir.clone();
    }

    /** {@return kernel segments to each oversampled sample} */
    public int segmentsPerSample() {
        return segmentsPerSample;
    }

    /** {@return a copy of the kernel: one polynomial a segment, lowest power first} */
    public double[][] segments() {
        double[][] copy = new double[segments.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = segments[i].clone();
        }
        return copy;
    }

    /** {@return the highest power in a segment} */
    public int order() {
        return segments[0].length - 1;
    }

    /** {@return the width of the impulse response, in input samples} Half lies on each side of zero. */
    public double length() {
        return (fir.length - 1 + (double) segments.length / segmentsPerSample) / oversampling;
    }

    /**
     * {@return the impulse response of the whole filter at a time in input samples, straight from its definition}
     *
     * @param time from the response's middle
     */
    public double valueAt(double time) {
        double fromStart = time * oversampling + (fir.length - 1) / 2.0 + segments.length / (2.0 * segmentsPerSample);
        int first = (int) Math.max(0, fromStart - (double) segments.length / segmentsPerSample);
        int last = (int) Math.min(fir.length - 1, Math.floor(fromStart));
        double sum = 0;
        for (int n = first; n <= last; n++) {
            double place = (fromStart - n) * segmentsPerSample;
            int segment = (int) place;
            if (segment < segments.length) {
                double x = place - segment - 0.5;
                double value = 0;
                for (int m = order(); m >= 0; m--) {
                    value = value * x + segments[segment][m];
                }
                sum += fir[n] * value;
            }
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Filter that
                && oversampling == that.oversampling
                && segmentsPerSample == that.segmentsPerSample
                && Arrays.equals(fir, that.fir)
                && Arrays.deepEquals(segments, that.segments);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * (31 * oversampling + segmentsPerSample) + Arrays.hashCode(fir))
                + Arrays.deepHashCode(segments);
    }

    @Override
    public String toString() {
        return "Filter[" + oversampling + "x, " + fir.length + " FIR taps, " + segments.length + " segments of order "
                + order() + ", " + segmentsPerSample + " a sample]";
    }
}
