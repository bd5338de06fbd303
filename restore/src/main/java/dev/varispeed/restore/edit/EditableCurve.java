package dev.varispeed.restore.edit;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.Series;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable speed curve that is read and rewritten in cents. Rows outside an edit keep their bits, and jumps keep
 * their lengths. {@link CurveEdits} holds the edits themselves.
 */
public final class EditableCurve {
    /** Speed 1 throughout. */
    public static final EditableCurve FLAT = of(SpeedCurve.constant(1));

    /** Straight lines between this many rows follow a fade to within 0.3% of its height. */
    private static final int FADE_ROWS = 16;

    private final double[] times;
    private final double[] speeds;
    private final CurveJumps jumps;
    /** Only a curve with jumps needs it: its stated positions would come back rounded. */
    private final @Nullable SpeedCurve unedited;

    private EditableCurve(double[] times, double[] speeds, CurveJumps jumps, @Nullable SpeedCurve unedited) {
        this.times = times;
        this.speeds = speeds;
        this.jumps = jumps;
        this.unedited = unedited;
    }

    /** Starts from a curve that is not an inverse. */
    public static EditableCurve of(SpeedCurve curve) {
        if (curve.isInverse()) {
            throw new IllegalArgumentException("an inverse has no rows of its own; edit the curve that it undoes");
        }
        double[] times = new double[curve.rowCount()];
        double[] speeds = new double[times.length];
        Arrays.setAll(times, curve::rowTime);
        Arrays.setAll(speeds, curve::rowSpeed);
        CurveJumps jumps = CurveJumps.of(curve, times, speeds);
        return new EditableCurve(times, speeds, jumps, jumps.equals(CurveJumps.NONE) ? null : curve);
    }

    public SpeedCurve toSpeedCurve() {
        return unedited != null ? unedited : jumps.addTo(SpeedCurve.of(times, speeds));
    }

    public int rowCount() {
        return times.length;
    }

    /** A speed in cents. */
    public static double cents(double speed) {
        return Series.CENTS_PER_NEPER * Math.log(speed);
    }

    /** The value at a time; after the step, where there is one. */
    public double centsAt(double seconds) {
        return cents(speedBefore(rowAfter(seconds), seconds));
    }

    /** The mean speed between two times, in cents. Holding it there would keep that stretch's length. */
    public double meanCents(double from, double to) {
        double area = 0;
        double time = from;
        for (int row = rowAfter(from); time < to; row++) {
            double next = row < times.length ? Math.min(to, times[row]) : to;
            area += next > time ? (next - time) * (speedBefore(row, (time + next) / 2) - 1) : 0;
            time = next;
        }
        return cents(1 + area / (to - from));
    }

    /** The RMS deviation from the mean between two times, in cents. */
    public double rmsCents(double from, double to) {
        double mean = Math.exp(meanCents(from, to) / Series.CENTS_PER_NEPER);
        double area = 0;
        double time = from;
        for (int row = rowAfter(from); time < to; row++) {
            double next = row < times.length ? Math.min(to, times[row]) : to;
            if (next > time) {
                double first = speedBefore(row, time) / mean - 1;
                double last = speedBefore(row, next) / mean - 1;
                area += (next - time) * (first * first + first * last + last * last) / 3;
            }
            time = next;
        }
        return cents(1 + Math.sqrt(area / (to - from)));
    }

    /** The lowest and the highest value in each of some equal columns, one after the other. */
    public double[] envelope(double from, double to, int columns) {
        double[] bounds = new double[2 * columns];
        int row = rowAfter(from);
        double edge = speedBefore(row, from);
        for (int column = 0; column < columns; column++) {
            double end = from + (to - from) * (column + 1) / columns;
            double low = edge;
            double high = edge;
            for (; row < times.length && times[row] <= end; row++) {
                low = Math.min(low, speeds[row]);
                high = Math.max(high, speeds[row]);
            }
            edge = speedBefore(row, end);
            bounds[2 * column] = cents(Math.min(low, edge));
            bounds[2 * column + 1] = cents(Math.max(high, edge));
        }
        return bounds;
    }

    /** Changes the rows in a range by a function of their time and their cents. */
    EditableCurve change(EditRange range, DoubleBinaryOperator edit) {
        return rewrite(range, new double[0], true, edit);
    }

    /** As {@link #change}, but between the fades the rows are those at the given rising times. */
    EditableCurve replace(EditRange range, double[] rowTimes, DoubleBinaryOperator edit) {
        return rewrite(range, rowTimes, false, edit);
    }

    private EditableCurve rewrite(EditRange range, double[] rowTimes, boolean keepRows, DoubleBinaryOperator edit) {
        double[] added = withFades(range, rowTimes);
        int first = rowAfter(Math.nextDown(range.from()));
        int end = rowAfter(range.to());
        int before = range.fadeIn() > 0 ? first : 0;
        int after = range.fadeOut() > 0 ? times.length - end : 0;
        int kept = 0;
        for (int row = first; row < end; row++) {
            kept += keepRows || range.isFading(times[row]) ? 1 : 0;
        }
        double[] newTimes = new double[before + kept + added.length + after];
        double[] newSpeeds = new double[newTimes.length];
        System.arraycopy(times, 0, newTimes, 0, before);
        System.arraycopy(speeds, 0, newSpeeds, 0, before);
        int size = before;
        for (int row = first, next = 0; row < end || next < added.length; ) {
            boolean old = row < end && (next == added.length || times[row] <= added[next]);
            double time = old ? times[row] : added[next++];
            double speed = old ? speeds[row++] : speedBefore(row, time);
            if (old ? keepRows || range.isFading(time) : size == 0 || time > newTimes[size - 1]) {
                double cents = cents(speed);
                double weight = range.weightAt(time);
                double blend = cents + weight * (edit.applyAsDouble(time, cents) - cents);
                newTimes[size] = time;
                newSpeeds[size++] = weight == 0 ? speed : speedOf(blend);
            }
        }
        System.arraycopy(times, end, newTimes, size, after);
        System.arraycopy(speeds, end, newSpeeds, size, after);
        size += after;
        return new EditableCurve(Arrays.copyOf(newTimes, size), Arrays.copyOf(newSpeeds, size), jumps, null);
    }

    private static double speedOf(double cents) {
        return Math.max(SpeedCurve.MIN_SPEED, Math.min(SpeedCurve.MAX_SPEED, Math.exp(cents / Series.CENTS_PER_NEPER)));
    }

    /** The times within a range, with its ends and the rows that shape its fades. */
    private static double[] withFades(EditRange range, double[] rowTimes) {
        double[] all = new double[rowTimes.length + 2 * (FADE_ROWS + 1)];
        int size = 0;
        for (int row = 0; row <= FADE_ROWS; row++) {
            all[size++] = range.from() + range.fadeIn() * row / FADE_ROWS;
        }
        for (double time : rowTimes) {
            if (time > range.from() && time < range.to()) {
                all[size++] = time;
            }
        }
        for (int row = FADE_ROWS; row >= 0; row--) {
            all[size++] = range.to() - range.fadeOut() * row / FADE_ROWS;
        }
        Arrays.sort(all, 0, size);
        return Arrays.copyOf(all, size);
    }

    /** The speed on the line that leads to a row, which may be one past the last. */
    private double speedBefore(int row, double seconds) {
        if (row == 0 || row >= times.length) {
            return speeds[Math.min(row, times.length - 1)];
        }
        double share = (seconds - times[row - 1]) / (times[row] - times[row - 1]);
        return speeds[row - 1] + share * (speeds[row] - speeds[row - 1]);
    }

    /** The first row that is later than a time. */
    private int rowAfter(double seconds) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= seconds) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
