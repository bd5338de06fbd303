package dev.varispeed.cli.plot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pair of axes and what is drawn on them. Series with a name appear in a legend when there are several. */
public final class Panel {
    final String title;
    final Axis x;
    final Axis y;
    final List<PlotSeries> series = new ArrayList<>();
    int height = 280;
    boolean equalScales;
    Corner insetCorner = Corner.BOTTOM_LEFT;

    @Nullable
    HeatMap heatMap;

    @Nullable
    Panel inset;

    /** Where an inset goes. */
    public enum Corner {
        TOP_LEFT,
        TOP_RIGHT,
        BOTTOM_LEFT,
        BOTTOM_RIGHT
    }

    /** Give each label its unit: "Time (s)". */
    public Panel(String title, String xLabel, String yLabel) {
        this.title = title;
        x = new Axis(xLabel);
        y = new Axis(yLabel);
    }

    /** A line in the next colour. NaN leaves a gap; millions of points are thinned, keeping the peaks. */
    public Panel line(String name, double[] xs, double[] ys) {
        return add(name, PlotSeries.Style.LINE, xs, ys);
    }

    /** A dashed grey line, for a limit or a reference. */
    public Panel guide(String name, double[] xs, double[] ys) {
        return add(name, PlotSeries.Style.GUIDE, xs, ys);
    }

    /** Dots in the next colour. */
    public Panel points(String name, double[] xs, double[] ys) {
        return add(name, PlotSeries.Style.POINTS, xs, ys);
    }

    private Panel add(String name, PlotSeries.Style style, double[] xs, double[] ys) {
        if (xs.length != ys.length) {
            throw new IllegalArgumentException(xs.length + " x values but " + ys.length + " y values");
        }
        series.add(new PlotSeries(name, style, xs, ys));
        return this;
    }

    /** A picture behind the series, with a colour bar. It fills the axes' ranges, which must be linear. */
    public Panel heatMap(HeatMap map, double left, double right, double bottom, double top) {
        heatMap = map;
        return xRange(left, right).yRange(bottom, top);
    }

    public Panel xRange(double min, double max) {
        x.fix(min, max);
        return this;
    }

    public Panel yRange(double min, double max) {
        y.fix(min, max);
        return this;
    }

    public Panel logX() {
        x.logarithmic = true;
        return this;
    }

    public Panel logY() {
        y.logarithmic = true;
        return this;
    }

    /** Makes a unit as long on one axis as on the other, as on a map, by shrinking the plot. */
    public Panel equalScales() {
        equalScales = true;
        return this;
    }

    /** The height in points; 280 unless set, and the figure is 900 wide. */
    public Panel height(int points) {
        height = points;
        return this;
    }

    /** Draws a small panel, with no legend, over a corner of this one. */
    public Panel inset(Panel detail, Corner corner) {
        inset = detail;
        insetCorner = corner;
        return this;
    }
}
