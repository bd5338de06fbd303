package dev.varispeed.filter;

import dev.varispeed.math.LinearSystem;

/**
 * The short kernel that reads an oversampled signal between its samples. At every delay it is exact at Chebyshev-spaced
 * frequencies across the band, which is nearly minimax and a fifth shorter than a windowed sinc.
 */
public final class ShortKernel {
    /** Enough for the taps to follow the delay to the last bit of a double. */
    private static final int ORDER = 13;

    private static final int GRID = 10;

    private ShortKernel() {}

    /**
     * The shortest kernel for a signal that has been through a Kaiser low-pass. Its band may end inside that filter's
     * transition, where the signal falls faster than the kernel's error grows. Edges are in cycles per sample.
     */
    public static PolynomialKernel after(double passEdge, double stopEdge, double beta, double errorDb) {
        double limit = Math.pow(10, -errorDb / 20);
        for (int taps = 4; ; taps += 2) {
            for (int step = GRID; step >= 0; step--) {
                double band = stopEdge - (stopEdge - passEdge) / 2 * (GRID - step) / GRID;
                if (worstError(band, taps, passEdge, stopEdge, beta) <= limit) {
                    return design(band, taps);
                }
            }
        }
    }

    /** The error at a delay of one half: equiripple within the band, and a Chebyshev polynomial beyond it. */
    private static double worstError(double band, int taps, double passEdge, double stopEdge, double beta) {

        double growth = 1;
        for (int step = 1; step <= GRID; step++) {
            double frequency = band + (stopEdge - band) * step / GRID;
            double beyond = Math.sin(Math.PI * frequency) / Math.sin(Math.PI * band);
            double deviations = Math.sqrt(beta) * (2 * frequency - passEdge - stopEdge) / (stopEdge - passEdge);
            // The transition is close to a Gaussian's tail, here in Lin's approximation.
            double signal = Math.exp(-deviations * (0.717 + 0.416 * deviations)) / 2;
            growth =
                    Math.max(growth, signal * Math.pow(beyond + Math.sqrt(Math.max(0, beyond * beyond - 1)), taps) / 2);
        }
        return rippleOf(band, taps) * growth;
    }

    /** The even number of taps that keeps the error down over a whole band. */
    public static int tapsFor(double band, double errorDb) {
        int taps = 4;
        while (rippleOf(band, taps) > Math.pow(10, -errorDb / 20)) {
            taps += 2;
        }
        return taps;
    }

    private static double rippleOf(double band, int taps) {
        return Math.pow(Math.tan(Math.PI * band / 2), taps) / 2;
    }

    public static PolynomialKernel design(double band, int taps) {
        double[] radians = new double[taps / 2];
        double[][] responses = new double[taps][];
        for (int i = 0; i < radians.length; i++) {
            radians[i] = 2 * Math.asin(Math.sin(Math.PI * band) * Math.cos(Math.PI * (i + 0.5) / taps));
            responses[2 * i] = new double[taps];
            responses[2 * i + 1] = new double[taps];
            for (int k = 0; k < taps; k++) {
                responses[2 * i][k] = Math.cos(radians[i] * (k - (taps - 1) / 2.0));
                responses[2 * i + 1][k] = Math.sin(radians[i] * (k - (taps - 1) / 2.0));
            }
        }
        LinearSystem system = new LinearSystem(responses);
        // Each power of the delay is solved for by itself, from the Taylor series of exp(-i w x).
        double[] coefficients = new double[taps * (ORDER + 1)];
        double[] wanted = new double[taps];
        for (int i = 0; i < radians.length; i++) {
            wanted[2 * i] = 1;
        }
        for (int power = 0; power <= ORDER; power++) {
            double[] solution = system.solve(wanted);
            for (int k = 0; k < taps; k++) {
                coefficients[k * (ORDER + 1) + power] = solution[k];
            }
            for (int i = 0; i < radians.length; i++) {
                double real = wanted[2 * i];
                wanted[2 * i] = wanted[2 * i + 1] * radians[i] / (power + 1);
                wanted[2 * i + 1] = -real * radians[i] / (power + 1);
            }
        }
        return new PolynomialKernel(1, ORDER + 1, coefficients);
    }
}
