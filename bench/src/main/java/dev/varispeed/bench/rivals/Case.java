package dev.varispeed.bench.rivals;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A job that every contender runs. */
public enum Case {
    CD_TO_48("44.1 -> 48", 44_100, 48_000),
    FROM_48_TO_CD("48 -> 44.1", 48_000, 44_100),
    FROM_48_TO_16("48 -> 16", 48_000, 16_000),
    FROM_96_TO_CD("96 -> 44.1", 96_000, 44_100),
    FROM_16_TO_48("16 -> 48", 16_000, 48_000),
    IRRATIONAL("irrational", 44_100, 44_100 * Math.PI / 3),
    BEST_CD_TO_48("44.1 -> 48, best", 44_100, 48_000),
    BEST_48_TO_CD("48 -> 44.1, best", 48_000, 44_100),
    WOW("2% wow", 48_000, 48_000),
    SWEEP("sweep 0.5-2", 48_000, 48_000);

    final String label;
    final double inputRate;
    final double outputRate;

    Case(String label, double inputRate, double outputRate) {
        this.label = label;
        this.inputRate = inputRate;
        this.outputRate = outputRate;
    }

    boolean usesDoubles() {
        return this == BEST_CD_TO_48 || this == BEST_48_TO_CD;
    }

    boolean varies() {
        return this == WOW || this == SWEEP;
    }

    double maxSpeed() {
        return this == WOW ? 1.02 : this == SWEEP ? 2 : 1;
    }

    double minSpeed() {
        return this == WOW ? 0.98 : 1 / maxSpeed();
    }

    /** Speed over output seconds. */
    DoubleUnaryOperator speed() {
        return this == WOW
                ? seconds -> 1 + 0.02 * Math.sin(2 * Math.PI * 4 * seconds)
                : seconds -> Math.pow(maxSpeed(), Math.sin(2 * Math.PI * 0.4 * seconds));
    }

    List<Contender> rivals() {
        if (usesDoubles()) {
            return List.of(Contender.SOXR_VHQ);
        }
        return varies()
                ? List.of(Contender.SOXR_VARIABLE, Contender.SAMPLERATE_BEST)
                : List.of(Contender.SOXR_HQ, Contender.SOXR_VHQ, Contender.SAMPLERATE_BEST);
    }
}
