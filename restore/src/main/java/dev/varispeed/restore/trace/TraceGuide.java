package dev.varispeed.restore.trace;

import dev.varispeed.restore.edit.Polyline;

/**
 * Where a person says that a partial lies.
 *
 * @param hertz its rough frequency over time
 * @param toleranceCents how far from that line the partial may be
 */
public record TraceGuide(Polyline hertz, double toleranceCents) {
    public static final double MIN_SECONDS = 0.15;

    /** With the limit on a {@link ShiftedBand}, this keeps a trace under 150 MB. */
    public static final double MAX_SECONDS = 300;

    public static final double MIN_HZ = 15;

    /** The audio read beyond each end, so that the filters have settled there. */
    private static final double MARGIN_SECONDS = 0.5;

    public TraceGuide {
        // Rounded, so that 1.15 less 1 is not under 0.15.
        double seconds = Math.rint(1e9 * (hertz.end() - hertz.start())) / 1e9;
        if (hertz.start() < 0 || seconds < MIN_SECONDS || seconds > MAX_SECONDS) {
            throw new IllegalArgumentException("a trace starts at 0 s or later, and lasts from 0.15 s to 5 minutes");
        }
        if (hertz.min() < MIN_HZ) {
            throw new IllegalArgumentException("a partial under 15 Hz cannot be traced");
        }
        if (!(toleranceCents >= 5 && toleranceCents <= 600)) {
            throw new IllegalArgumentException("tolerance " + toleranceCents + " cents is outside 5 to 600");
        }
    }

    /** The time of the first audio that is needed, which lies on the grid of a trace's rows. */
    public double audioStart() {
        return Math.floor(Math.max(0, hertz.start() - MARGIN_SECONDS) * Trace.ROW_RATE) / Trace.ROW_RATE;
    }

    double audioEnd() {
        return hertz.end() + MARGIN_SECONDS;
    }

    /** The tolerance as a ratio of frequencies, above 1. */
    double toleranceRatio() {
        return Math.pow(2, toleranceCents / 1200);
    }
}
