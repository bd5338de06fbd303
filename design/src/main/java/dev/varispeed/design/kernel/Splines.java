package dev.varispeed.design.kernel;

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
}
