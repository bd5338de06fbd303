package dev.varispeed.restore.align.model;

import dev.varispeed.restore.signal.Medians;
import java.util.List;

/** Measurements in order of time, at least one, with no jump among them. */
public record MatchRun(List<MatchPoint> points) {
    public MatchPoint first() {
        return points.get(0);
    }

    public MatchPoint last() {
        return points.get(points.size() - 1);
    }

    public SampleSpan span() {
        return new SampleSpan(first().time(), last().time());
    }

    public double weight() {
        return points.stream().mapToDouble(MatchPoint::weight).sum();
    }

    /** The first few points. */
    MatchRun head(int count) {
        return new MatchRun(points.subList(0, Math.min(count, points.size())));
    }

    /** The last few points. */
    MatchRun tail(int count) {
        return new MatchRun(points.subList(Math.max(0, points.size() - count), points.size()));
    }

    double medianLag(double speed) {
        return Medians.median(points.stream().mapToDouble(p -> p.lag(speed)).toArray());
    }

    /** The weighted mean of the points. */
    MatchPoint centroid() {
        double time = 0;
        double position = 0;
        for (MatchPoint point : points) {
            time += point.weight() * point.time();
            position += point.weight() * point.position();
        }
        double weight = weight();
        return new MatchPoint(time / weight, position / weight, weight);
    }
}
