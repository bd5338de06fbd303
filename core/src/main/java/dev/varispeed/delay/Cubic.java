package dev.varispeed.delay;

/** A cubic in time that can be set again without allocating. */
public final class Cubic {
    private double c0;
    private double c1;
    private double c2;
    private double c3;

    public void set(double c0, double c1, double c2, double c3) {
        // One sum is enough: it is finite only if every term is.
        if (!Double.isFinite(c0 + c1 + c2 + c3)) {
            throw new IllegalArgumentException(
                    "coefficients " + c0 + ", " + c1 + ", " + c2 + " and " + c3 + " are not all finite");
        }
        this.c0 = c0;
        this.c1 = c1;
        this.c2 = c2;
        this.c3 = c3;
    }

    /** Moves time zero to {@code time}. */
    public void advance(double time) {
        set(at(time), slopeAt(time), bendAt(time), c3);
    }

    public double at(double time) {
        return c0 + time * (c1 + time * (c2 + time * c3));
    }

    double slopeAt(double time) {
        return c1 + time * (2 * c2 + 3 * time * c3);
    }

    /** Half the second derivative. */
    double bendAt(double time) {
        return c2 + 3 * time * c3;
    }

    /** A sixth of the third derivative. */
    double twist() {
        return c3;
    }

    /** No slope between {@code time} and {@code span} later is steeper than this. */
    double steepest(double time, double span) {
        return Math.abs(slopeAt(time)) + span * (2 * Math.abs(bendAt(time)) + 3 * span * Math.abs(c3));
    }
}
