package dev.varispeed.design.kernel;

import dev.varispeed.Filter;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;

/** The filter that makes a spline kernel pass through the samples: the inverse of the kernel's own samples. */
public final class SplinePrefilter {
    private SplinePrefilter() {}

    /**
     * The shortest FIR that undoes a kernel's smoothing so that, for a signal within full scale, no sample is
     * reproduced with more than the given error.
     */
    public static double[] shortest(double[][] segments, double tolerance) {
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
