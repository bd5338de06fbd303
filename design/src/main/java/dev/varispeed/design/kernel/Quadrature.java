package dev.varispeed.design.kernel;

/** Gauss-Legendre rules. */
public final class Quadrature {
    /** Each doubles the digits of a node, and the first estimate has about two. */
    private static final int NEWTON_STEPS = 6;

    private Quadrature() {}

    /** The nodes in -1/2 to 1/2, then their weights, which add up to 1. */
    public static double[][] gaussLegendre(int count) {
        double[][] rule = new double[2][count];
        for (int i = 0; i < count; i++) {
            // Newton's method from Tricomi's estimate; Hipparchus's general root finder is cubic in the count.
            double x = Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
                double previous = 0;
                double legendre = 1;
                for (int n = 1; n <= count; n++) {
                    double next = ((2 * n - 1) * x * legendre - (n - 1) * previous) / n;
                    previous = legendre;
                    legendre = next;
                }
                slope = count * (x * legendre - previous) / (x * x - 1);
                x -= legendre / slope;
            }
            rule[0][i] = -x / 2;
            rule[1][i] = 1 / ((1 - x * x) * slope * slope);
        }
        return rule;
    }
}
