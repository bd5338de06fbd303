package dev.varispeed.io.upkeep;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers in metadata's text. */
final class Decimals {
    /** More than any field needs, and few enough to parse at once. */
    private static final int MAX_DIGITS = 40;

    private Decimals() {}

    /** The number at the start of a text such as "-6.5 dB", or NaN. */
    static double parse(String text) {
        try {
            return Double.parseDouble(numberIn(text).replace(',', '.'));
        } catch (NumberFormatException none) {
            return Double.NaN;
        }
    }

    /** The text with a new number in it, which has as many leading zeros and at least as many decimals. */
    static String replace(String text, double value, int minDecimals) {
        String old = numberIn(text);
        if (!Double.isFinite(value) || Double.isNaN(parse(text)) || value == parse(text)) {
            return text;
        }
        int point = Math.max(old.indexOf('.'), old.indexOf(','));
        String number = fixed(value, Math.max(minDecimals, point < 0 ? 0 : old.length() - point - 1));
        if (point < 0 && old.length() > 1 && old.charAt(0) == '0' && value >= 0) {
            number = "0".repeat(Math.max(0, old.length() - number.length())) + number;
        }
        return number + text.strip().substring(old.length());
    }

    static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString();
    }

    /** Without trailing zeros. */
    static String brief(double value, int maxDecimals) {
        if (value == Math.rint(value)) {
            return Long.toString((long) value);
        }
        return new BigDecimal(fixed(value, maxDecimals)).stripTrailingZeros().toPlainString();
    }

    /** A count with leading zeros. */
    static String padded(long count, int digits) {
        String text = Long.toString(count);
        return "0".repeat(Math.max(0, digits - text.length())) + text;
    }

    /** Seconds as hh:mm:ss with a fraction. */
    static String clock(double seconds, int decimals) {
        long unit = Math.round(Math.pow(10, decimals));
        long ticks = Math.max(0, Math.round(seconds * unit));
        long whole = ticks / unit;
        return padded(whole / 3600, 2) + ":" + padded(whole / 60 % 60, 2) + ":" + padded(whole % 60, 2) + "."
                + padded(ticks % unit, decimals);
    }

    /** The seconds in hh:mm:ss or mm:ss, with any fraction; or NaN. */
    static double parseClock(String text) {
        double seconds = 0;
        for (String part : text.split(":", 3)) {
            seconds = 60 * seconds + parse(part);
        }
        return text.contains(":") ? seconds : Double.NaN;
    }

    private static String numberIn(String text) {
        String stripped = text.strip();
        int end = 0;
        while (end < Math.min(stripped.length(), MAX_DIGITS) && "+-.,0123456789".indexOf(stripped.charAt(end)) >= 0) {
            end++;
        }
        return stripped.substring(0, end);
    }
}
