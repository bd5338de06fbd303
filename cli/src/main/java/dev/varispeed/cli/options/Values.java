package dev.varispeed.cli.options;

import dev.varispeed.Quality;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.Container;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the values of options, throwing IllegalArgumentException for a bad one, and writes numbers for people. */
public final class Values {
    private static final double MAX_GAIN_DB = 200;

    private Values() {}

    /** A sample rate or frequency: 44100, 44.1k or 48kHz. */
    public static double rate(String text) {
        String bare = withoutSuffix(text, "hz");
        String number = withoutSuffix(bare, "k");
        double hertz = decimal(number, number.equals(bare) ? 0 : 3);
        if (Double.isNaN(hertz)) {
            throw new IllegalArgumentException("'" + text + "' is not a rate; write 44100, 44.1k or 48kHz");
        }
        if (hertz < AudioInfo.MIN_RATE || hertz > AudioInfo.MAX_RATE) {
            throw new IllegalArgumentException("'" + text + "' is outside 1 Hz to 100 MHz");
        }
        return hertz;
    }

    /** A gain: -3 or -3dB. */
    public static double decibels(String text) {
        double gain = decimal(withoutSuffix(text, "db"), 0);
        if (!(Math.abs(gain) <= MAX_GAIN_DB)) {
            throw new IllegalArgumentException("'" + text + "' is not a gain from -200 to 200 dB");
        }
        return gain;
    }

    /** A speed: 1.04, 104%, +4%, 25/24, -50cents or 2semitones; NaN if it is none of these. */
    public static double speed(String text) {
        String bare = text.strip();
        int slash = bare.indexOf('/');
        if (slash >= 0) {
            return quotient(bare.substring(0, slash), bare.substring(slash + 1));
        }
        if (bare.endsWith("%")) {
            String number = withoutSuffix(bare, "%").strip();
            // With a sign it is a change, since nobody means a speed of 0.04 by +4%.
            boolean change = number.startsWith("+") || number.startsWith("-");
            double percent = decimal(number, 0);
            return change && Double.isFinite(percent)
                    ? BigDecimal.valueOf(percent)
                            .movePointLeft(2)
                            .add(BigDecimal.ONE)
                            .doubleValue()
                    : decimal(number, -2);
        }
        for (String unit : List.of("cents", "cent", "semitones", "semitone", "st")) {
            String number = withoutSuffix(bare, unit);
            if (!number.equals(bare)) {
                return Math.pow(2, decimal(number, 0) / (unit.startsWith("c") ? 1200 : 12));
            }
        }
        return decimal(bare, 0);
    }

    /** Rounded once, so that 25/23.976 is the nearest number to 3125/2997. */
    private static double quotient(String dividend, String divisor) {
        double above = decimal(dividend, 0);
        double below = decimal(divisor, 0);
        return Double.isFinite(above) && Double.isFinite(below) && below != 0
                ? BigDecimal.valueOf(above)
                        .divide(BigDecimal.valueOf(below), MathContext.DECIMAL128)
                        .doubleValue()
                : above / below;
    }

    /** The indexes, from 0, of channels that are written as numbers from 1, such as 3,1 or 1-4,7. */
    public static int[] channels(String text) {
        int[] indexes = new int[AudioInfo.MAX_CHANNELS];
        int count = 0;
        for (String part : text.split(",", -1)) {
            int dash = part.indexOf('-');
            double first = decimal(dash < 0 ? part : part.substring(0, dash), 0);
            double last = decimal(part.substring(dash + 1), 0);
            boolean whole = first == Math.rint(first) && last == Math.rint(last);
            if (!(whole
                    && first >= 1
                    && first <= last
                    && last <= indexes.length
                    && count + last - first < indexes.length)) {
                throw new IllegalArgumentException("'" + text + "' is not a list of channels from 1 to "
                        + indexes.length + ", such as 3,1 or 1-4");
            }
            for (int number = (int) first; number <= last; number++) {
                indexes[count++] = number - 1;
            }
        }
        return Arrays.copyOf(indexes, count);
    }

    /** A preset's name, or PASSBAND:ATTENUATION. */
    public static Quality quality(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "fast" -> Quality.FAST;
            case "high" -> Quality.HIGH;
            case "best" -> Quality.BEST;
            default -> {
                int colon = text.indexOf(':');
                double passband = decimal(text.substring(0, Math.max(colon, 0)), 0);
                double attenuation = decimal(withoutSuffix(text.substring(colon + 1), "db"), 0);
                if (Double.isNaN(passband + attenuation)) {
                    throw new IllegalArgumentException(
                            "'" + text + "' is not fast, high, best, or a passband and attenuation such as 0.9:140");
                }
                yield Quality.of(passband, attenuation);
            }
        };
    }

    /** A kind of file that can be written, by its extension. */
    public static Container container(String text) {
        Container container = Container.forExtension(text).orElse(null);
        if (container == null) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not one of wav, flac, aiff, aifc, rf64, bw64, rifx and raw");
        }
        return container;
    }

    /** A decimal number times a power of ten, rounded once so that 44.1k is exactly 44100; NaN if it is no number. */
    public static double decimal(String text, int powerOfTen) {
        try {
            return new BigDecimal(text.strip()).scaleByPowerOfTen(powerOfTen).doubleValue();
        } catch (NumberFormatException | ArithmeticException notANumber) {
            return Double.NaN;
        }
    }

    /** A number with at most so many decimals, and a decimal point whatever the locale. */
    public static String text(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    private static String withoutSuffix(String text, String suffix) {
        int start = text.length() - suffix.length();
        return text.regionMatches(true, start, suffix, 0, suffix.length()) ? text.substring(0, start) : text;
    }
}
