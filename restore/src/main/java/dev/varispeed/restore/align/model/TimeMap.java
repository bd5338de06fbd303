package dev.varispeed.restore.align.model;

import java.util.Arrays;

/**
 * Position as a smooth, rising function of time: a steady speed plus a lag, which is a quadratic B-spline on evenly
 * spaced knots and is held beyond them. Its speed is thus linear between rows, just as a speed curve's is.
 */
public final class TimeMap {
    /** No recorder strays this far from its mean speed; the limit keeps a wild estimate from running backward. */
    private static final double STEEPEST_LAG = 0.2;

    private final double speed;
    private final double firstKnot;
    private final double spacing;
    private final double[] lags;

    public TimeMap(double speed, double firstKnot, double spacing, double[] lags) {
        this.speed = speed;
        this.firstKnot = firstKnot;
        this.spacing = spacing;
        this.lags = lags.clone();
        for (int knot = 1; knot < lags.length; knot++) {
            double previous = this.lags[knot - 1];
            double most = STEEPEST_LAG * spacing;
            this.lags[knot] = Math.max(previous - most, Math.min(previous + most, lags[knot]));
        }
    }

    public static TimeMap line(double speed, double lag) {
        return new TimeMap(speed, 0, 1, new double[] {lag});
    }

    /** A smooth map through a run, which follows changes that take longer than about six times {@code scale}. */
    public static TimeMap through(MatchRun run, double speed, double spacing, double scale) {
        double[] lags = new double[(int) Math.round(run.span().length() / spacing) + 1];
        double[] weights = new double[lags.length];
        for (MatchPoint point : run.points()) {
            int knot = (int) Math.round((point.time() - run.first().time()) / spacing);
            weights[knot] += point.weight();
            lags[knot] += (point.lag(speed) - lags[knot]) * point.weight() / weights[knot];
        }
        return new TimeMap(
                speed, run.first().time(), spacing, WhittakerSmoother.smooth(lags, weights, scale / spacing));
    }

    /** The steady part of the speed. */
    public double speed() {
        return speed;
    }

    public double at(double time) {
        double place = (time - firstKnot) / spacing;
        long knot = Math.round(place);
        double x = place - (double) knot;
        double before = lag(knot - 1);
        double after = lag(knot + 1);
        double bend = before - 2 * lag(knot) + after;
        return speed * time + lag(knot) + x * (after - before) / 2 + (x * x + 0.25) * bend / 2;
    }

    public double speedAt(double time) {
        double place = (time - firstKnot) / spacing;
        long knot = Math.round(place);
        double x = place - (double) knot;
        return speed + ((0.5 - x) * (lag(knot) - lag(knot - 1)) + (0.5 + x) * (lag(knot + 1) - lag(knot))) / spacing;
    }

    /** The time at which the map reaches a position, to well within a sample. */
    public double timeAt(double position) {
        double time = 0;
        for (int step = 0; step < 16; step++) {
            time += (position - at(time)) / speed;
        }
        return time;
    }

    /** The times inside a span at which the speed has a corner. */
    double[] corners(SampleSpan span) {
        double[] corners = new double[lags.length == 1 ? 0 : lags.length + 1];
        Arrays.setAll(corners, knot -> firstKnot + (knot - 0.5) * spacing);
        return Arrays.stream(corners)
                .filter(time -> time > span.from() && time < span.to())
                .toArray();
    }

    public TimeMap shifted(double samples) {
        return new TimeMap(
                speed,
                firstKnot,
                spacing,
                Arrays.stream(lags).map(lag -> lag + samples).toArray());
    }

    private double lag(long knot) {
        return lags[(int) Math.max(0, Math.min(lags.length - 1, knot))];
    }
}
