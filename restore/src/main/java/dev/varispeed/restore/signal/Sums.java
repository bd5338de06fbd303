package dev.varispeed.restore.signal;

/** Sums over arrays. */
public final class Sums {
    private Sums() {}

    /** The dot product of all the taps with the samples from an offset. */
    public static double dot(double[] taps, double[] samples, int offset) {
        // Four sums, so that each addition need not wait for the last.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < taps.length; i += 4) {
            a += taps[i] * samples[offset + i];
            b += taps[i + 1] * samples[offset + i + 1];
            c += taps[i + 2] * samples[offset + i + 2];
            d += taps[i + 3] * samples[offset + i + 3];
        }
        for (; i < taps.length; i++) {
            a += taps[i] * samples[offset + i];
        }
        return a + b + c + d;
    }

    /** The mean, or zero of nothing. */
    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / Math.max(1, values.length);
    }

    /** The root mean square, or zero of nothing. */
    public static double rms(double[] values) {
        return Math.sqrt(dot(values, values, 0) / Math.max(1, values.length));
    }
}
