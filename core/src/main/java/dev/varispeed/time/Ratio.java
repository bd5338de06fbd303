package dev.varispeed.time;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact positive fraction in lowest terms. */
public record Ratio(BigInteger numerator, BigInteger denominator) {
    public Ratio {
        BigInteger common = numerator.gcd(denominator);
        numerator = numerator.divide(common);
        denominator = denominator.divide(common);
    }

    public static Ratio of(long numerator, long denominator) {
        return new Ratio(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    /** A double read as the shortest decimal that rounds to it, so that 0.7 is seven tenths. */
    public static Ratio ofDecimal(double value) {
        if (value == Math.rint(value) && value < 0x1p53) {
            return of((long) value, 1);
        }
        // Double.toString is not always shortest before Java 19.
        BigDecimal exact = new BigDecimal(value);
        BigDecimal shortest = exact;
        for (int digits = 1; digits <= 17; digits++) {
            shortest = exact.round(new MathContext(digits));
            if (shortest.doubleValue() == value) {
                break;
            }
        }
        BigInteger power = BigInteger.TEN.pow(Math.abs(shortest.scale()));
        return shortest.scale() >= 0
                ? new Ratio(shortest.unscaledValue(), power)
                : new Ratio(shortest.unscaledValue().multiply(power), BigInteger.ONE);
    }

    public Ratio times(Ratio other) {
        return new Ratio(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    /** This times two to a power. */
    public Ratio scaled(int exponent) {
        return new Ratio(numerator.shiftLeft(Math.max(0, exponent)), denominator.shiftLeft(Math.max(0, -exponent)));
    }

    public Ratio reciprocal() {
        return new Ratio(denominator, numerator);
    }

    public boolean isOne() {
        return numerator.equals(denominator);
    }

    /** Whether both parts are at most this many bits long. */
    public boolean fitsIn(int bits) {
        return numerator.bitLength() <= bits && denominator.bitLength() <= bits;
    }
}
