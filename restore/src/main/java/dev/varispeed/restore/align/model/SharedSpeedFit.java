package dev.varispeed.restore.align.model;

import dev.varispeed.restore.signal.Medians;
import java.util.ArrayList;
import java.util.List;

/** Weighted least squares for runs that share one speed, each with a lag of its own. */
public final class SharedSpeedFit {
    /** Tukey's biweight gives nothing to a point this many standard deviations out. */
    private static final double OUTLIER_SIGMAS = 4.685;

    private static final double SMALLEST_SIGMA = 0.02;

    private SharedSpeedFit() {}

    /** The shared speed. A guess counts as much as one more typical point, {@code lever} samples from its run's centre. */
    public static double speed(List<MatchRun> runs, double guess, double lever) {
        double spread = Double.MIN_NORMAL;
        double rise = 0;
        double weight = 0;
        int count = 0;
        for (MatchRun run : runs) {
            MatchPoint centroid = run.centroid();
            for (MatchPoint point : run.points()) {
                double elapsed = point.time() - centroid.time();
                spread += point.weight() * elapsed * elapsed;
                rise += point.weight() * elapsed * (point.lag(guess) - centroid.lag(guess));
            }
            weight += centroid.weight();
            count += run.points().size();
        }
        return guess + rise / (spread + lever * lever * weight / Math.max(1, count));
    }

    /** A line for each run, all at one speed, fitted so that stray points do not count. */
    public static List<TimeMap> lines(List<MatchRun> runs, double guess) {
        double speed = speed(runs, guess, 1);
        List<MatchRun> trusted = runs;
        for (int round = 0; round < 3; round++) {
            List<MatchRun> reweighted = new ArrayList<>();
            for (MatchRun run : runs) {
                reweighted.add(reweigh(run, speed));
            }
            trusted = reweighted;
            speed = speed(trusted, speed, 1);
        }
        List<TimeMap> lines = new ArrayList<>();
        for (MatchRun run : trusted) {
            lines.add(TimeMap.line(speed, run.centroid().lag(speed)));
        }
        return lines;
    }

    /** The weighted RMS distance of the points from their maps. */
    public static double residual(List<MatchRun> runs, List<TimeMap> maps) {
        double squares = 0;
        double weight = Double.MIN_NORMAL;
        for (int i = 0; i < runs.size(); i++) {
            for (MatchPoint point : runs.get(i).points()) {
                squares +=
                        point.weight() * Math.pow(point.position() - maps.get(i).at(point.time()), 2);
                weight += point.weight();
            }
        }
        return Math.sqrt(squares / weight);
    }

    private static MatchRun reweigh(MatchRun run, double speed) {
        double[] lags = run.points().stream().mapToDouble(p -> p.lag(speed)).toArray();
        double centre = Medians.median(lags);
        double limit = OUTLIER_SIGMAS * Math.max(SMALLEST_SIGMA, Medians.sigma(lags));
        List<MatchPoint> points = new ArrayList<>();
        for (MatchPoint point : run.points()) {
            double trust = Math.max(0, 1 - Math.pow((point.lag(speed) - centre) / limit, 2));
            points.add(new MatchPoint(point.time(), point.position(), point.weight() * trust * trust));
        }
        return new MatchRun(points);
    }
}
