package dev.varispeed.design;

import dev.varispeed.Filter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Slow and obvious ways to get the same answers, from nothing but a filter's impulse response. */
final class Obvious {
    private Obvious() {}

    static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    static double[] noise(long seed, int length) {
        return new Random(seed).doubles(length, -1, 1).toArray();
    }

    /** Any shape at all: asymmetric, with jumps. */
    static Filter randomFilter(
            long seed, int oversampling, int firTaps, int segmentsPerSample, int segments, int order) {
        double[][] kernel = new double[segments][];
        Arrays.setAll(kernel, j -> noise(seed + j + 1, order + 1));
        return Filter.of(oversampling, noise(seed, firTaps), segmentsPerSample, kernel);
    }

    static double read(Filter filter, double[] signal, double position, double stretch) {
        return IntStream.range(0, signal.length)
                .mapToDouble(n -> signal[n] * filter.valueAt((position - n) / stretch) / stretch)
                .sum();
    }

    /** The Fourier integral, by the midpoint rule. */
    static double gain(Filter filter, double frequency) {
        double step = 1.0 / (400 * filter.oversampling() * filter.segmentsPerSample());
        double real = 0;
        double imaginary = 0;
        for (long i = 0; i < Math.round(filter.length() / step); i++) {
            double time = (i + 0.5) * step - filter.length() / 2;
            double area = filter.valueAt(time) * step;
            real += area * Math.cos(Math.PI * frequency * time);
            imaginary += area * Math.sin(Math.PI * frequency * time);
        }
        return Math.hypot(real, imaginary);
    }

    /** An FIR's distance from a pure delay, at evenly spaced frequencies of a band. */
    static DoubleStream delayErrors(double[] taps, double delay, double band) {
        return IntStream.rangeClosed(0, 2000).mapToDouble(i -> {
            double omega = Math.PI * band * i / 2000;
            double real = -1;
            double imaginary = 0;
            for (int n = 0; n < taps.length; n++) {
                real += taps[n] * Math.cos(omega * (n - delay));
                imaginary += taps[n] * Math.sin(omega * (n - delay));
            }
            return Math.hypot(real, imaginary);
        });
    }

    static double worstErrorDb(Filter filter, double band) {
        Response response = Response.of(filter);
        return Math.min(-20 * Math.log10(response.passbandError(band)), response.attenuationDb(2 - band));
    }
}
