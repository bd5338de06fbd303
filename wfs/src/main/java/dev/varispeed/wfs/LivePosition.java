package dev.varispeed.wfs;

import dev.varispeed.wfs.drive.ArrayGeometry;

/**
 * A position that any thread may set while the renderer runs, without locking or allocating.
 *
 * <p>The source follows smoothly, about 60 ms behind and never faster than its top speed, so a jump does not click.
 */
public final class LivePosition implements Motion {
    private final double rangeMetres;
    private final double topSpeed;

    /** Two floats in one word, so that x and y always belong together. */
    private volatile long packed;

    /**
     * Starts at a point.
     *
     * @param start the first position
     * @param rangeMetres how far from the array's centre the source may go, up to 10 km; it sizes the delay line, and a
     *     position beyond it is drawn in
     * @param topSpeed in metres a second, below the speed of sound
     * @throws IllegalArgumentException if a value is out of range
     */
    public LivePosition(Point start, double rangeMetres, double topSpeed) {
        if (!(rangeMetres > 0 && rangeMetres <= 10_000)) {
            throw new IllegalArgumentException("range " + rangeMetres + " is outside 0 to 10000 m");
        }
        if (!(topSpeed > 0 && topSpeed < ArrayGeometry.SOUND_SPEED)) {
            throw new IllegalArgumentException("top speed " + topSpeed + " is not between 0 and 343 m/s");
        }
        this.rangeMetres = rangeMetres;
        this.topSpeed = topSpeed;
        moveTo(start.x(), start.y());
    }

    /**
     * Sets where the source is to go, in metres.
     *
     * @param x in metres
     * @param y in metres
     * @throws IllegalArgumentException if a value is out of range
     */
    public void moveTo(double x, double y) {
        Point.requireInRange(x, y);
        packed = (long) Float.floatToRawIntBits((float) x) << Integer.SIZE
                | Integer.toUnsignedLong(Float.floatToRawIntBits((float) y));
    }

    @Override
    public double topSpeed() {
        return topSpeed;
    }

    double rangeMetres() {
        return rangeMetres;
    }

    /** Writes the latest x and y, drawn in to the range around a centre. */
    void read(Point centre, double[] position) {
        long latest = packed;
        double x = Float.intBitsToFloat((int) (latest >> Integer.SIZE)) - centre.x();
        double y = Float.intBitsToFloat((int) latest) - centre.y();
        double share = Math.min(1, rangeMetres / Math.sqrt(x * x + y * y));
        position[0] = centre.x() + share * x;
        position[1] = centre.y() + share * y;
    }
}
