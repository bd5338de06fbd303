package dev.varispeed.math;

/** A running sum kept in two doubles (about 106 bits), so that positions hours into a stream keep their fractions. */
public final class DoubleDouble {
    private static final double SPLITTER = (1 << 27) + 1;

    private double high;
    private double low;

    /** The nearest double. */
    public double high() {
        return high;
    }

    /** What {@link #high} leaves over. */
    public double low() {
        return low;
    }

    public void set(double newHigh, double newLow) {
        high = newHigh;
        low = newLow;
    }

    public void set(DoubleDouble other) {
        set(other.high, other.low);
    }

    /** The sum less a nearby value, with no loss from the digits that they share. */
    public double minus(double value) {
        return (high - value) + low;
    }

    /** Knuth's two-sum. */
    public void add(double value) {
        double sum = high + value;
        double share = sum - high;
        double error = (high - (sum - share)) + (value - share) + low;
        high = sum + error;
        low = error - (high - sum);
    }

    public void add(DoubleDouble other) {
        double rest = other.low;
        add(other.high);
        add(rest);
    }

    /** Becomes {@code speed * t + slope * t^2 / 2}; t may be this sum itself. */
    public void setParabola(DoubleDouble t, double speed, double slope) {
        double timeHigh = t.high;
        double timeLow = t.low;
        set(speed, 0);
        addProduct(slope / 2, timeHigh);
        multiply(timeHigh);
        add(timeLow * (speed + slope * timeHigh));
    }

    public void addProduct(double a, double b) {
        double product = a * b;
        add(product);
        add(productError(a, b, product));
    }

    public void multiply(double factor) {
        double rest = low * factor;
        double whole = high;
        set(0, 0);
        addProduct(whole, factor);
        add(rest);
    }

    public void divide(double divisor) {
        double quotient = high / divisor;
        addProduct(-quotient, divisor);
        set(high / divisor, 0);
        add(quotient);
    }

    /** Dekker's product, since {@code Math.fma} is very slow on a processor without the instruction. */
    private static double productError(double a, double b, double product) {
        double aHigh = a * SPLITTER - (a * SPLITTER - a);
        double bHigh = b * SPLITTER - (b * SPLITTER - b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    }
}
