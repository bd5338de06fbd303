package dev.varispeed.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Paints a panel with XChart, and adds what that lacks: a picture behind the series, a colour bar, an inset. */
final class PanelPainter {
    /** Okabe and Ito's colours, which stay distinct to colour-blind readers. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    private static final Color CLEAR = new Color(255, 255, 255, 0);

    /** In points: the room to a plot's right with and without a colour bar, and the left edge that all plots share. */
    private static final int COLOUR_BAR_MARGIN = 72;

    private static final int TICK_LABEL_MARGIN = 12;
    private static final int PLOT_LEFT = 84;

    private final Panel panel;
    private final boolean isInset;
    private final XYChart chart = new XYChart(1, 1);

    PanelPainter(Panel panel, boolean isInset) {
        this.panel = panel;
        this.isInset = isInset;
        panel.x.fit(panel.series.stream().flatMapToDouble(series -> Arrays.stream(series.xs)), 0);
        panel.y.fit(panel.series.stream().flatMapToDouble(series -> Arrays.stream(series.ys)), 0.06);
        chart.setTitle(printable(panel.title));
        chart.setXAxisTitle(panel.x.label);
        chart.setYAxisTitle(panel.y.label);
        styleText(chart.getStyler());
        styleAxes(chart.getStyler());
        addSeries();
    }

    /** Titles and legends carry file names, and XML has no way to hold a control character. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }

    private Font font(int style, int size) {
        return new Font(Font.SANS_SERIF, style, isInset ? size - 3 : size);
    }

    private void styleText(XYStyler style) {
        style.setChartTitleVisible(!panel.title.isEmpty())
                .setChartTitleFont(font(Font.BOLD, 14))
                .setChartPadding(isInset ? 4 : 8)
                .setLegendFont(font(Font.PLAIN, 12))
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setLegendLayout(legendFitsOnALine() ? Styler.LegendLayout.Horizontal : Styler.LegendLayout.Vertical)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPadding(4)
                .setLegendVisible(!isInset
                        && panel.series.stream()
                                        .filter(each -> !each.name.isEmpty())
                                        .count()
                                > 1);
        style.setAxisTitleFont(font(Font.PLAIN, 13))
                .setAxisTickLabelsFont(font(Font.PLAIN, 12))
                .setAxisTitlePadding(isInset ? 2 : 6)
                .setXAxisTitleVisible(!panel.x.label.isEmpty())
                .setYAxisTitleVisible(!panel.y.label.isEmpty())
                .setYAxisLabelAlignment(TextAlignment.Right)
                .setxAxisTickLabelsFormattingFunction(panel.x.logarithmic ? null : panel.x::tickLabel)
                .setyAxisTickLabelsFormattingFunction(panel.y.logarithmic ? null : panel.y::tickLabel)
                .setLocale(Locale.ROOT);
    }

    private boolean legendFitsOnALine() {
        return panel.series.stream()
                        .filter(series -> !series.name.isEmpty())
                        // In points, roughly: the sample of the line, and each letter.
                        .mapToInt(series -> 40 + 7 * series.name.length())
                        .sum()
                < Figure.WIDTH - 120;
    }

    private void styleAxes(XYStyler style) {
        style.setChartBackgroundColor(CLEAR)
                .setPlotBackgroundColor(CLEAR)
                .setPlotBorderColor(Color.GRAY)
                .setPlotContentSize(0.999) // At 1, the ticks at both ends are dropped.
                .setMarkerSize(6);
        style.setPlotGridLinesVisible(panel.heatMap == null)
                .setPlotGridLinesColor(new Color(0xdddddd))
                .setPlotGridLinesStroke(new BasicStroke(0.7f))
                .setAxisTicksLineVisible(false)
                .setPlotTicksMarksVisible(false)
                .setPlotMargin(0)
                .setYAxisTickMarkSpacingHint(isInset ? 24 : 36)
                .setXAxisLogarithmic(panel.x.logarithmic)
                .setYAxisLogarithmic(panel.y.logarithmic)
                .setXAxisLogarithmicDecadeOnly(panel.x.max > 30 * panel.x.min)
                .setYAxisLogarithmicDecadeOnly(panel.y.max > 30 * panel.y.min)
                .setXAxisMin(panel.x.min)
                .setXAxisMax(panel.x.max)
                .setYAxisMin(panel.y.min)
                .setYAxisMax(panel.y.max);
    }

    private void addSeries() {
        // XChart refuses to draw axes with no data on them, and puts ticks on the data if that is evenly spaced.
        chart.addSeries(" ", panel.x.unevenValues(), panel.y.unevenValues())
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.NONE)
                .setShowInLegend(false);
        int coloursUsed = 0;
        for (PlotSeries whole : panel.series) {
            PlotSeries series = whole.visibleOn(panel.x, panel.y);
            boolean guide = series.style == PlotSeries.Style.GUIDE;
            Color colour = guide ? Color.DARK_GRAY : new Color(COLOURS[coloursUsed++ % COLOURS.length]);
            if (series.xs.length == 0) {
                continue;
            }
            StringBuilder name = new StringBuilder(printable(series.name));
            while (name.isEmpty() || chart.getSeriesMap().containsKey(name.toString())) {
                name.append(' ');
            }
            XYSeries drawn = chart.addSeries(name.toString(), series.xs, series.ys);
            drawn.setShowInLegend(!series.name.isEmpty());
            if (series.style == PlotSeries.Style.POINTS) {
                drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
                drawn.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(colour);
            } else {
                float[] dashes = guide ? new float[] {5, 4} : null;
                drawn.setMarker(SeriesMarkers.NONE).setLineColor(colour);
                drawn.setLineStyle(new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
            }
        }
    }

    void paint(Graphics2D graphics, int left, int top, int width, int height, boolean colourBarMargin) {
        int chartWidth = width - (colourBarMargin ? COLOUR_BAR_MARGIN : TICK_LABEL_MARGIN);
        int chartHeight = height;
        Rectangle plot = layOut(chartWidth, chartHeight);
        int indent = isInset ? 0 : Math.max(0, PLOT_LEFT - plot.x);
        chartWidth -= indent;
        plot = layOut(chartWidth, chartHeight);
        int shift = 0;
        if (panel.equalScales) {
            double aspect = (panel.x.max - panel.x.min) / (panel.y.max - panel.y.min);
            shift = Math.max(0, plot.width - (int) Math.round(plot.height * aspect));
            chartHeight -= Math.max(0, plot.height - (int) Math.round(plot.width / aspect));
            chartWidth -= shift;
            plot = layOut(chartWidth, chartHeight);
        }
        // The SVG writer loses track of copies made by create(), so the one context is put back by hand.
        AffineTransform before = graphics.getTransform();
        graphics.translate(left + indent + shift / 2, top);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        if (panel.heatMap != null) {
            graphics.drawImage(panel.heatMap.image(), plot.x, plot.y, plot.width, plot.height, null);
            paintColourBar(graphics, panel.heatMap, plot);
        }
        chart.paint(graphics, chartWidth, chartHeight);
        if (panel.inset != null) {
            paintInset(graphics, panel.inset, plot);
        }
        graphics.setTransform(before);
    }

    /** XChart places its axes only while it paints, so this paints once off screen. */
    private Rectangle layOut(int width, int height) {
        chart.paint(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(), width, height);
        Rectangle2D plot = new Rectangle2D.Double();
        plot.setFrameFromDiagonal(
                chart.getScreenXFromChart(panel.x.min),
                chart.getScreenYFromChart(panel.y.min),
                chart.getScreenXFromChart(panel.x.max),
                chart.getScreenYFromChart(panel.y.max));
        return plot.getBounds();
    }

    private void paintColourBar(Graphics2D graphics, HeatMap map, Rectangle plot) {
        int left = plot.x + plot.width + 12;
        graphics.drawImage(map.colourBar(), left, plot.y, 10, plot.height, null);
        graphics.setColor(Color.BLACK);
        graphics.setFont(font(Font.PLAIN, 12));
        graphics.drawString(Axis.format(Math.round(map.max * 1000) / 1000.0), left + 14, plot.y + 9);
        graphics.drawString(Axis.format(Math.round(map.min * 1000) / 1000.0), left + 14, plot.y + plot.height);
        AffineTransform upright = graphics.getTransform();
        graphics.translate(left + 28, plot.getCenterY());
        graphics.rotate(-Math.PI / 2);
        graphics.drawString(map.label, -graphics.getFontMetrics().stringWidth(map.label) / 2, 0);
        graphics.setTransform(upright);
    }

    private void paintInset(Graphics2D graphics, Panel inset, Rectangle plot) {
        int width = plot.width * 2 / 5;
        int height = plot.height * 3 / 5;
        Panel.Corner corner = panel.insetCorner;
        boolean atLeft = corner == Panel.Corner.TOP_LEFT || corner == Panel.Corner.BOTTOM_LEFT;
        boolean atTop = corner == Panel.Corner.TOP_LEFT || corner == Panel.Corner.TOP_RIGHT;
        int left = plot.x + (atLeft ? 8 : plot.width - width - 8);
        int top = plot.y + (atTop ? 8 : plot.height - height - 8);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(left, top, width, height);
        graphics.setColor(Color.LIGHT_GRAY);
        graphics.setStroke(new BasicStroke(1));
        graphics.drawRect(left, top, width, height);
        new PanelPainter(inset, true).paint(graphics, left, top, width, height, false);
    }
}
