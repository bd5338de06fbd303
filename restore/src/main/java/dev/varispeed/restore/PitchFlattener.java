package dev.varispeed.restore;

import dev.varispeed.restore.pitch.Contour;
import dev.varispeed.restore.pitch.Intonation;
import dev.varispeed.restore.pitch.PitchTracker;
import dev.varispeed.restore.signal.MonoReader;
import java.io.IOException;

/**
 * Finds the intonation of one speaking or singing voice as a speed curve. Resampling by the curve's inverse holds each
 * voiced stretch at one pitch and keeps its length; resampling that by the curve gives the intonation back.
 *
 * <p>Instances are immutable and safe to share between threads.
 */
public final class PitchFlattener {
    /** The lowest pitch looked for, unless another range is given. */
    public static final double DEFAULT_MIN_HZ = 60;

    /** The highest pitch looked for, unless another range is given. */
    public static final double DEFAULT_MAX_HZ = 1100;

    private static final double LOWEST_HZ = 20;
    private static final double HIGHEST_HZ = 5000;

    private final double minHz;
    private final double maxHz;
    private final double amount;

    private PitchFlattener(double minHz, double maxHz, double amount) {
        this.minHz = minHz;
        this.maxHz = maxHz;
        this.amount = amount;
    }

    /** Flattens in full, and looks for a fundamental between 60 and 1,100 Hz. */
    public static PitchFlattener create() {
        return new PitchFlattener(DEFAULT_MIN_HZ, DEFAULT_MAX_HZ, 1);
    }

    /** A copy that looks for the fundamental in another range, within 20 to 5,000 Hz. */
    public PitchFlattener range(double minHz, double maxHz) {
        if (!(minHz >= LOWEST_HZ && minHz < maxHz && maxHz <= HIGHEST_HZ)) {
            throw new IllegalArgumentException(
                    "pitch range " + minHz + " to " + maxHz + " Hz does not rise, or is outside 20 to 5000 Hz");
        }
        return new PitchFlattener(minHz, maxHz, amount);
    }

    /** A copy that takes out only a share of each interval, in cents: from 0, none, to 1, all. */
    public PitchFlattener amount(double amount) {
        if (!(amount >= 0 && amount <= 1)) {
            throw new IllegalArgumentException("amount " + amount + " is outside 0 to 1");
        }
        return new PitchFlattener(minHz, maxHz, amount);
    }

    /** Reads the voice twice, mixed to mono. Where nothing is voiced, the curve is 1 throughout. */
    public PitchEstimate estimate(Recording voice) throws IOException {
        PitchTracker tracker = new PitchTracker(minHz, maxHz);
        double loudLevel;
        try (MonoReader reader = MonoReader.ofMix(new RecordingSource(voice), tracker.lowestRate())) {
            loudLevel = tracker.loudLevel(reader);
        }
        try (MonoReader reader = MonoReader.ofMix(new RecordingSource(voice), tracker.lowestRate())) {
            Contour contour = tracker.track(reader, loudLevel);
            return new PitchEstimate(Intonation.curve(contour, amount), contour);
        }
    }
}
