package dev.varispeed.plan;

import dev.varispeed.filter.Impulse;
import dev.varispeed.filter.KaiserSinc;
import dev.varispeed.filter.MinimumPhase;
import dev.varispeed.filter.ShortKernel;
import java.util.Locale;

/**
 * Everything that decides one of a preset's filters.
 *
 * @param band in cycles per input sample
 * @param promiseDb the attenuation that the whole chain must keep
 */
public record FilterSpec(Kind kind, Band band, double promiseDb) {
    // Each filter is this much better than the promise, which the errors of a whole chain and its rounding must keep.
    private static final double SHARP_MARGIN_DB = 5;
    private static final double SOLE_MARGIN_DB = 1.4;
    private static final double SHORT_MARGIN_DB = 3;
    private static final double GENTLE_MARGIN_DB = 12;
    private static final double MINIMUM_PHASE_MARGIN_DB = 10;

    /** The filter's part in a chain. */
    public enum Kind {
        /** The linear-phase low-pass that sets the band. */
        SHARP,

        /** The same where no other filter of the chain adds much error, so that it may need less margin. */
        SOLE,

        /** The same magnitudes, with the least delay. */
        MINIMUM_PHASE,

        /** A low-pass with a wide transition, which is cheap enough to be far better than the promise. */
        GENTLE,

        /** Reads between the samples of a signal that a sharp filter of this band has left oversampled. */
        SHORT
    }

    /** Designs the filter. One of minimum phase is defined only at {@code density} places to an input sample. */
    public Impulse design(int density) {
        if (kind == Kind.SHORT) {
            double beta = KaiserSinc.betaFor(promiseDb + SHARP_MARGIN_DB);
            return ShortKernel.after(band.passEdge(), band.stopEdge(), beta, promiseDb + SHORT_MARGIN_DB);
        }
        Impulse linear = new KaiserSinc(band.passEdge(), band.stopEdge(), levelDb());
        return kind == Kind.MINIMUM_PHASE ? new MinimumPhase(linear, density, levelDb() - 1) : linear;
    }

    /** The input samples that a linear-phase low-pass reaches to each side. */
    public int reach() {
        return (int) Math.ceil(KaiserSinc.lengthFor(levelDb(), band.transitionWidth()) / 2);
    }

    private double levelDb() {
        if (kind == Kind.MINIMUM_PHASE) {
            return promiseDb + MINIMUM_PHASE_MARGIN_DB;
        }
        // Kaiser's rule is good to half a decibel only here; elsewhere it is up to 4.5 dB out, or rounding adds to it.
        if (kind == Kind.SOLE && promiseDb >= 90 && promiseDb <= 110 && band.passEdge() >= band.stopEdge() / 2) {
            return promiseDb + SOLE_MARGIN_DB;
        }
        return promiseDb + (kind == Kind.GENTLE ? GENTLE_MARGIN_DB : SHARP_MARGIN_DB);
    }

    @Override
    public String toString() {
        if (kind == Kind.SHORT) {
            Impulse kernel = design(1);
            return "a short kernel of " + Math.round(kernel.end() - kernel.start()) + " taps";
        }
        return String.format(
                Locale.ROOT,
                "a %slow-pass of %d taps, flat to %.4f and %.0f dB down from %.4f cycles per sample",
                kind == Kind.MINIMUM_PHASE ? "minimum-phase " : "",
                2 * reach() + 1,
                band.passEdge(),
                levelDb(),
                band.stopEdge());
    }
}
