package dev.varispeed.design.solver;

import dev.varispeed.design.kernel.Phasor;
import dev.varispeed.design.kernel.Quadrature;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Optimal FIRs for one delay. The net delay is counted from the filter's middle, in samples. */
public final class DelayFilters {
    private static final int MAX_EXCHANGES = 40;

    /** How far the peak may pass the levelled error, as a share of it: 0.001 dB. */
    private static final double PEAK_TOLERANCE = 1e-4;

    private static final double ROUNDING_PER_TAP = 1e-15;

    private DelayFilters() {}

    /** The Lagrange interpolator, whose error has a zero of the highest order at zero frequency. */
    public static double[] maximallyFlat(int taps, double netDelay) {
        double delay = (taps - 1) / 2.0 + netDelay;
        double[] filter = new double[taps];
        for (int n = 0; n < taps; n++) {
            filter[n] = 1;
            for (int other = 0; other < taps; other++) {
                filter[n] *= other == n ? 1 : (delay - other) / (n - other);
            }
        }
        return filter;
    }

    /** The least squared error in the band. QR on a quadrature keeps twice the digits of the normal equations. */
    public static double[] leastSquares(int taps, double band, double netDelay) {
        double[][] rule = Quadrature.gaussLegendre(2 * taps + 16);
        double[][] equations = new double[rule[0].length][taps];
        double[] wanted = new double[equations.length];
        for (int i = 0; i < equations.length; i++) {
            double omega = 2 * Math.PI * band * rule[0][i];
            double weight = Math.sqrt(rule[1][i]);
            for (int n = 0; n < taps; n++) {
                equations[i][n] = weight * cas(omega * (n - (taps - 1) / 2.0));
            }
            wanted[i] = weight * cas(omega * netDelay);
        }
        return DenseMatrices.solve(equations, wanted);
    }

    /**
     * The least peak error in the band, by the complex Remez exchange. On taps + 1 frequencies of both signs, the best
     * complex error alternates along one axis: the real one for an even length, the imaginary one for an odd.
     */
    public static double[] minimax(int taps, double band, double netDelay) {
        double[] extremals = new double[taps + 1];
        for (int k = 0; k <= taps; k++) {
            extremals[k] = 2 * Math.asin(-Math.sin(Math.PI * band / 2) * Math.cos(Math.PI * k / taps));
        }
        for (int exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
            double[][] equations = new double[taps + 1][taps + 1];
            double[] wanted = new double[taps + 1];
            for (int k = 0; k <= taps; k++) {
                for (int n = 0; n < taps; n++) {
                    equations[k][n] = cas(extremals[k] * (n - (taps - 1) / 2.0));
                }
                equations[k][taps] = k % 2 == 0 ? 1 : -1;
                wanted[k] = cas(extremals[k] * netDelay);
            }
            double[] solution = DenseMatrices.solve(equations, wanted);
            double[] filter = Arrays.copyOf(solution, taps);
            DoubleUnaryOperator error = omega -> error(filter, netDelay, omega);
            double[] moved = extremals.clone();
            double peak = 0;
            for (int k = 1; k < taps; k++) {
                moved[k] = PeakSearch.locate(
                        error,
                        (extremals[k - 1] + extremals[k]) / 2,
                        extremals[k],
                        (extremals[k] + extremals[k + 1]) / 2);
                peak = Math.max(peak, error.applyAsDouble(moved[k]));
            }
            // The levelled error bounds the optimum from below, so a peak that matches it proves optimality.
            if (peak <= Math.abs(solution[taps]) * (1 + PEAK_TOLERANCE) + ROUNDING_PER_TAP * taps) {
                return filter;
            }
            extremals = moved;
        }
        throw new ArithmeticException("the Remez exchange did not converge for a net delay of " + netDelay);
    }

    private static double error(double[] filter, double netDelay, double omega) {
        double real = -Math.cos(omega * netDelay);
        double imaginary = -Math.sin(omega * netDelay);
        Phasor phasor = new Phasor(-omega * (filter.length - 1) / 2, omega);
        for (double tap : filter) {
            real += tap * phasor.cos();
            imaginary += tap * phasor.sin();
            phasor.advance();
        }
        return Math.hypot(real, imaginary);
    }

    /** Hartley's kernel: over frequencies of both signs, it carries a complex equation's two parts in one real. */
    private static double cas(double angle) {
        return Math.cos(angle) + Math.sin(angle);
    }
}
