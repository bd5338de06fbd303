package dev.varispeed.wfs.motion;

import java.util.Arrays;

/** A path through given rows, held before the first and after the last. */
public final class SplinePath implements SourcePath {
    private final double[] times;

    /** Segment i ends at row i. */
    private final PathSegment[] segments;

    private final double topSpeed;

    /** The segment last found. It is only a hint, so threads may share it without a lock. */
    private int latest;

    /** Looks at one place on a path. */
    public interface Visitor {
        /** Returns how far along the path, in metres, the next place may be. */
        double visit(double x, double y, boolean moves);
    }

    /** The times rise. A smooth path has a continuous velocity, and a straight one turns at its rows. */
    public SplinePath(double[] times, double[] x, double[] y, boolean smooth) {
        int rows = times.length;
        this.times = times.clone();
        segments = new PathSegment[rows + 1];
        segments[0] = PathSegment.hold(x[0], y[0], times[0]);
        segments[rows] = PathSegment.hold(x[rows - 1], y[rows - 1], Double.POSITIVE_INFINITY);
        PathKnot from = new PathKnot();
        PathKnot to = new PathKnot();
        for (int row = 1; row < rows; row++) {
            if (smooth) {
                setSmooth(from, x, y, row - 1);
                setSmooth(to, x, y, row);
            } else {
                from.set(x[row - 1], y[row - 1], chord(x, row), chord(y, row));
                to.set(x[row], y[row], chord(x, row), chord(y, row));
            }
            segments[row] = new PathSegment();
            segments[row].set(times[row - 1], times[row], from, to);
        }
        topSpeed =
                Arrays.stream(segments).mapToDouble(PathSegment::topSpeed).max().orElseThrow();
    }

    private double chord(double[] values, int row) {
        return (values[row] - values[row - 1]) / (times[row] - times[row - 1]);
    }

    private void setSmooth(PathKnot knot, double[] x, double[] y, int row) {
        int before = Math.max(row, 1);
        int after = Math.min(row + 1, times.length - 1);
        if ((chord(x, before) == 0 && chord(y, before) == 0) || (chord(x, after) == 0 && chord(y, after) == 0)) {
            // Two rows at one place are a pause, which must not be overshot.
            knot.set(x[row], y[row], 0, 0);
            return;
        }
        // The velocity of the chord between the neighbours, as in a Catmull-Rom spline.
        double span = times[after] - times[before - 1];
        knot.set(x[row], y[row], (x[after] - x[before - 1]) / span, (y[after] - y[before - 1]) / span);
    }

    @Override
    public PathSegment segmentAt(double seconds) {
        // The loudspeakers ask in turn, for much the same times.
        int index = latest;
        if (!(seconds < segments[index].end() && (index == 0 || seconds >= times[index - 1]))) {
            // Adding zero turns -0.0 into 0.0, which the search would tell apart.
            int found = Arrays.binarySearch(times, seconds + 0.0);
            index = found >= 0 ? found + 1 : -found - 1;
            latest = index;
        }
        return segments[index];
    }

    /** The highest speed on the way from the row before to this row. */
    public double speedBefore(int row) {
        return segments[row].topSpeed();
    }

    @Override
    public double topSpeed() {
        return topSpeed;
    }

    /** Visits places along the path, and the start of every segment. */
    public void walk(double fromSeconds, Visitor visitor) {
        for (double time = fromSeconds; time < Double.POSITIVE_INFINITY; ) {
            PathSegment segment = segmentAt(time);
            boolean moves = segment.topSpeed() > 0;
            double step = visitor.visit(segment.xAt(time), segment.yAt(time), moves);
            time = moves
                    ? Math.min(segment.end(), Math.max(time + step / segment.topSpeed(), Math.nextUp(time)))
                    : segment.end();
        }
    }

    /** No point of the path lies farther from this one. */
    public double farthestFrom(double x, double y) {
        return Arrays.stream(segments)
                .mapToDouble(segment -> segment.farthestFrom(x, y))
                .max()
                .orElseThrow();
    }
}
