package dev.varispeed.restore.wow;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.evidence.PitchCensus;
import dev.varispeed.restore.wow.model.DiscWowFit;
import dev.varispeed.restore.wow.model.SpectrumPrior;
import dev.varispeed.restore.wow.model.WowComponent;
import dev.varispeed.restore.wow.partials.Frames;
import dev.varispeed.restore.wow.partials.PitchShifts;
import dev.varispeed.restore.wow.partials.SegmentReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds wow from the partials of music. Blurred partials show only part of the wow that is left, so each fit is
 * followed by another pass along it.
 */
public final class MusicSearch implements WowSearch {
    private static final double[] NO_CURVE = {};
    private static final int FREE_PASSES = 2;
    private static final double VIBRATO_FROM_HZ = 4.5;
    private static final int MAX_ROTATION_PASSES = 4;
    private static final double SETTLED_CENTS = 0.3;

    private final AudioSource audio;
    private SpectrumPrior prior = SpectrumPrior.open();
    private MusicSurvey survey;
    private double[] fixed = {};

    /** Reads the recording once. */
    public MusicSearch(AudioSource audio) throws IOException {
        this.audio = audio;
        survey = MusicSurvey.take(audio, NO_CURVE, NO_CURVE, prior);
    }

    /** How many cents music lies above the nearest scale on an A, once a curve is undone; empty if it has no scale. */
    public static OptionalDouble centsAbove(double tuningHz, AudioSource audio, double[] wowCents) throws IOException {
        PitchCensus census = new PitchCensus();
        SegmentReader.read(audio, wowCents, census::add);
        return census.centsAbove(tuningHz);
    }

    @Override
    public double seconds() {
        return survey.seconds;
    }

    @Override
    public boolean hasEvidence() {
        return survey.census.hasPartials();
    }

    @Override
    public boolean showsSteadiness() {
        return survey.fast.showsSteadiness();
    }

    @Override
    public List<WowComponent> find(SearchOptions options) throws IOException {
        List<WowComponent> parts = new ArrayList<>();
        if (!options.forceIrregular()) {
            fitRotation(options.forceRotation()).ifPresent(parts::add);
        }
        if (!options.forceRotation()) {
            fitFreeWow(options.forceIrregular()).ifPresent(parts::add);
        }
        return parts;
    }

    @Override
    public Optional<NearMiss> nearMiss() {
        return Optional.empty();
    }

    private Optional<WowComponent> fitRotation(boolean forced) throws IOException {
        DiscWowFit rotation = DiscWowFit.rough(survey.shifts);
        if (!forced && !rotation.isEvident()) {
            return Optional.empty();
        }
        prior = SpectrumPrior.around(rotation.hertz);
        boolean settled = false;
        for (int pass = 1; pass <= MAX_ROTATION_PASSES; pass++) {
            double[] guide = rotation.cents;
            survey = MusicSurvey.take(audio, guide, NO_CURVE, prior);
            PitchShifts shifts = survey.shifts.plus(Frames.shown(guide));
            if (!settled) {
                rotation = DiscWowFit.rough(shifts);
                settled = pass >= MAX_ROTATION_PASSES - 1 || rotation.centsFrom(guide) < SETTLED_CENTS;
            }
            if (settled) {
                rotation = DiscWowFit.fine(shifts);
                if (rotation.centsFrom(guide) < SETTLED_CENTS) {
                    break;
                }
            }
        }
        fixed = rotation.cents;
        return Optional.of(rotation.toComponent());
    }

    private Optional<WowComponent> fitFreeWow(boolean forced) throws IOException {
        if (!forced && !survey.showsWow()) {
            return Optional.empty();
        }
        boolean slowOnly = !forced && !survey.showsFastWow();
        double[] fast = survey.fast.presence(survey.cents.length);
        double[] slow = survey.slow.presence(survey.cents.length);
        for (int pass = 0; pass < FREE_PASSES; pass++) {
            prior = prior.learn(survey.cents, survey.shifts);
            survey = MusicSurvey.take(audio, fixed, survey.cents, prior);
        }
        double[] free = slowOnly
                ? Series.lowPass(
                        survey.cents, (VIBRATO_FROM_HZ - 1) / Frames.FRAME_RATE, VIBRATO_FROM_HZ / Frames.FRAME_RATE)
                : survey.cents.clone();
        double keptShare = Math.pow(Sums.rms(free) / (Sums.rms(survey.cents) + Double.MIN_NORMAL), 2);
        if (!forced) {
            Arrays.setAll(free, frame -> free[frame] * Math.max(fast[frame], slow[frame]));
        }
        return Optional.of(WowComponent.ofFrames(
                WowComponent.Kind.IRREGULAR, free, 0, Double.NaN, keptShare * prior.determinedShare(survey.shifts)));
    }
}
