package dev.varispeed.restore.align;

import dev.varispeed.restore.signal.Medians;
import java.util.List;

/** Measurements in order of time, at least one, with no jump among them. */
record Run(List<Point> points) {
    Point first() {
        return points.get(0);
    }

    Point last() {
        return points.get(points.size() - 1);
    }

    Span span() {
        return new Span(first().time(), last().time());
    }

    double weight() {
        return points.stream().mapToDouble(Point::weight).sum();
    }

    /** The first few points. */
    Run head(int count) {
        return new Run(points.subList(0, Math.min(count, points.size())));
    }

    /** The last few points. */
    Run tail(int count) {
        return new Run(points.subList(Math.max(0, points.size() - count), points.size()));
    }

    double medianLag(double speed) {
        return Medians.median(points.stream().mapToDouble(p -> p.lag(speed)).toArray());
    }

    /** The weighted mean of the points. */
    Point centroid() {
        double time = 0;
        double position = 0;
        for (Point point : points) {
            time += point.weight() * point.time();
            position += point.weight() * point.position();
        }
        double weight = weight();
        return new Point(time / weight, position / weight, weight);
    }
}
