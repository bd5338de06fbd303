package dev.varispeed.design.kernel;

import dev.varispeed.Filter;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;

/** Operations on a kernel's segments. Each is a polynomial, lowest power first, over -1/2 to 1/2. */
public final class Polynomials {
    private static final int MAX_FLAT_COEFFICIENTS = 1 << 20;

    /** Multiplications. With the limit above, it has a huge filter file refused at once. */
    private static final double MAX_FLATTENING_WORK = 1e9;

    /** Coefficients closer than this count as equal. */
    private static final double ROUNDING_TOLERANCE = 1e-11;

    private Polynomials() {}

    /** Horner's rule. */
    public static double valueAt(double[] polynomial, double x) {
        double value = 0;
        for (int m = polynomial.length - 1; m >= 0; m--) {
            value = value * x + polynomial[m];
        }
        return value;
    }

    /** Adds the product of a polynomial and {@code constant + slope x} to a sum that has room for it. */
    static void addProduct(double[] sum, double[] polynomial, double constant, double slope) {
        for (int m = 0; m < sum.length; m++) {
            sum[m] += constant * polynomial[m] + (m > 0 ? slope * polynomial[m - 1] : 0);
        }
    }

    /** The same impulse response with the FIR folded into the kernel. */
    public static Filter flatten(Filter filter) {
        double[] fir = filter.fir();
        double[][] segments = filter.segments();
        int stride = filter.segmentsPerSample();
        long count = (fir.length - 1L) * stride + segments.length;
        int terms = filter.order() + 1;
        if (count * terms > MAX_FLAT_COEFFICIENTS
                || (long) stride * filter.oversampling() > MAX_FLAT_COEFFICIENTS
                || (double) fir.length * segments.length * terms > MAX_FLATTENING_WORK) {
            throw new IllegalArgumentException(
                    "the FIR and the kernel together are too large: they make " + count * terms + " coefficients, "
                            + (long) stride * filter.oversampling() + " segments to a sample");
        }
        double[][] flat = new double[(int) count][terms];
        for (int n = 0; n < fir.length; n++) {
            for (int j = 0; j < segments.length; j++) {
                addProduct(flat[n * stride + j], segments[j], fir[n], 0);
            }
        }
        return Filter.of(stride * filter.oversampling(), flat);
    }

    /** Fits a Farrow kernel to a family of FIRs, given by the place x in the segments, at Chebyshev's nodes. */
    public static double[][] fit(int order, DoubleFunction<double[]> tapsAt) {
        // Four nodes more than the fit needs make it a truncated Chebyshev series, which is nearly minimax.
        double[] places = new double[order + 5];
        double[][] values = new double[places.length][];
        for (int i = 0; i < places.length; i++) {
            places[i] = Math.sin(Math.PI * (i - (places.length - 1) / 2.0) / places.length) / 2;
            values[i] = tapsAt.apply(places[i]);
        }
        return fit(order, places, values);
    }

    /** Fits each segment, by least squares, to its column of values at the places. */
    public static double[][] fit(int order, double[] places, double[][] values) {
        double[][] powers = new double[places.length][order + 1];
        for (int i = 0; i < places.length; i++) {
            for (int m = 0; m <= order; m++) {
                powers[i][m] = Math.pow(places[i], m);
            }
        }
        return symmetrise(new QRDecomposition(new Array2DRowRealMatrix(powers, false))
                .getSolver()
                .solve(new Array2DRowRealMatrix(values, false))
                .transpose()
                .getData());
    }

    /** Straight lines between the values of a function of time, from -count/2 to count/2 segments. */
    public static double[][] table(int count, DoubleUnaryOperator function) {
        double[][] segments = new double[count][];
        double start = function.applyAsDouble(-count / 2.0);
        for (int j = 0; j < count; j++) {
            double end = function.applyAsDouble(j + 1 - count / 2.0);
            segments[j] = new double[] {(start + end) / 2, end - start};
            start = end;
        }
        return segments;
    }

    /** The even part of a kernel, which removes the rounding errors from one that should be symmetric. */
    static double[][] symmetrise(double[][] segments) {
        double[][] even = new double[segments.length][segments[0].length];
        for (int j = 0; j < even.length; j++) {
            for (int m = 0; m < even[j].length; m++) {
                even[j][m] = (segments[j][m] + (m % 2 == 0 ? 1 : -1) * segments[even.length - 1 - j][m]) / 2;
            }
        }
        return even;
    }

    /** Whether a kernel is its own mirror image. */
    public static boolean isSymmetric(double[][] segments) {
        return nearlyEqual(segments, symmetrise(segments));
    }

    /** Whether two kernels have the same shape and differ by no more than rounding. */
    public static boolean nearlyEqual(double[][] first, double[][] second) {
        if (first.length != second.length || first[0].length != second[0].length) {
            return false;
        }
        for (int j = 0; j < first.length; j++) {
            for (int m = 0; m < first[j].length; m++) {
                if (Math.abs(first[j][m] - second[j][m]) > ROUNDING_TOLERANCE) {
                    return false;
                }
            }
        }
        return true;
    }
}
