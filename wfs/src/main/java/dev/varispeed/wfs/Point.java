package dev.varispeed.wfs;

/** A place in the plane of the loudspeakers, in metres, at most 10 km from either axis. */
public record Point(double x, double y) {
    private static final double FARTHEST = 10_000;

    /** Checks the range. */
    public Point {
        requireInRange(x, y);
    }

    static void requireInRange(double x, double y) {
        if (!(Math.abs(x) <= FARTHEST && Math.abs(y) <= FARTHEST)) {
            throw new IllegalArgumentException("position " + x + ", " + y + " is outside -10000 to 10000 m");
        }
    }

    /** In metres. */
    public double distanceTo(Point other) {
        return Math.hypot(x - other.x, y - other.y);
    }
}
