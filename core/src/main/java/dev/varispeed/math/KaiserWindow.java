package dev.varispeed.math;

/** Kaiser's window. A larger beta lowers its side lobes and widens its main lobe. */
public final class KaiserWindow {
    private final double betaSquared;
    private final double peak;

    public KaiserWindow(double beta) {
        betaSquared = beta * beta;
        peak = besselI0OfRoot(betaSquared);
    }

    /** The window from -1 to 1, with a peak of 1. Past its ends this is the formula's smooth continuation, not zero. */
    public double at(double x) {
        return besselI0OfRoot(betaSquared * (1 - x * x)) / peak;
    }

    /** Equally spaced values from one end to the other. */
    public double[] sampled(int length) {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = at(length == 1 ? 0 : 2.0 * i / (length - 1) - 1);
        }
        return values;
    }

    /** The modified Bessel function I0 at the square root of a number, which may be negative, by its power series. */
    private static double besselI0OfRoot(double square) {
        double sum = 1;
        double term = 1;
        for (int k = 1; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
            term *= square / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
