package dev.varispeed.design.kernel;

/** The Fourier transforms of the powers of x over one segment: the thesis's scaling functions (section 5.2). */
public final class Moments {
    private Moments() {}

    /**
     * For each power m, the integral from 0 to 1 of u^m cos(angle u) where m is even, and of u^m sin(angle u) where it
     * is odd. The recurrence between them is stable upwards while m is below the angle and downwards above it, so no
     * digits are lost near zero frequency.
     */
    public static double[] of(double angle, int order) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double[] moments = new double[order + 1];
        int rising = (int) Math.min(order + 1, Math.abs(angle));
        double moment = 0;
        for (int m = 0; m < rising; m++) {
            moment = m % 2 == 0 ? (sin - m * moment) / angle : (m * moment - cos) / angle;
            moments[m] = moment;
        }
        moment = 0;
        // Downwards from an arbitrary zero, far enough above the order for that error to have died away.
        for (int m = rising > order ? 0 : 2 * order + 30; m > rising; m--) {
            moment = m % 2 == 0 ? (sin - angle * moment) / m : (cos + angle * moment) / m;
            if (m <= order + 1) {
                moments[m - 1] = moment;
            }
        }
        return moments;
    }

    /** The frequency, in Nyquist frequencies of the segment rate, past which such polynomials' images only decay. */
    public static double decayFrequency(int order) {
        return 3.0 * order + 11;
    }
}
