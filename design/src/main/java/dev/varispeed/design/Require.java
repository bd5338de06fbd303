package dev.varispeed.design;

/** Argument checks whose messages name the value and its range. */
final class Require {
    /** The deepest error that a design may aim for; beyond it, rounding decides the result. */
    static final double MAX_ATTENUATION_DB = 200;

    /** Below about this, Kaiser's window is a plain rectangle. */
    private static final double MIN_ATTENUATION_DB = 20;

    /** The narrowest transition, as a share of the Nyquist frequency. A filter's length grows as its inverse. */
    static final double MIN_TRANSITION = 0.001;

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

    static void attenuation(double attenuationDb) {
        within("attenuation", attenuationDb, MIN_ATTENUATION_DB, MAX_ATTENUATION_DB);
    }

    /** Refuses a length whose error would sink below what double precision resolves. */
    static void resolvable(int taps, double attenuationDbPerTap, double limitDb) {
        int maxTaps = (int) (limitDb / attenuationDbPerTap);
        if (taps > maxTaps) {
            throw new IllegalArgumentException(taps + " taps would take the error below what double precision resolves:"
                    + " use at most " + maxTaps + ", or widen the band");
        }
    }
}
