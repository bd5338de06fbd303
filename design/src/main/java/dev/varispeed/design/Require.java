package dev.varispeed.design;

/** Argument checks whose messages name the value and its range. */
final class Require {
    /** The deepest error that a design may aim for; beyond it, rounding decides the result. */
    static final double MAX_ATTENUATION_DB = 200;

    private Require() {}

    static void within(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " " + value + " is outside " + min + " to " + max);
        }
    }

    static void within(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(name + " " + value + " is outside " + min + " to " + max);
        }
    }

    static void band(double band) {
        within("band", band, 0.01, 0.999);
    }

    /** Refuses a length whose error would sink below what double precision resolves. */
    static void resolvable(int taps, double attenuationDbPerTap, double limitDb) {
        int most = (int) (limitDb / attenuationDbPerTap);
        if (taps > most) {
            throw new IllegalArgumentException(taps + " taps would take the error below what double precision resolves:"
                    + " use at most " + most + ", or widen the band");
        }
    }
}
