package dev.varispeed.design.solver;

import java.util.function.DoubleUnaryOperator;

/** Frequencies spaced as an equiripple filter's lobes are: evenly, but crowding towards a band's edges. */
final class Grid {
    private static final int MIN_LOBES = 6;

    private Grid() {}

    /** How many lobes of a filter this long fit into a width that borders on a transition. */
    static double lobes(double width, double transition, double length) {
        return Math.sqrt(width * (width + transition)) * length / 2;
    }

    /** The distance from a band's edge at which that count of lobes is reached. */
    static double distance(double lobes, double transition, double length) {
        return Math.hypot(2 * lobes / length, transition / 2) - transition / 2;
    }

    /** Rising frequencies from start to end, both included. */
    static double[] over(double start, double end, double transition, double length, double pointsPerLobe) {
        double lobes = lobes((end - start) / 2, transition, length);
        int half = (int) Math.ceil(pointsPerLobe * Math.max(lobes, MIN_LOBES / 2.0));
        double[] frequencies = new double[2 * half + 1];
        for (int i = 0; i <= half; i++) {
            double distance = distance(lobes * i / half, transition, length);
            frequencies[i] = start + distance;
            frequencies[2 * half - i] = end - distance;
        }
        return frequencies;
    }

    /** The top of the lobe around a point, by parabolas over a shrinking span. */
    static double summit(DoubleUnaryOperator function, double low, double start, double high) {
        double top = start;
        double height = function.applyAsDouble(top);
        for (double share = 0.27; share > 0.02; share /= 3) {
            double left = Math.max(low, top - share * (high - low));
            double right = Math.min(high, top + share * (high - low));
            double leftHeight = function.applyAsDouble(left);
            double rightHeight = function.applyAsDouble(right);
            double next = Math.max(leftHeight, rightHeight) <= height
                    ? vertex(left, leftHeight, top, height, right, rightHeight)
                    : leftHeight > rightHeight ? left : right;
            double nextHeight = function.applyAsDouble(next);
            top = nextHeight > height ? next : top;
            height = Math.max(height, nextHeight);
        }
        return top;
    }

    /** Where the parabola through three points turns, kept between the outer two. */
    private static double vertex(double x0, double y0, double x1, double y1, double x2, double y2) {
        double left = (x1 - x0) * (y1 - y2);
        double right = (x1 - x2) * (y1 - y0);
        double turn = x1 - ((x1 - x0) * left - (x1 - x2) * right) / (2 * (left - right));
        return turn > x0 && turn < x2 ? turn : x1;
    }
}
