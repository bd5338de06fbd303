package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.MusicSearch;
import dev.varispeed.restore.wow.partials.Frames;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Finds a recording's wow, as one curve for all channels. With too little evidence the curve is flat.
 *
 * <pre>{@code
 * WowEstimate found = WowEstimator.fromMusic().estimate(recording);
 * Resampler repair = Resampler.builder(rate, rate).curve(found.curve().inverse()).build();
 * }</pre>
 *
 * <p>Estimators are immutable and safe to share between threads.
 */
public final class WowEstimator {
    private static final double LOWEST_EDGE_HZ = 0.05;
    /** A band's edges fade over this share of their rate, either way. */
    private static final double EDGE_WIDTH = 0.1;

    private static final int MOST_ROWS = 2_000_000;

    /** A tone's or the hum's frequency; both zero for music. */
    private record Evidence(double toneHz, double humHz) {}

    private record Band(double lowHz, double highHz) {}

    private final Evidence evidence;
    private final @Nullable WowModel model;
    private final @Nullable Band band;
    private final double strength;
    private final double tuningHz;

    private WowEstimator(
            Evidence evidence, @Nullable WowModel model, @Nullable Band band, double strength, double tuningHz) {
        this.evidence = evidence;
        this.model = model;
        this.band = band;
        this.strength = strength;
        this.tuningHz = tuningHz;
    }

    /** Reads wow from the way that different notes move together. */
    public static WowEstimator fromMusic() {
        return new WowEstimator(new Evidence(0, 0), null, null, 1, 0);
    }

    /** Reads wow, flutter and the mean speed from a pilot, bias or test tone that was recorded at this frequency. */
    public static WowEstimator fromTone(double hertz) {
        WowMeter.requireTone(hertz, Double.POSITIVE_INFINITY);
        return new WowEstimator(new Evidence(hertz, 0), null, null, 1, 0);
    }

    /** Reads wow from mains hum that was recorded with the programme, at 40 to 130 Hz, and from its harmonics. */
    public static WowEstimator fromHum(double hertz) {
        if (!(hertz >= 40 && hertz <= 130)) {
            throw new IllegalArgumentException("hum " + hertz + " Hz is outside 40 to 130 Hz");
        }
        return new WowEstimator(new Evidence(0, hertz), null, null, 1, 0);
    }

    /** Fits this model to music or hum without asking whether the evidence supports it. */
    public WowEstimator model(WowModel forced) {
        if (evidence.toneHz() > 0) {
            throw new IllegalArgumentException("a tone gives the curve itself, so it takes no model");
        }
        return new WowEstimator(evidence, forced, band, strength, tuningHz);
    }

    /** Keeps only the wow between two rates. The lower is zero, which keeps all drift, or at least 0.05 Hz. */
    public WowEstimator band(double lowHz, double highHz) {
        if (!((lowHz == 0 || lowHz >= LOWEST_EDGE_HZ) && highHz > lowHz && highHz >= LOWEST_EDGE_HZ)) {
            throw new IllegalArgumentException(
                    "band " + lowHz + " to " + highHz + " Hz must rise, from zero or from 0.05 Hz or more");
        }
        return new WowEstimator(evidence, model, new Band(lowHz, highHz), strength, tuningHz);
    }

    /** Keeps this share of the wow, from 0 to 1. A constant speed error is still corrected in full. */
    public WowEstimator strength(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("strength " + share + " is outside 0 to 1");
        }
        return new WowEstimator(evidence, model, band, share, tuningHz);
    }

    /**
     * Also finds the constant speed error, of up to half a semitone, that takes the music off the equal-tempered scale
     * on this A (from 380 to 500 Hz).
     */
    public WowEstimator tuning(double hertz) {
        if (!(hertz >= 380 && hertz <= 500)) {
            throw new IllegalArgumentException("tuning " + hertz + " Hz is outside 380 to 500 Hz");
        }
        return new WowEstimator(evidence, model, band, strength, hertz);
    }

    /**
     * Reads the recording, several times, holding only a short stretch of its audio at once.
     *
     * @throws IllegalArgumentException if the recording's rate cannot hold the tone
     */
    public WowEstimate estimate(Recording recording) throws IOException {
        AudioSource audio = new RecordingSource(recording);
        WowFinding finding = find(audio);
        double meanSpeed = finding.meanSpeed;
        String summary = finding.summary;
        if (tuningHz > 0) {
            OptionalDouble sharp = audio.rate() < Frames.LOWEST_RATE
                    ? OptionalDouble.empty()
                    : MusicSearch.centsAbove(tuningHz * meanSpeed, audio, finding.centsByFrame());
            meanSpeed *= Math.exp(sharp.orElse(0) / Series.CENTS_PER_NEPER);
            summary += sharp.isPresent()
                    ? String.format(Locale.ROOT, "; tuned %+.1f cents from A = %.1f Hz", sharp.getAsDouble(), tuningHz)
                    : "; no scale to tune by";
        }
        double[] cents = limited(finding.cents, finding.rowRate);
        double rmsCents = Sums.rms(cents);
        SpeedCurve curve = rmsCents == 0 ? SpeedCurve.constant(meanSpeed) : curve(cents, finding, meanSpeed);
        return new WowEstimate(
                curve, finding.model, finding.confidence, rmsCents, meanSpeed, finding.rotationRpm, summary);
    }

    private WowFinding find(AudioSource audio) throws IOException {
        if (evidence.toneHz() > 0) {
            WowMeter.requireTone(evidence.toneHz(), audio.rate());
            return WowFinding.fromTone(audio, evidence.toneHz());
        }
        if (model == WowModel.NONE) {
            return WowFinding.none("no wow looked for");
        }
        if (audio.rate() < Frames.LOWEST_RATE) {
            return WowFinding.none("too little evidence: the sampling rate is under 1 kHz");
        }
        return evidence.humHz() > 0
                ? WowFinding.fromHum(audio, evidence.humHz(), model)
                : WowFinding.fromMusic(audio, model);
    }

    private double[] limited(double[] found, double rowRate) {
        double[] cents = band == null ? found : within(band, found, rowRate);
        Arrays.setAll(cents, row -> strength * cents[row]);
        return cents;
    }

    private static double[] within(Band band, double[] cents, double rowRate) {
        double low = band.lowHz() / rowRate;
        double high = Math.min(1, band.highHz() / rowRate);
        return Series.shape(
                cents,
                (int) Math.min(cents.length + 16.0, 2 / (EDGE_WIDTH * (low > 0 ? low : high))),
                cycles -> (low == 0 ? 1 : Series.ramp(cycles, (1 - EDGE_WIDTH) * low, (1 + EDGE_WIDTH) * low))
                        * Series.ramp(cycles, (1 + EDGE_WIDTH) * high, (1 - EDGE_WIDTH) * high));
    }

    /** A long tone's curve keeps every second row, which still resolves flutter up to 200 Hz. */
    private static SpeedCurve curve(double[] cents, WowFinding finding, double meanSpeed) {
        int step = cents.length > MOST_ROWS && finding.rowRate >= 1000 ? 2 : 1;
        double[] times = new double[(cents.length + step - 1) / step];
        double[] speeds = new double[times.length];
        for (int row = 0; row < times.length; row++) {
            int i = row * step;
            // Straight lines cut a curve's corners; raising the corners by this much makes up for it.
            double bend = Series.mirrored(cents, i - step) - 2 * cents[i] + Series.mirrored(cents, i + step);
            times[row] = finding.startSeconds + i / finding.rowRate;
            speeds[row] = meanSpeed * Math.exp((cents[i] - bend / 12) / Series.CENTS_PER_NEPER);
        }
        return SpeedCurve.of(times, speeds);
    }
}
