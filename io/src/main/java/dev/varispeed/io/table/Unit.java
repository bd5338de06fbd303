package dev.varispeed.io.table;

import java.util.List;

/** A unit that a header or a cell may name, and its conversion to seconds, metres or a ratio. */
public enum Unit {
    SECONDS("s", "sec", "secs", "second", "seconds"),
    MILLISECONDS("ms", "msec", "millisecond", "milliseconds"),
    MINUTES("min", "minute", "minutes"),
    METRES("m", "metre", "metres", "meter", "meters"),
    CENTIMETRES("cm"),
    MILLIMETRES("mm"),
    RATIO("ratio", "factor", "x", "×"),
    PERCENT("%", "percent", "pct"),
    CENTS("cents", "cent", "ct"),
    SEMITONES("semitones", "semitone", "st");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    Unit(String... spellings) {
        this.spellings = List.of(spellings);
    }

    boolean isSpelled(String lowerCase) {
        return spellings.contains(lowerCase);
    }

    String symbol() {
        return spellings.get(0);
    }

    double toBase(double value) {
        return switch (this) {
            case SECONDS, METRES, RATIO -> value;
            case MILLISECONDS, MILLIMETRES -> value / 1000;
            case CENTIMETRES, PERCENT -> value / 100;
            case MINUTES -> value * 60;
            case CENTS -> Math.pow(2, value / 1200);
            case SEMITONES -> Math.pow(2, value / 12);
        };
    }
}
