package dev.varispeed.restore;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.MusicSearch;
import dev.varispeed.restore.wow.SearchOptions;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.evidence.LineTest;
import dev.varispeed.restore.wow.model.WowComponent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

    /** A tone's or the hum's frequency; both zero for music. */
    private record Evidence(double toneHz, double humHz) {}

    /** What to look for. The rate is zero if it is not known. */
    private record Target(@Nullable WowModel model, double rpm, double tuningHz) {}

    private record RateBand(double lowHz, double highHz) {}

    /** How much of what is found goes into the curve. */
    private record Limits(@Nullable RateBand band, double strength, boolean drift) {}

    private final Evidence evidence;
    private final Target target;
    private final Limits limits;

    private WowEstimator(Evidence evidence) {
        this(evidence, new Target(null, 0, 0), new Limits(null, 1, false));
    }

    private WowEstimator(Evidence evidence, Target target, Limits limits) {
        this.evidence = evidence;
        this.target = target;
        this.limits = limits;
    }

    /**
     * Reads wow, flutter, bumps and drift from the way that different notes move together.
     *
     * @return an estimator with the default settings
     */
    public static WowEstimator fromMusic() {
        return new WowEstimator(new Evidence(0, 0));
    }

    /**
     * Reads wow, flutter, drift and the mean speed from a pilot, bias or test tone.
     *
     * @param hertz the frequency at which the tone was recorded
     * @return an estimator with the default settings
     * @throws IllegalArgumentException if the frequency is under 40 Hz
     */
    public static WowEstimator fromTone(double hertz) {
        WowMeter.requireTone(hertz, Double.POSITIVE_INFINITY);
        return new WowEstimator(new Evidence(hertz, 0));
    }

    /**
     * Reads wow from mains hum that was recorded with the programme, and from its harmonics.
     *
     * @param hertz the frequency of the mains
     * @return an estimator with the default settings
     * @throws IllegalArgumentException if the frequency is outside 40 to 130 Hz
     */
    public static WowEstimator fromHum(double hertz) {
        if (!(hertz >= 40 && hertz <= 130)) {
            throw new IllegalArgumentException("hum " + hertz + " Hz is outside 40 to 130 Hz");
        }
        return new WowEstimator(new Evidence(0, hertz));
    }

    /**
     * Fits one model to music or hum even if the evidence does not support it. The confidence is then low.
     *
     * @param forced the model
     * @return a copy with that setting
     * @throws IllegalArgumentException if this estimator reads a tone
     */
    public WowEstimator model(WowModel forced) {
        if (evidence.toneHz() > 0) {
            throw new IllegalArgumentException("a tone gives the curve itself, so it takes no model");
        }
        return new WowEstimator(evidence, new Target(forced, target.rpm(), target.tuningHz()), limits);
    }

    /**
     * Looks for a rotation only within 8% of a rate. With fewer rates to search, fainter wow is accepted.
     *
     * @param turnsPerMinute the approximate speed of the disc or cylinder as it was played
     * @return a copy with that setting
     * @throws IllegalArgumentException if the speed is outside 15 to 200 rpm, or this estimator reads a tone
     */
    public WowEstimator rpm(double turnsPerMinute) {
        if (evidence.toneHz() > 0) {
            throw new IllegalArgumentException("a tone gives the curve itself, so it takes no rate of rotation");
        }
        if (!(turnsPerMinute >= LineTest.MIN_RPM && turnsPerMinute <= LineTest.MAX_RPM)) {
            throw new IllegalArgumentException("rotation " + turnsPerMinute + " rpm is outside 15 to 200 rpm");
        }
        return new WowEstimator(evidence, new Target(target.model(), turnsPerMinute, target.tuningHz()), limits);
    }

    /**
     * Whether to remove the slow drift of music's pitch. By default it is only reported, since performers drift too. A
     * tone's drift is always removed, and hum's is never read, since the mains has drift of its own.
     *
     * @param remove true to put drift into the curve
     * @return a copy with that setting
     * @throws IllegalArgumentException if drift is to be removed and this estimator reads hum
     */
    public WowEstimator drift(boolean remove) {
        if (remove && evidence.humHz() > 0) {
            throw new IllegalArgumentException("the mains drifts by itself, so hum cannot show a recording's drift");
        }
        return new WowEstimator(evidence, target, new Limits(limits.band(), limits.strength(), remove));
    }

    /**
     * Keeps only the wow between two rates.
     *
     * @param lowHz zero, which keeps all that is slower, or at least 0.05 Hz
     * @param highHz a higher rate
     * @return a copy with that setting
     * @throws IllegalArgumentException if the rates are not such
     */
    public WowEstimator band(double lowHz, double highHz) {
        if (!((lowHz == 0 || lowHz >= LOWEST_EDGE_HZ) && highHz > lowHz && highHz >= LOWEST_EDGE_HZ)) {
            throw new IllegalArgumentException(
                    "band " + lowHz + " to " + highHz + " Hz must rise, from zero or from 0.05 Hz or more");
        }
        return new WowEstimator(
                evidence, target, new Limits(new RateBand(lowHz, highHz), limits.strength(), limits.drift()));
    }

    /**
     * Keeps only a share of the wow. A constant speed error is still corrected in full.
     *
     * @param share from 0 to 1
     * @return a copy with that setting
     * @throws IllegalArgumentException if the share is outside 0 to 1
     */
    public WowEstimator strength(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("strength " + share + " is outside 0 to 1");
        }
        return new WowEstimator(evidence, target, new Limits(limits.band(), share, limits.drift()));
    }

    /**
     * Also finds the constant speed error, of up to half a semitone, that takes the music off an equal-tempered scale.
     *
     * @param hertz the A of that scale
     * @return a copy with that setting
     * @throws IllegalArgumentException if the A is outside 380 to 500 Hz
     */
    public WowEstimator tuning(double hertz) {
        if (!(hertz >= 380 && hertz <= 500)) {
            throw new IllegalArgumentException("tuning " + hertz + " Hz is outside 380 to 500 Hz");
        }
        return new WowEstimator(evidence, new Target(target.model(), target.rpm(), hertz), limits);
    }

    /**
     * Finds the wow, as {@link #analyse} does, without its parts.
     *
     * @param recording the audio
     * @return the curve, and what is known of it
     * @throws IOException if the recording cannot be read
     * @throws IllegalArgumentException if the recording's rate cannot hold the tone
     */
    public WowEstimate estimate(Recording recording) throws IOException {
        return analyse(recording).estimate();
    }

    /**
     * Finds the wow and the parts that make it up. The recording may be read several times, and only a short stretch of
     * it is in memory at once.
     *
     * @param recording the audio
     * @return the estimate and its parts, all within the band and at the strength that were set
     * @throws IOException if the recording cannot be read
     * @throws IllegalArgumentException if the recording's rate cannot hold the tone
     */
    public WowAnalysis analyse(Recording recording) throws IOException {
        AudioSource audio = new RecordingSource(recording);
        WowFinding finding = find(audio);
        List<WowPart> parts = new ArrayList<>();
        List<WowComponent> removed = new ArrayList<>();
        String summary = finding.summary();
        for (WowComponent found : finding.parts()) {
            WowComponent part = limited(found);
            boolean drift = part.kind() == WowComponent.Kind.DRIFT;
            parts.add(new WowPart(part, !drift || limits.drift()));
            if (!drift || limits.drift()) {
                removed.add(part);
            }
            if (drift) {
                summary = (finding.parts().size() == 1 && limits.drift() ? "" : summary + "; ")
                        + String.format(Locale.ROOT, "the pitch drifts by %.1f cents RMS", found.rmsCents())
                        + (limits.drift() ? "" : ", which --drift removes");
            }
        }
        double meanSpeed = finding.meanSpeed();
        if (target.tuningHz() > 0) {
            OptionalDouble sharp = centsAboveTuning(audio, finding);
            meanSpeed *= Math.exp(sharp.orElse(0) / Series.CENTS_PER_NEPER);
            summary += sharp.isPresent()
                    ? String.format(
                            Locale.ROOT, "; tuned %+.1f cents from A = %.1f Hz", sharp.getAsDouble(), target.tuningHz())
                    : "; no scale to tune by";
        }
        if (removed.isEmpty() && meanSpeed == 1 && !finding.advice().isEmpty()) {
            summary += "; " + finding.advice();
        }
        WowComponent whole = WowComponent.sum(removed, finding.seconds());
        double rpm = removed.stream()
                .filter(part -> part.kind() == WowComponent.Kind.ROTATION)
                .mapToDouble(part -> 60 * part.rateHz())
                .findFirst()
                .orElse(Double.NaN);
        return new WowAnalysis(
                new WowEstimate(
                        whole.curve(meanSpeed),
                        modelOf(removed),
                        whole.confidence(),
                        whole.rmsCents(),
                        meanSpeed,
                        rpm,
                        summary),
                parts);
    }

    private WowFinding find(AudioSource audio) throws IOException {
        if (evidence.toneHz() > 0) {
            WowMeter.requireTone(evidence.toneHz(), audio.rate());
            return WowFinding.fromTone(audio, evidence.toneHz());
        }
        if (target.model() == WowModel.NONE) {
            return WowFinding.none("no wow looked for");
        }
        if (audio.rate() < Frames.LOWEST_RATE) {
            return WowFinding.none("too little evidence: the sampling rate is under 1 kHz");
        }
        SearchOptions options =
                new SearchOptions(target.model() == WowModel.DISC, target.model() == WowModel.TAPE, target.rpm() / 60);
        return evidence.humHz() > 0
                ? WowFinding.fromHum(audio, evidence.humHz(), options)
                : WowFinding.fromMusic(audio, options);
    }

    private OptionalDouble centsAboveTuning(AudioSource audio, WowFinding finding) throws IOException {
        if (audio.rate() < Frames.LOWEST_RATE) {
            return OptionalDouble.empty();
        }
        double[] wowCents = WowComponent.sum(finding.parts(), finding.seconds()).centsByFrame();
        return MusicSearch.centsAbove(target.tuningHz() * finding.meanSpeed(), audio, wowCents);
    }

    private WowComponent limited(WowComponent found) {
        RateBand band = limits.band();
        return (band == null ? found : found.within(band.lowHz(), band.highHz())).times(limits.strength());
    }

    /** A rotation may drift and still be a disc's; any other part makes the curve a free one. */
    private static WowModel modelOf(List<WowComponent> removed) {
        List<WowComponent.Kind> kinds = removed.stream()
                .map(WowComponent::kind)
                .filter(kind -> kind != WowComponent.Kind.DRIFT)
                .toList();
        if (kinds.equals(List.of(WowComponent.Kind.ROTATION))) {
            return WowModel.DISC;
        }
        return removed.isEmpty() ? WowModel.NONE : WowModel.TAPE;
    }
}
