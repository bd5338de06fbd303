package dev.varispeed.restore.edit;

import dev.varispeed.SpeedCurve;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The jumps of a curve, apart from its speeds. A file states where each jump lands, and an edit before it would change
 * its length, or turn it backward. So what is kept is how far reading is ahead of the speed's integral after each.
 */
final class CurveJumps {
    static final CurveJumps NONE = new CurveJumps(new double[0], new double[0]);

    /** A smaller jump is a position that only repeats the integral, rounded. */
    private static final double MIN_JUMP_SECONDS = 1e-8;

    private final double[] times;
    private final double[] leads;

    private CurveJumps(double[] times, double[] leads) {
        this.times = times;
        this.leads = leads;
    }

    /** The jumps of a curve with these rows. Those up to time zero become one. */
    static CurveJumps of(SpeedCurve curve, double[] rowTimes, double[] rowSpeeds) {
        double[] times = IntStream.range(0, rowTimes.length)
                .filter(row -> !Double.isNaN(curve.rowPosition(row)))
                .mapToDouble(row -> Math.max(0, rowTimes[row]))
                .toArray();
        if (times.length == 0) {
            return NONE;
        }
        SpeedCurve plain = SpeedCurve.of(rowTimes, rowSpeeds);
        double[] leads = new double[times.length];
        int count = 0;
        for (double time : times) {
            double lead = curve.positionAt(time) - plain.positionAt(time);
            if (Math.abs(lead - (count == 0 ? 0 : leads[count - 1])) > MIN_JUMP_SECONDS) {
                times[count] = time;
                leads[count++] = lead;
            }
        }
        return new CurveJumps(Arrays.copyOf(times, count), Arrays.copyOf(leads, count));
    }

    /** A curve with no jumps, with these put in. */
    SpeedCurve addTo(SpeedCurve plain) {
        if (times.length == 0) {
            return plain;
        }
        int size = plain.rowCount() + times.length;
        double[] rowTimes = new double[size];
        double[] speeds = new double[size];
        double[] positions = new double[size];
        for (int out = 0, row = 0, jump = 0; out < size; out++) {
            if (jump == times.length || (row < plain.rowCount() && plain.rowTime(row) <= times[jump])) {
                rowTimes[out] = plain.rowTime(row);
                speeds[out] = plain.rowSpeed(row++);
                positions[out] = Double.NaN;
            } else {
                rowTimes[out] = times[jump];
                speeds[out] = plain.speedAt(times[jump]);
                positions[out] = plain.positionAt(times[jump]) + leads[jump];
                jump++;
            }
        }
        return SpeedCurve.of(rowTimes, speeds, positions);
    }
}
