package dev.varispeed.restore.align.model;

import dev.varispeed.restore.signal.BandedSystem;
import java.util.Arrays;

/** Whittaker's smoother for evenly spaced values of uneven weight. It crosses a gap in a straight line. */
public final class WhittakerSmoother {
    private static final double[] SLOPE = {-1, 1};
    private static final double[] BEND = {1, -2, 1};

    /** A value with less than this share of the typical weight tells nothing. */
    private static final double NEGLIGIBLE = 1e-4;

    private WhittakerSmoother() {}

    /** Smooths over about {@code scale} places where the weight is typical, and further where it is low. */
    public static double[] smooth(double[] values, double[] weights, double scale) {
        double typical = typical(weights);
        if (!(typical > 0)) {
            return values.clone();
        }
        double[] bridged = bridge(values, weights, NEGLIGIBLE * typical);
        BandedSystem system = new BandedSystem(values.length, 2);
        double[] rightSide = new double[values.length];
        double bendPenalty = Math.pow(scale, 4);
        for (int i = 0; i < values.length; i++) {
            double weight = Math.max(NEGLIGIBLE, weights[i] / typical);
            system.add(i, i, weight);
            rightSide[i] = weight * (bridged[i] - bridged[0]);
            if (i + 1 < values.length) {
                // Without this, the speed at the edge of a pause would be carried far into it.
                system.addSquare(i, SLOPE, scale * scale / 8);
            }
            if (i + 2 < values.length) {
                system.addSquare(i, BEND, bendPenalty);
            }
        }
        return Arrays.stream(system.solve(rightSide)).map(v -> v + bridged[0]).toArray();
    }

    /** The square of the mean root of the weights that are not zero, which a few huge ones hardly move. */
    private static double typical(double[] weights) {
        double root = Arrays.stream(weights)
                .filter(w -> w > 0)
                .map(Math::sqrt)
                .average()
                .orElse(0);
        return root * root;
    }

    private static double[] bridge(double[] values, double[] weights, double lowestWeight) {
        double[] bridged = values.clone();
        int last = -1;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] >= lowestWeight) {
                for (int gap = last + 1; gap < i; gap++) {
                    bridged[gap] = last < 0
                            ? values[i]
                            : values[last] + (values[i] - values[last]) * (gap - last) / (i - last);
                }
                last = i;
            }
        }
        Arrays.fill(bridged, last + 1, values.length, values[last]);
        return bridged;
    }
}
