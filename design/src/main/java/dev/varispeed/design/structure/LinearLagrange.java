package dev.varispeed.design.structure;

/**
 * Lagrange interpolation at a cost that is linear in the order (thesis, section 3.6.3.10). Each weight is the product
 * of the distances to the nodes before it and of those after it, and neighbours share both.
 */
public final class LinearLagrange {
    /** For each node, 1 over the product of its distances to the others. */
    private final double[] scales;

    /** Interpolates through {@code order + 1} samples. */
    public LinearLagrange(int order) {
        scales = new double[order + 1];
        for (int k = 0; k <= order; k++) {
            scales[k] = 1;
            for (int other = 0; other <= order; other++) {
                scales[k] /= other == k ? 1 : k - other;
            }
        }
    }

    /** Reads the signal at each position. */
    public double[] read(double[] signal, double[] positions) {
        int order = scales.length - 1;
        double[] output = new double[positions.length];
        double[] window = new double[scales.length];
        for (int i = 0; i < output.length; i++) {
            double first = Math.floor(positions[i] - (order - 1) / 2.0);
            double place = positions[i] - first;
            ZeroPadding.copy(signal, (long) first, window);
            double forward = 1;
            double sum = 0;
            for (int k = 0; k <= order; k++) {
                // Multiplying the sum so far applies this distance to every earlier node at once.
                sum = sum * (place - k) + window[k] * scales[k] * forward;
                forward *= place - k;
            }
            output[i] = sum;
        }
        return output;
    }
}
