package dev.varispeed.cli.options;

import dev.varispeed.Quality;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.Container;
import java.math.BigDecimal;
import java.math.RoundingMode;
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
