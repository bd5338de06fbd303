package dev.varispeed.restore.align;

import dev.varispeed.restore.signal.Medians;
import java.util.ArrayList;
import java.util.List;

/** Weighted least squares for runs that share one speed, each with a lag of its own. */
final class LineFit {
    /** Tukey's biweight gives nothing to a point this many standard deviations out. */
    private static final double OUTLIER_SIGMAS = 4.685;

    private static final double SMALLEST_SIGMA = 0.02;

    private LineFit() {}

    /** The shared speed. A guess counts as much as one more typical point, {@code lever} samples from its run's centre. */
    static double speed(List<Run> runs, double guess, double lever) {
        double spread = Double.MIN_NORMAL;
        double rise = 0;
        double weight = 0;
        int count = 0;
        for (Run run : runs) {
            Point centroid = run.centroid();
            for (Point point : run.points()) {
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
    static List<Track> lines(List<Run> runs, double guess) {
        double speed = speed(runs, guess, 1);
        List<Run> trusted = runs;
        for (int round = 0; round < 3; round++) {
            List<Run> reweighted = new ArrayList<>();
            for (Run run : runs) {
                reweighted.add(reweigh(run, speed));
            }
            trusted = reweighted;
            speed = speed(trusted, speed, 1);
        }
        List<Track> lines = new ArrayList<>();
        for (Run run : trusted) {
            lines.add(Track.line(speed, run.centroid().lag(speed)));
        }
        return lines;
    }

    /** The weighted RMS distance of the points from their tracks. */
    static double residual(List<Run> runs, List<Track> tracks) {
        double squares = 0;
        double weight = Double.MIN_NORMAL;
        for (int i = 0; i < runs.size(); i++) {
            for (Point point : runs.get(i).points()) {
                squares += point.weight()
                        * Math.pow(point.position() - tracks.get(i).at(point.time()), 2);
                weight += point.weight();
            }
        }
        return Math.sqrt(squares / weight);
    }

    private static Run reweigh(Run run, double speed) {
        double[] lags = run.points().stream().mapToDouble(p -> p.lag(speed)).toArray();
        double centre = Medians.median(lags);
        double limit = OUTLIER_SIGMAS * Math.max(SMALLEST_SIGMA, Medians.sigma(lags));
        List<Point> points = new ArrayList<>();
        for (Point point : run.points()) {
            double trust = Math.max(0, 1 - Math.pow((point.lag(speed) - centre) / limit, 2));
            points.add(new Point(point.time(), point.position(), point.weight() * trust * trust));
        }
        return new Run(points);
    }
}
