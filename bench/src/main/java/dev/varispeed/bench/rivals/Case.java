package dev.varispeed.bench.rivals;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A job that every contender runs. Those from {@link #NO_FLAG_CD_TO_48} on are the paths other than the headline's. */
public enum Case {
    CD_TO_48("44.1 -> 48", 44_100, 48_000, Use.FIXED),
    FROM_48_TO_CD("48 -> 44.1", 48_000, 44_100, Use.FIXED),
    FROM_48_TO_16("48 -> 16", 48_000, 16_000, Use.FIXED),
    FROM_96_TO_48("96 -> 48", 96_000, 48_000, Use.FIXED),
    FROM_96_TO_CD("96 -> 44.1", 96_000, 44_100, Use.FIXED),
    FROM_16_TO_48("16 -> 48", 16_000, 48_000, Use.FIXED),
    IRRATIONAL("irrational", 44_100, 44_100 * Math.PI / 3, Use.FIXED),
    BEST_CD_TO_48("44.1 -> 48, best", 44_100, 48_000, Use.BEST),
    WOW("2% wow", 48_000, 48_000, Use.WOW),
    SWEEP("sweep 0.5-2", 48_000, 48_000, Use.SWEEP),
    NO_FLAG_CD_TO_48("no flag, 44.1 -> 48", 44_100, 48_000, Use.FIXED),
    NO_FLAG_CD_TO_16("no flag, 44.1 -> 16", 44_100, 16_000, Use.FIXED),
    NO_FLAG_DECK("no flag, deck", 48_000, 48_000, Use.DECK),
    CALLBACKS("callbacks of 64", 44_100, 48_000, Use.CALLBACKS),
    DRIFT("clock drift, callbacks of 64", 48_000, 48_000, Use.DRIFT),
    DECK("deck, callbacks of 256", 48_000, 48_000, Use.DECK),
    SHUTTLE("shuttle at speed 8", 48_000, 48_000, Use.SHUTTLE),
    FARROW_CD_TO_48("Farrow filter, 44.1 -> 48", 44_100, 48_000, Use.FARROW),
    FARROW_IRRATIONAL("Farrow filter, irrational", 44_100, 44_100 * Math.PI / 3, Use.FARROW),
    FARROW_48_TO_16("Farrow filter, 48 -> 16", 48_000, 16_000, Use.FARROW),
    FAST("fast, 44.1 -> 48", 44_100, 48_000, Use.FAST);

    /** The speed of a clock that is 250 parts in a million off. */
    static final double DRIFT_SPEED = 1.00025;

    /** How the resampler is set up and called. */
    enum Use {
        FIXED(1, 1),
        BEST(1, 1),
        FAST(1, 1),
        FARROW(1, 1),
        CALLBACKS(1, 1),
        WOW(0.98, 1.02),
        SWEEP(0.5, 2),
        DRIFT(0.999, 1.001),
        DECK(0.5, 2),
        SHUTTLE(1, 16);

        private final double minSpeed;
        private final double maxSpeed;

        Use(double minSpeed, double maxSpeed) {
            this.minSpeed = minSpeed;
            this.maxSpeed = maxSpeed;
        }
    }

    final String label;
    final double inputRate;
    final double outputRate;
    final Use use;

    Case(String label, double inputRate, double outputRate, Use use) {
        this.label = label;
        this.inputRate = inputRate;
        this.outputRate = outputRate;
        this.use = use;
    }

    boolean isHeadline() {
        return compareTo(NO_FLAG_CD_TO_48) < 0;
    }

    /** Whether the JVM is started with the Vector API. */
    boolean hasFlag() {
        return this != NO_FLAG_CD_TO_48 && this != NO_FLAG_CD_TO_16 && this != NO_FLAG_DECK;
    }

    boolean usesDoubles() {
        return use == Use.BEST;
    }

    boolean followsCurve() {
        return use == Use.WOW || use == Use.SWEEP;
    }

    double maxSpeed() {
        return use.maxSpeed;
    }

    double minSpeed() {
        return use.minSpeed;
    }

    /** The input frames of one call. */
    int callFrames() {
        return use == Use.CALLBACKS || use == Use.DRIFT ? 64 : use == Use.DECK ? 256 : Tape.BLOCK_FRAMES;
    }

    /** The output frames over which each new speed is reached. */
    int rampFrames() {
        return use == Use.DECK ? callFrames() : Converter.ROW_FRAMES;
    }

    /** Speed over output seconds. */
    DoubleUnaryOperator speed() {
        return switch (use) {
            case WOW -> seconds -> 1 + 0.02 * Math.sin(2 * Math.PI * 4 * seconds);
            case DRIFT -> seconds -> DRIFT_SPEED;
            case SHUTTLE -> seconds -> 8;
            default -> seconds -> Math.pow(maxSpeed(), Math.sin(2 * Math.PI * 0.4 * seconds));
        };
    }

    /** Varispeed's settings, but for the channels and a curve. */
    Resampler.Builder builder() {
        Resampler.Builder builder = Resampler.builder(inputRate, outputRate);
        return switch (use) {
            case FIXED, WOW, SWEEP -> builder;
            case BEST -> builder.quality(Quality.BEST);
            case FAST -> builder.quality(Quality.FAST);
            case FARROW -> builder.filter(Filter.farrow(Quality.FAST));
            case CALLBACKS -> builder.lowLatency(true);
            case DRIFT, DECK, SHUTTLE -> builder.speedRange(minSpeed(), maxSpeed());
        };
    }

    List<Contender> rivals() {
        return switch (use) {
            case FIXED, FARROW -> List.of(Contender.SOXR_HQ);
            case BEST -> List.of(Contender.SOXR_VHQ);
            case FAST -> List.of(Contender.SWRESAMPLE_DEFAULT);
            case CALLBACKS, DRIFT -> List.of(Contender.SWRESAMPLE_MATCHED);
            case WOW, SWEEP -> List.of(Contender.SOXR_VARIABLE, Contender.SAMPLERATE_BEST);
            case DECK, SHUTTLE -> List.of(Contender.SOXR_VARIABLE);
        };
    }
}
