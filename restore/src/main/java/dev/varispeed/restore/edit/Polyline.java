package dev.varispeed.restore.edit;

import java.util.Arrays;

/** Values at rising times, linear in between and held outside. The arrays are not copied. */
public final class Polyline {
    private final double[] times;
    private final double[] values;

    /** Checks that there are at least two points, all finite, at rising times. */
    public Polyline(double[] times, double[] values) {
        if (times.length != values.length || times.length < 2) {
            throw new IllegalArgumentException("a line needs at least two points, each with a time and a value");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || !Double.isFinite(values[i]) || (i > 0 && times[i] <= times[i - 1])) {
                throw new IllegalArgumentException("point " + i + " is not finite, or not later than the one before");
            }
        }
        this.times = times;
        this.values = values;
    }

    public double start() {
        return times[0];
    }

    public double end() {
        return times[times.length - 1];
    }

    public double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    public double max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    public double valueAt(double seconds) {
        int found = Arrays.binarySearch(times, Math.max(start(), Math.min(end(), seconds)) + 0.0);
        if (found >= 0) {
            return values[found];
        }
        int next = Math.max(1, -found - 1);
        double share = (seconds - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + Math.max(0, Math.min(1, share)) * (values[next] - values[next - 1]);
    }

    double[] times() {
        return times;
    }
}
