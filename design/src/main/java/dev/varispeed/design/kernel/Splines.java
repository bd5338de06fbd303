package dev.varispeed.design.kernel;

import dev.varispeed.Filter;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;

/** The closed-form kernels whose support is one sample more than their order. */
public final class Splines {
    private Splines() {}

    /** Segment j is the Lagrange polynomial of node j. */
    public static double[][] lagrange(int order) {
        double[][] segments = new double[order + 1][order + 1];
        for (int j = 0; j <= order; j++) {
            segments[j][0] = 1;
            for (int i = 0; i <= order; i++) {
                if (i != j) {
                    double[] product = new double[order + 1];
                    Polynomials.addProduct(product, segments[j], (i - order / 2.0) / (i - j), 1.0 / (i - j));
                    segments[j] = product;
                }
            }
        }
        return Polynomials.symmetrise(segments);
    }

    /** By the Cox-de Boor recurrence. */
    public static double[][] bSpline(int order) {
        double[][] segments = new double[1][order + 1];
        segments[0][0] = 1;
        for (int n = 1; n <= order; n++) {
            double[][] next = new double[n + 1][order + 1];
            for (int j = 0; j < n; j++) {
                Polynomials.addProduct(next[j], segments[j], (j + 0.5) / n, 1.0 / n);
                Polynomials.addProduct(next[j + 1], segments[j], (n - j - 0.5) / n, -1.0 / n);
            }
            segments = next;
        }
        return Polynomials.symmetrise(segments);
    }

    /** The B-spline plus its even derivatives, weighted by Blu, Thévenaz and Unser's recurrence. */
    public static double[][] oMoms(int order) {
        double[] previous = new double[order / 2 + 1];
        previous[0] = 1;
        double[] weights = previous.clone();
        for (int support = 2; support <= order; support++) {
            double[] next = weights.clone();
            Polynomials.addProduct(next, previous, 0, 1 / (4.0 * (4 * support * support - 1)));
            previous = weights;
            weights = next;
        }
        double[][] segments = new double[order + 1][order + 1];
        double[][] derivative = bSpline(order);
        for (double weight : weights) {
            for (int j = 0; j <= order; j++) {
                Polynomials.addProduct(segments[j], derivative[j], weight, 0);
                for (int m = 0; m <= order; m++) {
                    derivative[j][m] = m + 2 <= order ? derivative[j][m + 2] * (m + 2) * (m + 1) : 0;
                }
            }
        }
        return segments;
    }

    /**
     * The shortest FIR that undoes a kernel's smoothing so that, for a signal within full scale, no sample is
     * reproduced with more than the given error.
     */
    public static double[] prefilter(double[][] segments, double tolerance) {
        Filter kernel = Filter.of(1, segments);
        int reach = kernel.order() / 2;
        double[] samples = new double[reach + 1];
        Arrays.setAll(samples, kernel::valueAt);
        // The inverse decays by a factor of e in about order / 5 samples, or faster.
        int size = 30 + 14 * kernel.order();
        double[][] convolution = new double[size][size];
        for (int n = 0; n < size; n++) {
            for (int k = Math.max(-reach, n + 1 - size); k <= reach; k++) {
                convolution[n][Math.abs(n - k)] += samples[Math.abs(k)];
            }
        }
        ArrayRealVector impulse = new ArrayRealVector(size);
        impulse.setEntry(0, 1);
        double[] wing = new QRDecomposition(new Array2DRowRealMatrix(convolution, false), -1)
                .getSolver()
                .solve(impulse)
                .toArray();
        for (int kept = 1; kept <= size; kept++) {
            if (interpolationError(wing, kept, samples) <= tolerance) {
                double[] fir = new double[2 * kept - 1];
                Arrays.setAll(fir, n -> wing[Math.abs(n - fir.length / 2)]);
                return fir;
            }
        }
        throw new IllegalArgumentException("at order " + kernel.order() + ", rounding errors keep the prefilter from a"
                + " tolerance of " + tolerance + ": lower the order or raise the tolerance");
    }

    private static double interpolationError(double[] wing, int kept, double[] samples) {
        double error = 0;
        for (int n = 0; n < kept + samples.length; n++) {
            double value = n == 0 ? -1 : 0;
            for (int k = 1 - samples.length; k < samples.length; k++) {
                value += Math.abs(n - k) < kept ? wing[Math.abs(n - k)] * samples[Math.abs(k)] : 0;
            }
            error += (n == 0 ? 1 : 2) * Math.abs(value);
        }
        return error;
    }
}
