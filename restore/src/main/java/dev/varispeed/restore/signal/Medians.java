package dev.varispeed.restore.signal;

import java.util.Arrays;

/** Statistics that outliers do not move. Arguments are left unchanged; the result for no values is NaN. */
public final class Medians {
    /** The standard deviation of a normal variable over its median absolute deviation. */
    private static final double SIGMA_PER_MAD = 1.4826;

    private Medians() {}

    /** The median. */
    public static double median(double[] values) {
        return quantile(values, 0, values.length, 0.5);
    }

    /** The value that a share of the values lie under, interpolated. */
    public static double quantile(double[] values, double share) {
        return quantile(values, 0, values.length, share);
    }

    /** The quantile of the values from one index up to, but without, another. */
    public static double quantile(double[] values, int from, int to, double share) {
        if (to <= from) {
            return Double.NaN;
        }
        double[] sorted = Arrays.copyOfRange(values, from, to);
        Arrays.sort(sorted);
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return place == below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }

    /** The standard deviation that the median absolute deviation implies. */
    public static double sigma(double[] values) {
        double median = median(values);
        return SIGMA_PER_MAD
                * median(Arrays.stream(values).map(v -> Math.abs(v - median)).toArray());
    }

    /** For each value, the median of those within {@code reach} places of it. */
    public static double[] running(double[] values, int reach) {
        double[] medians = new double[values.length];
        Arrays.setAll(
                medians, i -> quantile(values, Math.max(0, i - reach), Math.min(values.length, i + reach + 1), 0.5));
        return medians;
    }
}
