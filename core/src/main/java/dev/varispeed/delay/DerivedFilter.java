package dev.varispeed.delay;

import dev.varispeed.filter.ChebyshevFit;
import dev.varispeed.filter.Impulse;
import dev.varispeed.filter.KaiserSinc;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.filter.ShortKernel;

/** The coefficients of a filter that keeps a promise, from closed forms. Bands are shares of the Nyquist frequency. */
public final class DerivedFilter {
    private DerivedFilter() {}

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

    private static double[][] fit(Impulse impulse, double cyclesPerSample, double errorDb) {
        int order = 1;
        while (ChebyshevFit.segmentsFor(order, cyclesPerSample, Math.pow(10, -errorDb / 20)) > 1) {
            order++;
        }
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
