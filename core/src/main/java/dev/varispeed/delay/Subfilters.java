package dev.varispeed.delay;

import dev.varispeed.filter.PolynomialKernel;
import java.util.function.ToDoubleFunction;

/**
 * A filter as a generalized Farrow structure at the input rate, with its FIR folded into its kernel.
 *
 * <p>The impulse response starts {@link #halfLength} frames before zero and has {@link #phases} segments to a frame.
 */
public final class Subfilters {
    private static final long MAX_COEFFICIENTS = 1 << 22;
    private static final long MAX_FOLDING_WORK = 1L << 30;

    private final int phases;
    private final int terms;
    private final int tapCount;
    private final double halfLength;

    /** By phase, then power, then input frame with the oldest first. */
    private final double[][] taps;

    private final double extrapolationLimit;

    /** The band and the attenuation bound the error that extrapolating a segment may add. */
    public Subfilters(
            int oversampling,
            double[] fir,
            int segmentsPerSample,
            double[][] segments,
            double passband,
            double attenuationDb) {
        this(
                oversampling,
                fir,
                segmentsPerSample,
                segments,
                made -> ExtrapolationLimit.of(made, passband, attenuationDb));
    }

    /** For one polynomial to a frame, fitted over its segment and {@code overlap} frames on each side. */
    Subfilters(double[][] segments, double overlap) {
        this(1, new double[] {1}, 1, segments, made -> overlap);
    }

    private Subfilters(
            int oversampling,
            double[] fir,
            int segmentsPerSample,
            double[][] segments,
            ToDoubleFunction<Subfilters> limit) {
        terms = segments[0].length;
        long phaseCount = (long) oversampling * segmentsPerSample;
        long segmentCount = (fir.length - 1L) * segmentsPerSample + segments.length;
        if ((segmentCount + phaseCount) * terms > MAX_COEFFICIENTS
                || (long) fir.length * segments.length * terms > MAX_FOLDING_WORK) {
            throw new IllegalArgumentException("a filter of " + segmentCount + " segments of order " + (terms - 1)
                    + " is too large for a delay line");
        }
        PolynomialKernel kernel = PolynomialKernel.cascade(oversampling, fir, segmentsPerSample, segments);
        phases = kernel.segmentsPerSample();
        tapCount = kernel.taps();
        halfLength = kernel.end();
        taps = new double[phases * terms][tapCount];
        for (int subfilter = 0; subfilter < taps.length; subfilter++) {
            for (int age = 0; age < tapCount; age++) {
                taps[subfilter][tapCount - 1 - age] =
                        kernel.coefficient(age * phases + subfilter / terms, subfilter % terms);
            }
        }
        extrapolationLimit = count() > DelayBuffer.MAX_SUBFILTERS ? 0 : limit.applyAsDouble(this);
    }

    /** How far past its edges, in segments, a segment's polynomial still holds. */
    public double extrapolationLimit() {
        return extrapolationLimit;
    }

    public double halfLength() {
        return halfLength;
    }

    int phases() {
        return phases;
    }

    int terms() {
        return terms;
    }

    int tapCount() {
        return tapCount;
    }

    /** One subfilter for each phase and power. */
    int count() {
        return taps.length;
    }

    double[] taps(int subfilter) {
        return taps[subfilter];
    }
}
