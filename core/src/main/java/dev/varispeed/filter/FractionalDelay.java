package dev.varispeed.filter;

import dev.varispeed.math.LinearSystem;

/**
 * The short kernel that reads an oversampled signal between its samples. At every delay it is exact at Chebyshev-spaced
 * frequencies across the band, which is nearly minimax and a fifth shorter than a windowed sinc.
 */
public final class FractionalDelay {
    /** Enough for the taps to follow the delay to the last bit of a double. */
    private static final int ORDER = 13;

    private FractionalDelay() {}

    /** The even number of taps that keeps the error down over a band, given in cycles per sample. */
    public static int tapsFor(double band, double errorDb) {
        // The worst error is at a delay of one half, and is under tan(pi * band / 2)^taps / 2.
        double dbPerTap = -20 * Math.log10(Math.tan(Math.PI * band / 2));
        return Math.max(4, 2 * (int) Math.ceil((errorDb - 6) / dbPerTap / 2));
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
