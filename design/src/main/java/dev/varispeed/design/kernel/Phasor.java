package dev.varispeed.design.kernel;

/** The cosine and sine of an evenly rising angle, by rotation. */
public final class Phasor {
    private final double stepCos;
    private final double stepSin;
    private double cos;
    private double sin;

    /** Both angles are in radians. */
    public Phasor(double start, double step) {
        stepCos = Math.cos(step);
        stepSin = Math.sin(step);
        cos = Math.cos(start);
        sin = Math.sin(start);
    }

    public double cos() {
        return cos;
    }

    public double sin() {
        return sin;
    }

    /** Adds one step to the angle. */
    public void advance() {
        double next = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = next;
    }
}
