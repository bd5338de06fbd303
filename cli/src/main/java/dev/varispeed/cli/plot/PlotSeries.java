package dev.varispeed.cli.plot;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Points to draw. */
final class PlotSeries {
    /** About the width of a panel, so that thinning a line to these columns does not show. */
    private static final int PIXEL_COLUMNS = 1000;

    /** Stands for a point that has no place on the axis. Column -1 is all that lies to its left. */
    private static final int NO_COLUMN = -2;

    enum Style {
        LINE,
        GUIDE,
        POINTS
    }

    final String name;
    final Style style;
    final double[] xs;
    final double[] ys;

    PlotSeries(String name, Style style, double[] xs, double[] ys) {
        this.name = name;
        this.style = style;
        this.xs = xs;
        this.ys = ys;
    }

    /** What shows on these axes. Of a long line's run through one pixel column, the ends and extremes are kept. */
    PlotSeries visibleOn(Axis x, Axis y) {
        boolean thin = style != Style.POINTS && xs.length > 4 * PIXEL_COLUMNS;
        IntStream.Builder kept = IntStream.builder();
        for (int start = 0, end; start < xs.length; start = end) {
            int lowest = start;
            int highest = start;
            for (end = start + 1; thin && end < xs.length && sameRun(start, end, x); end++) {
                lowest = ys[end] < ys[lowest] ? end : lowest;
                highest = ys[end] > ys[highest] ? end : highest;
            }
            if (Double.isFinite(x.fraction(xs[start]))) {
                IntStream.of(start, lowest, highest, end - 1)
                        .sorted()
                        .distinct()
                        .forEach(kept);
            }
        }
        int[] points = kept.build().toArray();
        return new PlotSeries(
                name,
                style,
                Arrays.stream(points).mapToDouble(i -> x.clamp(xs[i])).toArray(),
                Arrays.stream(points).mapToDouble(i -> y.clamp(ys[i])).toArray());
    }

    /** All that lies off one end of the axis counts as one column. */
    private int column(int point, Axis x) {
        double share = x.fraction(xs[point]);
        return Double.isFinite(share)
                ? (int) Math.max(-1, Math.min(PIXEL_COLUMNS, Math.floor(share * PIXEL_COLUMNS)))
                : NO_COLUMN;
    }

    private boolean sameRun(int first, int next, Axis x) {
        return column(first, x) == column(next, x) && Double.isNaN(ys[first]) == Double.isNaN(ys[next]);
    }
}
