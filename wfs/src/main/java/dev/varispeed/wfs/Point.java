package dev.varispeed.wfs;

/**
 * A place in the plane of the loudspeakers, in metres, at most 10 km from either axis.
 *
 * @param x in metres
 * @param y in metres
 */
public record Point(double x, double y) {
    private static final double MAX_METRES = 10_000;

    /**
     * Checks the range.
     *
     * @param x in metres
     * @param y in metres
     * @throws IllegalArgumentException if a value is outside its range
     */
    public Point {
        requireInRange(x, y);
    }

    static void requireInRange(double x, double y) {
        if (!(Math.abs(x) <= MAX_METRES && Math.abs(y) <= MAX_METRES)) {
            throw new IllegalArgumentException("position " + x + ", " + y + " is outside -10000 to 10000 m");
        }
    }

    /**
     * Measures the straight line to another place.
     *
     * @param other another place
     * @return the distance in metres
     */
    public double distanceTo(Point other) {
        return Math.hypot(x - other.x, y - other.y);
    }
}
