package dev.varispeed.restore.trace;

/** The frequency of one partial over time. All traces share one grid of rows. The arrays are not copied. */
public final class Trace {
    /** Rows a second: enough for flutter of 40 Hz. */
    public static final int ROW_RATE = 200;

    private final int firstRow;
    private final double[] hertz;
    private final double[] weights;

    /** The weights are positive, and go as the inverse of each row's variance in cents. */
    public Trace(int firstRow, double[] hertz, double[] weights) {
        this.firstRow = firstRow;
        this.hertz = hertz;
        this.weights = weights;
    }

    /** A row holds the mean frequency between two samples at the row rate, so its time lies between them. */
    public static double secondsOf(int row) {
        return (row + 0.5) / ROW_RATE;
    }

    public int firstRow() {
        return firstRow;
    }

    /** One past the last row. */
    public int endRow() {
        return firstRow + hertz.length;
    }

    public double[] hertz() {
        return hertz;
    }

    public double[] weights() {
        return weights;
    }
}
