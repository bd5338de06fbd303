package dev.varispeed.wfs.motion;

/** A stretch of motion in which each coordinate is a cubic in time. Live motion refills its segments. */
public final class PathSegment {
    private static final int SPEED_PROBES = 32;

    private final double[] x = new double[4];
    private final double[] y = new double[4];
    private double origin;
    private double end;
    private double topSpeed;

    /** Stays at one place until {@code end}. */
    public static PathSegment hold(double x, double y, double end) {
        PathSegment segment = new PathSegment();
        segment.x[0] = x;
        segment.y[0] = y;
        segment.end = end;
        return segment;
    }

    /** Becomes the segment from {@code start} to {@code end} whose ends have these positions and velocities. */
    void set(double start, double end, PathKnot from, PathKnot to) {
        this.origin = start;
        this.end = end;
        double span = end - start;
        hermite(x, from.x, from.velocityX, to.x, to.velocityX, span);
        hermite(y, from.y, from.velocityY, to.y, to.velocityY, span);
        double fastest = 0;
        for (int probe = 0; probe <= SPEED_PROBES; probe++) {
            double time = span * probe / SPEED_PROBES;
            double alongX = slope(x, time);
            double alongY = slope(y, time);
            fastest = Math.max(fastest, alongX * alongX + alongY * alongY);
        }
        topSpeed = Math.sqrt(fastest);
    }

    private static void hermite(double[] cubic, double from, double fromSlope, double to, double toSlope, double span) {
        double chord = (to - from) / span;
        cubic[0] = from;
        cubic[1] = fromSlope;
        cubic[2] = (2 * (chord - fromSlope) + (chord - toSlope)) / span;
        cubic[3] = ((fromSlope - chord) + (toSlope - chord)) / span / span;
    }

    private static double slope(double[] cubic, double time) {
        return cubic[1] + time * (2 * cubic[2] + 3 * time * cubic[3]);
    }

    private static double value(double[] cubic, double time) {
        return cubic[0] + time * (cubic[1] + time * (cubic[2] + time * cubic[3]));
    }

    public double xAt(double seconds) {
        return value(x, seconds - origin);
    }

    public double yAt(double seconds) {
        return value(y, seconds - origin);
    }

    /** In seconds; infinite for the last segment of a path. */
    public double end() {
        return end;
    }

    /** In metres a second; zero where the source is still. */
    public double topSpeed() {
        return topSpeed;
    }

    /** A bound on the distance from a point: a cubic stays within the hull of its Bezier points. */
    double farthestFrom(double pointX, double pointY) {
        double farthest = Math.hypot(x[0] - pointX, y[0] - pointY);
        if (topSpeed == 0) {
            return farthest;
        }
        double span = end - origin;
        double endX = xAt(end) - pointX;
        double endY = yAt(end) - pointY;
        double second = Math.hypot(x[0] + x[1] * span / 3 - pointX, y[0] + y[1] * span / 3 - pointY);
        double third = Math.hypot(endX - slope(x, span) * span / 3, endY - slope(y, span) * span / 3);
        return Math.max(Math.max(farthest, second), Math.max(third, Math.hypot(endX, endY)));
    }
}
