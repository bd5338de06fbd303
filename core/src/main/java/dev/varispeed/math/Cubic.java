package dev.varispeed.math;

/** A cubic in time that can be set again without allocating. */
public final class Cubic {
    private double c0;
    private double c1;
    private double c2;
    private double c3;

    public void set(double c0, double c1, double c2, double c3) {
        this.c0 = c0;
        this.c1 = c1;
        this.c2 = c2;
        this.c3 = c3;
    }

    /** Becomes {@code offset + scale * other(time + t)}. The other cubic may be this one. */
    public void set(Cubic other, double time, double scale, double offset) {
        set(
                offset + scale * other.at(time),
                scale * other.linearAt(time),
                scale * other.quadraticAt(time),
                scale * other.c3);
    }

    public double at(double time) {
        return c0 + time * (c1 + time * (c2 + time * c3));
    }

    /** The linear term of the Taylor series about a time: the slope. */
    public double linearAt(double time) {
        return c1 + time * (2 * c2 + 3 * time * c3);
    }

    /** Its quadratic term: half the second derivative. */
    public double quadraticAt(double time) {
        return c2 + 3 * time * c3;
    }

    public double constant() {
        return c0;
    }

    public double linear() {
        return c1;
    }

    public double quadratic() {
        return c2;
    }

    public double cubic() {
        return c3;
    }

    /** No slope between time zero and {@code span} is steeper than this. */
    public double maxSlope(double span) {
        // The slope is a parabola, which strays from its chord by a quarter of its own quadratic term.
        double first = Math.abs(c1);
        double last = Math.abs(linearAt(span));
        return (first > last ? first : last) + 0.75 * span * span * Math.abs(c3);
    }
}
