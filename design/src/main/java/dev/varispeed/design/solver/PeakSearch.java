package dev.varispeed.design.solver;

import java.util.function.DoubleUnaryOperator;

/** Locates a local maximum by successive parabolic interpolation. */
final class PeakSearch {
    private PeakSearch() {}

    /** The top of the lobe around a point, by parabolas over a shrinking span. */
    static double locate(DoubleUnaryOperator function, double low, double start, double high) {
        double top = start;
        double height = function.applyAsDouble(top);
        // Three spans, each a third of the last: 27%, 9% and 3% of the range.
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
