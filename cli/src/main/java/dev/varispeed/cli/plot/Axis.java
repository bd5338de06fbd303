package dev.varispeed.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** An axis's label, scale and range. */
final class Axis {
    final String label;
    boolean logarithmic;
    double min = Double.NaN;
    double max = Double.NaN;

    Axis(String label) {
        this.label = label;
    }

    void fix(double low, double high) {
        min = low;
        max = high > low ? high : low + 1;
    }

    /** Takes the range from the data, with a margin as a share of it, unless the range is fixed. */
    void fit(DoubleStream values, double margin) {
        if (!Double.isNaN(min)) {
            return;
        }
        DoubleSummaryStatistics range = values.map(value -> logarithmic ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 0 : range.getMax();
        boolean flat = high - low <= 1e-12 * Math.abs(high);
        double extra = flat ? (high == 0 || logarithmic ? 1 : Math.abs(high) / 100) : margin * (high - low);
        min = logarithmic ? Math.pow(10, low - extra) : low - extra;
        max = logarithmic ? Math.pow(10, high + extra) : high + extra;
    }

    /** From 0 at the minimum to 1 at the maximum. */
    double fraction(double value) {
        return logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    }

    /** Pulls in a value far off the axis, such as minus infinity dB, which the painter could not clip. */
    double clamp(double value) {
        return logarithmic
                ? Math.max(min / 1e6, Math.min(max * 1e6, value))
                : Math.max(min - 20 * (max - min), Math.min(max + 20 * (max - min), value));
    }

    /** Points that span the axis and are not evenly spaced, for the invisible series that makes XChart draw it. */
    double[] unevenValues() {
        return new double[] {min, max, (min + max) / 2};
    }

    String tickLabel(double value) {
        return !logarithmic && Math.abs(value) < 1e-9 * (max - min) ? "0" : format(value);
    }

    static String format(double value) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 0.99e-5 && Math.abs(value) < 1e7);
        return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
    }
}
