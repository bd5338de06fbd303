package dev.varispeed.cli.design;

import dev.varispeed.design.FractionalDelay.Criterion;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the name of an optimality criterion. */
final class CriterionConverter implements ITypeConverter<Criterion> {
    @Override
    public Criterion convert(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "maximally-flat", "maxflat", "flat" -> Criterion.MAXIMALLY_FLAT;
            case "least-squares", "ls" -> Criterion.LEAST_SQUARES;
            case "minimax" -> Criterion.MINIMAX;
            default ->
                throw new TypeConversionException("'" + name + "' is not minimax, least-squares or maximally-flat");
        };
    }
}
