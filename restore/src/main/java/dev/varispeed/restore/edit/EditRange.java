package dev.varispeed.restore.edit;

import dev.varispeed.restore.signal.Series;

/**
 * The stretch of a curve that an edit changes, in seconds. The edit fades in and out inside it. An end with no fade is
 * an end of the recording, and the edited value holds beyond it.
 */
public record EditRange(double from, double to, double fadeIn, double fadeOut) {
    /** Shorter fades are heard as a chirp; longer ones leave more of a selection uncorrected. */
    public static final double FADE_SECONDS = 0.1;

    public EditRange {
        if (!(to > from && fadeIn >= 0 && fadeOut >= 0 && fadeIn + fadeOut <= (to - from) * (1 + 1e-6))) {
            throw new IllegalArgumentException("an edit from " + from + " to " + to + " s has no room");
        }
    }

    /** A selection in a recording of some length. Nothing outside it changes. */
    public static EditRange inside(double from, double to, double recordingSeconds) {
        double fade = Math.min(FADE_SECONDS, (to - from) / 4);
        return new EditRange(from, to, from <= 0 ? 0 : fade, to >= recordingSeconds ? 0 : fade);
    }

    /** The edit's share of the result at a time, from 0 to 1. */
    double weightAt(double seconds) {
        return (seconds >= from + fadeIn ? 1 : Series.ramp(seconds, from, from + fadeIn))
                * (seconds <= to - fadeOut ? 1 : Series.ramp(seconds, to, to - fadeOut));
    }

    boolean isFading(double seconds) {
        return seconds < from + fadeIn || seconds > to - fadeOut;
    }
}
