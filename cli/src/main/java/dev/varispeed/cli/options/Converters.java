package dev.varispeed.cli.options;

import dev.varispeed.Quality;
import dev.varispeed.io.Container;
import dev.varispeed.io.SampleFormat;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Lets picocli read {@link Values}. */
public final class Converters {
    private Converters() {}

    /** Makes Quality, SampleFormat and Container usable as the types of options, and refuses NaN as a number. */
    public static void register(CommandLine commands) {
        ITypeConverter<Double> finite = text -> read(text, Converters::finite);
        commands.registerConverter(Quality.class, text -> read(text, Values::quality))
                .registerConverter(SampleFormat.class, text -> read(text, SampleFormat::parse))
                .registerConverter(Container.class, text -> read(text, Values::container))
                .registerConverter(Double.class, finite)
                .registerConverter(double.class, finite);
    }

    private static double finite(String text) {
        double value = Values.decimal(text, 0);
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("'" + text + "' is not a number");
        }
        return value;
    }

    private static <T> T read(String text, Function<String, T> reader) {
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException bad) {
            throw new TypeConversionException(bad.getMessage());
        }
    }

    /** A rate or a frequency in hertz. */
    public static final class Rate implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return read(text, Values::rate);
        }
    }

    /** A gain in decibels. */
    public static final class Decibels implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return read(text, Values::decibels);
        }
    }
}
