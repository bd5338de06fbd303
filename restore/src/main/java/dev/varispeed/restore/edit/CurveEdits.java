package dev.varispeed.restore.edit;

import dev.varispeed.restore.signal.Series;
import java.util.Arrays;

/** The edits that a restorer makes to a speed curve. Each returns a new curve, and none leaves a step. */
public final class CurveEdits {
    /** Rows for each cycle of the fastest wow that smoothing keeps: straight lines then lose under 1% of it. */
    private static final int ROWS_PER_CYCLE = 20;

    /** Enough for 25 Hz over an hour, and small enough for a 512 MB heap. */
    private static final int MAX_ROWS = 2_000_000;

    private CurveEdits() {}

    /** Makes a line in cents the curve over its whole span. The old curve bends to meet it just outside. */
    public static EditableCurve draw(EditableCurve curve, Polyline cents) {
        double from = Math.max(0, cents.start() - EditRange.FADE_SECONDS);
        double fadeIn = Math.max(0, cents.start() - from);
        EditRange range = new EditRange(from, cents.end() + EditRange.FADE_SECONDS, fadeIn, EditRange.FADE_SECONDS);
        double startGap = cents.valueAt(cents.start()) - curve.centsAt(cents.start());
        double endGap = cents.valueAt(cents.end()) - curve.centsAt(cents.end());
        return curve.replace(range, cents.times(), (time, old) -> {
            if (time < cents.start()) {
                return old + startGap;
            }
            return time > cents.end() ? old + endGap : cents.valueAt(time);
        });
    }

    /** Makes a line in cents the curve within a range. */
    public static EditableCurve paste(EditableCurve curve, EditRange range, Polyline cents) {
        return curve.replace(range, cents.times(), (time, old) -> cents.valueAt(time));
    }

    /** Raises one point by some cents. The curve follows less and less, up to {@code reachSeconds} either side. */
    public static EditableCurve movePoint(EditableCurve curve, double seconds, double reachSeconds, double cents) {
        EditRange range = new EditRange(seconds - reachSeconds, seconds + reachSeconds, reachSeconds, reachSeconds);
        return curve.change(range, (time, old) -> old + cents);
    }

    /** Multiplies the deviation from the range's mean. */
    public static EditableCurve scale(EditableCurve curve, EditRange range, double factor) {
        double mean = curve.meanCents(range.from(), range.to());
        return curve.change(range, (time, old) -> mean + factor * (old - mean));
    }

    /** Holds the range's mean speed. */
    public static EditableCurve flatten(EditableCurve curve, EditRange range) {
        double mean = curve.meanCents(range.from(), range.to());
        return curve.replace(range, new double[0], (time, old) -> mean);
    }

    /** Keeps the wow up to a rate, and removes all from twice that rate. */
    public static EditableCurve smooth(EditableCurve curve, EditRange range, double keptHz) {
        if (!(keptHz > 0)) {
            throw new IllegalArgumentException("rate " + keptHz + " Hz is not positive");
        }
        double seconds = range.to() - range.from();
        int rows = (int) Math.max(ROWS_PER_CYCLE, Math.min(MAX_ROWS, Math.ceil(seconds * keptHz * ROWS_PER_CYCLE)));
        double step = seconds / rows;
        double[] times = new double[rows];
        double[] cents = new double[rows];
        Arrays.setAll(times, row -> range.from() + (row + 0.5) * step);
        // The mean over each row's span, since a plain sample would alias flutter down into what is kept.
        Arrays.setAll(cents, row -> curve.meanCents(times[row] - step / 2, times[row] + step / 2));
        double pass = Math.max(0.02 / rows, keptHz * step);
        return paste(curve, range, new Polyline(times, Series.lowPass(cents, pass, 2 * pass)));
    }
}
