package dev.varispeed.restore;

import dev.varispeed.restore.pitch.IntonationCurve;
import dev.varispeed.restore.pitch.PitchContour;
import dev.varispeed.restore.pitch.PitchTracker;
import dev.varispeed.restore.signal.MonoReader;
import java.io.IOException;

/**
 * Finds the intonation of one speaking or singing voice as a speed curve. Resampling by the curve's inverse holds each
 * voiced stretch at one pitch and keeps its length; resampling that by the curve gives the intonation back.
 *
 * <pre>{@code
 * PitchEstimate pitch = PitchFlattener.create().range(80, 400).estimate(Recording.of(samples, 44_100, 1));
 * float[] flat = Resampler.builder(44_100, 44_100).curve(pitch.curve().inverse()).build().processAll(samples);
 * }</pre>
 *
 * <p>Instances are immutable and safe to share between threads.
 */
public final class PitchFlattener {
    /** The lowest pitch looked for, unless another range is given. */
    public static final double DEFAULT_MIN_HZ = 60;

    /** The highest pitch looked for, unless another range is given. */
    public static final double DEFAULT_MAX_HZ = 1100;

    private static final double MIN_SEARCHED_HZ = 20;
    private static final double MAX_SEARCHED_HZ = 5000;

    private final double minHz;
    private final double maxHz;
    private final double amount;

    private PitchFlattener(double minHz, double maxHz, double amount) {
        this.minHz = minHz;
        this.maxHz = maxHz;
        this.amount = amount;
    }

    /** {@return a flattener that flattens in full, and looks for a fundamental between 60 and 1,100 Hz} */
    public static PitchFlattener create() {
        return new PitchFlattener(DEFAULT_MIN_HZ, DEFAULT_MAX_HZ, 1);
    }

    /**
     * Sets the range in which the fundamental is looked for.
     *
     * @param minHz the lowest pitch, at least 20
     * @param maxHz the highest pitch, above the lowest and at most 5,000
     * @return a copy with this setting
     * @throws IllegalArgumentException if the range does not rise, or is outside those limits
     */
    public PitchFlattener range(double minHz, double maxHz) {
        if (!(minHz >= MIN_SEARCHED_HZ && minHz < maxHz && maxHz <= MAX_SEARCHED_HZ)) {
            throw new IllegalArgumentException(
                    "pitch range " + minHz + " to " + maxHz + " Hz does not rise, or is outside 20 to 5000 Hz");
        }
        return new PitchFlattener(minHz, maxHz, amount);
    }

    /**
     * Sets how much of the intonation is taken out.
     *
     * @param amount the share of each interval, in cents: from 0, none, to 1, all
     * @return a copy with this setting
     * @throws IllegalArgumentException if the amount is out of range
     */
    public PitchFlattener amount(double amount) {
        if (!(amount >= 0 && amount <= 1)) {
            throw new IllegalArgumentException("amount " + amount + " is outside 0 to 1");
        }
        return new PitchFlattener(minHz, maxHz, amount);
    }

    /**
     * Tracks the pitch of a voice.
     *
     * @param voice the recording, which is read twice and mixed to mono
     * @return its pitch and intonation; where nothing is voiced, the curve is 1 throughout
     * @throws IOException if the recording cannot be read
     */
    public PitchEstimate estimate(Recording voice) throws IOException {
        PitchTracker tracker = new PitchTracker(minHz, maxHz);
        double loudLevel;
        try (MonoReader reader = MonoReader.ofMix(new RecordingSource(voice), tracker.minSampleRate())) {
            loudLevel = tracker.loudLevel(reader);
        }
        try (MonoReader reader = MonoReader.ofMix(new RecordingSource(voice), tracker.minSampleRate())) {
            PitchContour contour = tracker.track(reader, loudLevel);
            return new PitchEstimate(IntonationCurve.curve(contour, amount), contour);
        }
    }
}
