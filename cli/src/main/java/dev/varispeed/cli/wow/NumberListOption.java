package dev.varispeed.cli.wow;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Values;
import java.util.Arrays;
import java.util.function.Function;

/** Reads the options that hold several numbers. */
final class NumberListOption {
    private NumberListOption() {}

    /** Makes something of numbers separated by commas, as many as one of the counts. Any fault is one of usage. */
    static <T> T read(String option, String text, String example, Function<double[], T> maker, int... counts) {
        double[] numbers = Arrays.stream(text.split(",", -1))
                .mapToDouble(part -> Values.decimal(part.replaceFirst("(?i)(%|hz|s)\\s*$", ""), 0))
                .toArray();
        if (Arrays.stream(counts).noneMatch(count -> count == numbers.length)
                || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new UsageException(option + " '" + text + "' is not of the form " + example);
        }
        try {
            return maker.apply(numbers);
        } catch (IllegalArgumentException bad) {
            throw new UsageException(option + ": " + bad.getMessage());
        }
    }
}
