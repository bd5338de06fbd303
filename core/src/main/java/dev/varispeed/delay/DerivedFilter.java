package dev.varispeed.delay;

import dev.varispeed.filter.ChebyshevFit;
import dev.varispeed.filter.Impulse;
import dev.varispeed.filter.KaiserSinc;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.filter.ShortKernel;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The coefficients of a filter that keeps a promise, from closed forms. Bands are shares of the Nyquist frequency. */
public final class DerivedFilter {
    /** A further pair of terms costs every read an eighth more. Past the overlap that these give, it costs double. */
    private static final int MAX_EXTRA_PAIRS = 2;

    private static final double MAX_OVERLAP = 0.625;

    /** A fit's error is a ripple, whose power lies 3 dB under its peak; the rest comes out of the total error's margin. */
    private static final double PEAK_ALLOWANCE_DB = 4;

    /** The latest design for each number of extra pairs, since a scene asks for the same ones source after source. */
    private static final AtomicReferenceArray<Design> RECENT = new AtomicReferenceArray<>(MAX_EXTRA_PAIRS + 1);

    private record Design(double passband, double attenuationDb, Subfilters subfilters) {}

    private DerivedFilter() {}

    /**
     * The subfilters of {@link #farrowKernel}. Where its polynomials must hold {@code overlap} frames past their
     * segments, they are fitted again over a wider stretch, at a higher order.
     */
    public static Subfilters farrowSubfilters(double passband, double attenuationDb, double overlap) {
        for (int extra = 0; ; extra++) {
            Design design = RECENT.get(extra);
            if (design == null || design.passband != passband || design.attenuationDb != attenuationDb) {
                design = new Design(passband, attenuationDb, design(passband, attenuationDb, extra));
                RECENT.set(extra, design);
            }
            if (extra == MAX_EXTRA_PAIRS
                    || ((overlap == 0 || extra > 0) && design.subfilters.extrapolationLimit() >= overlap)) {
                return design.subfilters;
            }
        }
    }

    private static Subfilters design(double passband, double attenuationDb, int extraPairs) {
        if (extraPairs == 0) {
            return new Subfilters(
                    1, new double[] {1}, 1, farrowKernel(passband, attenuationDb), passband, attenuationDb);
        }
        // The kernels take terms in pairs.
        int order = (orderFor(passband / 2, attenuationDb) + 2 * extraPairs - 1) | 1;
        double width = 1 + 2 * MAX_OVERLAP;
        while (orderFor(width * passband / 2, attenuationDb - PEAK_ALLOWANCE_DB) > order) {
            width -= 1.0 / 64;
        }
        KaiserSinc lowPass = lowPass(passband, attenuationDb);
        ChebyshevFit fit = new ChebyshevFit(order);
        double[][] segments = new double[2 * (int) lowPass.end()][];
        double[] values = new double[order + 1];
        for (int segment = 0; segment < segments.length; segment++) {
            for (int i = 0; i <= order; i++) {
                values[i] = lowPass.at(lowPass.start() + segment + 0.5 + width * fit.node(i));
            }
            segments[segment] = fit.coefficients(values);
            for (int power = 1; power <= order; power++) {
                segments[segment][power] /= Math.pow(width, power);
            }
        }
        return new Subfilters(segments, (width - 1) / 2);
    }

    /** A windowed sinc, one polynomial to a sample. */
    public static double[][] farrowKernel(double passband, double attenuationDb) {
        return fit(lowPass(passband, attenuationDb), passband / 2, attenuationDb);
    }

    /** The same windowed sinc, sampled {@code factor} times a sample. */
    public static double[] oversamplingFir(double passband, double attenuationDb, int factor) {
        KaiserSinc lowPass = lowPass(passband, attenuationDb);
        double[] taps = new double[2 * factor * (int) lowPass.end() + 1];
        for (int n = 0; n < taps.length; n++) {
            taps[n] = lowPass.at(lowPass.start() + (double) n / factor);
        }
        return taps;
    }

    /** The short kernel that follows that FIR. */
    public static double[][] oversampledKernel(double attenuationDb, int factor) {
        double band = 0.5 / factor;
        // The kernel's error and its fit's share the allowance.
        double errorDb = attenuationDb + 6;
        return fit(ShortKernel.design(band, ShortKernel.tapsFor(band, errorDb)), band, errorDb);
    }

    private static KaiserSinc lowPass(double passband, double attenuationDb) {
        // Kaiser's rule is itself a fit, good to a fraction of a decibel.
        return new KaiserSinc(passband / 2, 0.5, attenuationDb + 0.5);
    }

    private static int orderFor(double cyclesPerSegment, double errorDb) {
        int order = 1;
        while (ChebyshevFit.segmentsFor(order, cyclesPerSegment, Math.pow(10, -errorDb / 20)) > 1) {
            order++;
        }
        return order;
    }

    private static double[][] fit(Impulse impulse, double cyclesPerSample, double errorDb) {
        int order = orderFor(cyclesPerSample, errorDb);
        PolynomialKernel kernel = PolynomialKernel.fit(impulse, 1, order);
        double[][] segments = new double[kernel.taps()][order + 1];
        for (int segment = 0; segment < segments.length; segment++) {
            for (int power = 0; power <= order; power++) {
                segments[segment][power] = kernel.coefficient(segment, power);
            }
        }
        return segments;
    }
}
