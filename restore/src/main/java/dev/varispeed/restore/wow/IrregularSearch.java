package dev.varispeed.restore.wow;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Guide;
import dev.varispeed.restore.wow.audio.MusicCache;
import dev.varispeed.restore.wow.model.PitchShifts;
import dev.varispeed.restore.wow.model.SpectrumPrior;
import dev.varispeed.restore.wow.model.TapeWowFit;
import dev.varispeed.restore.wow.model.WowComponent;
import dev.varispeed.restore.wow.spectra.CoarseShifts;
import dev.varispeed.restore.wow.spectra.SpectralShifts;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Fits wow that has no period. Three measurements take turns, each along the curve so far: coarse shifts catch heavy wow,
 * partials tell wow from one instrument's bends, and whole spectra add what partials are too crowded to show.
 */
final class IrregularSearch {
    /** Wow of less than this RMS leaves partials whole, so coarse shifts would add only the melody's glides. */
    private static final double MIN_HEAVY_CENTS = 9;

    /** The shifts that are expected to be left after the first coarse fit. */
    private static final double[] SECOND_COARSE_CENTS = {0, 20, 0, 0};

    /** Undoing heavy wow makes notes many times steadier together. A smaller gain is left to the fit for mild wow. */
    private static final double STEADIER = 2;

    /** More passes follow more of the music's own bends, and gain little. */
    private static final int SPECTRAL_PASSES = 3;

    /** The partials' weights overstate their precision by more than the spectra's do. */
    private static final double PARTIALS_TRUST = 0.4;

    private final MusicCache music;
    private final Guide guide;
    private MusicSurvey survey;
    private SpectrumPrior prior = SpectrumPrior.open();
    private double[] cents = {};

    /** Starts from a survey along the guide. */
    IrregularSearch(MusicCache music, Guide guide, MusicSurvey survey) {
        this.music = music;
        this.guide = guide;
        this.survey = survey;
    }

    /** Fits the curve, given the coarse shifts that the guide leaves. Unless forced, it spares steady passages. */
    WowComponent fit(PitchShifts coarse, boolean forced) throws IOException {
        MusicSurvey first = survey;
        boolean evident = first.showsWow();
        boolean heavy = evident && looksHeavy(coarse) && tryHeavy(coarse);
        if (!heavy) {
            prior = prior.learn(first.cents, first.shifts);
            survey = MusicSurvey.take(music, guide, first.cents, prior, List.of());
        }
        double[] solo = first.soloShare();
        cents = survey.cents;
        PitchShifts shifts = survey.shifts;
        for (int pass = 0; pass < SPECTRAL_PASSES; pass++) {
            prior = prior.learn(cents, shifts);
            prior = heavy || first.showsFastWow() ? prior : prior.withoutVibrato();
            PitchShifts spectral = SpectralShifts.measure(music, guide.plus(cents));
            spectral.add(Frames.shown(cents), 1);
            shifts = new PitchShifts(music.frames());
            shifts.observe(survey.shifts, frame -> PARTIALS_TRUST);
            shifts.observe(spectral, frame -> heavy ? 1 : 1 - solo[frame]);
            cents = TapeWowFit.fitAll(shifts, prior);
        }
        double confidence = prior.determinedShare(shifts);
        if (!forced && !heavy) {
            double[] presence = first.presence();
            Arrays.setAll(cents, frame -> cents[frame] * presence[frame]);
        }
        confidence *= evident ? 1 : Series.ramp(first.evidenceShare(), 0.5, 1.5);
        return WowComponent.ofFrames(WowComponent.Kind.IRREGULAR, cents, 0, Double.NaN, confidence);
    }

    /** The curve at each frame. */
    double[] cents() {
        return cents;
    }

    /** The last survey, which was taken with most of the curve undone. */
    MusicSurvey survey() {
        return survey;
    }

    /** Whether coarse shifts are large most of the time, and not only in a soloist's glides. */
    static boolean looksHeavy(PitchShifts coarse) {
        return Medians.sigma(TapeWowFit.fitAll(coarse, SpectrumPrior.heavy())) > MIN_HEAVY_CENTS;
    }

    /** Takes the coarse curve if it steadies different notes better. One that follows a singer steadies only one. */
    private boolean tryHeavy(PitchShifts coarse) throws IOException {
        SpectrumPrior wide = SpectrumPrior.heavy();
        double[] rough = TapeWowFit.fitAll(coarse, wide);
        PitchShifts shifts = CoarseShifts.measure(music, guide.plus(rough), SECOND_COARSE_CENTS);
        shifts.add(Frames.shown(rough), 1);
        rough = TapeWowFit.fitAll(shifts, wide);
        wide = wide.learn(rough, shifts);
        MusicSurvey along = MusicSurvey.take(music, guide, rough, wide, List.of());
        if (along.steadiness() <= STEADIER * survey.steadiness()) {
            return false;
        }
        survey = along;
        prior = wide;
        return true;
    }
}
