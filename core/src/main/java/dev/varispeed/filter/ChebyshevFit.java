package dev.varispeed.filter;

import dev.varispeed.math.LinearSystem;

/** Fits a polynomial on -1/2..1/2 through the Chebyshev nodes, which is within a hair of the best fit. */
public final class ChebyshevFit {
    private final double[] nodes;
    private final LinearSystem vandermonde;

    public ChebyshevFit(int order) {
        nodes = new double[order + 1];
        double[][] powers = new double[order + 1][order + 1];
        for (int i = 0; i <= order; i++) {
            nodes[i] = -0.5 * Math.cos(Math.PI * (i + 0.5) / (order + 1));
            powers[i][0] = 1;
            for (int m = 1; m <= order; m++) {
                powers[i][m] = powers[i][m - 1] * nodes[i];
            }
        }
        vandermonde = new LinearSystem(powers);
    }

    /** Where the function must be sampled, for i from 0 to the order. */
    public double node(int i) {
        return nodes[i];
    }

    /** The coefficients, lowest power first, from the function's value at each node. */
    public double[] coefficients(double[] valuesAtNodes) {
        return vandermonde.solve(valuesAtNodes);
    }

    /** Segments to a sample that keep the fit of a unit sinusoid, in cycles per sample, within an error. */
    public static int segmentsFor(int order, double frequency, double error) {
        double divisor = Math.pow(2, order);
        for (int k = 2; k <= order + 1; k++) {
            divisor *= k;
        }
        return (int) Math.ceil(Math.PI * frequency / Math.pow(error * divisor, 1.0 / (order + 1)));
    }
}
