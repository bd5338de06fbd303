package dev.varispeed.restore.wow;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;
import static dev.varispeed.restore.wow.audio.Frames.LAGS;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Guide;
import dev.varispeed.restore.wow.audio.MusicCache;
import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.audio.SegmentReader;
import dev.varispeed.restore.wow.evidence.BumpTest;
import dev.varispeed.restore.wow.model.BumpFit;
import dev.varispeed.restore.wow.model.PitchShifts;
import dev.varispeed.restore.wow.model.WowComponent;
import dev.varispeed.restore.wow.partials.Partials;
import dev.varispeed.restore.wow.spectra.CoarseShifts;
import dev.varispeed.restore.wow.spectra.SpectralShifts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds short excursions that stand out from the music around them, and fits and tests each on a segment of its own. */
final class BumpSearch {
    /** Smaller excursions are as likely to be the attack of a chord, and are hardly heard. */
    private static final double MIN_PEAK_CENTS = 20;

    /** Larger ones are past the reach of coarse shifts, and are far more often a voice or a glide. */
    private static final double MAX_PEAK_CENTS = 150;

    /** Where one note is alone for more of the time than this, nothing can tell a bump from its bend. */
    private static final double MAX_SOLO_SHARE = 0.75;

    /** A bell must explain this share of the movement where it lies. A glide to another note fits far worse. */
    private static final double MIN_SHARE = 0.55;

    /** And this share once it is refined. Notes that step to a neighbour and back together reach about 0.9. */
    private static final double MIN_FINAL_SHARE = 0.94;

    /** A bump must be this many times the median shift around it, which rules out vibrato and speech. */
    private static final double MIN_CONTRAST = 5;

    /** And this many times the shift that a fifth of them exceed, which rules out bends that come with every note. */
    private static final double MIN_UPPER_CONTRAST = 2.5;

    private static final int CONTEXT_FRAMES = (int) (2.5 * FRAME_RATE);

    /** Each candidate costs several passes over five seconds, so only the strongest, one in this many frames, are tried. */
    private static final int FRAMES_PER_CANDIDATE = (int) (5 * FRAME_RATE);

    /** The lag, as an index, at which candidates are looked for. */
    private static final int LAG = 1;

    private static final double[] COARSE_CENTS = {0, 15, 0, 0};
    private static final int FINE_PASSES = 3;

    /** Overlapping frames make shifts look more certain than they are; this gives errors of the size seen in trials. */
    private static final double ERROR_FACTOR = 20;

    private final MusicCache music;
    private final Guide guide;
    private final double[] cents;

    BumpSearch(MusicCache music, Guide guide) {
        this.music = music;
        this.guide = guide;
        cents = new double[music.frames()];
    }

    /** The bumps in order of time, given what the guide leaves. Coarse shifts miss a few thin notes that partials show. */
    List<WowComponent> find(PitchShifts coarse, MusicSurvey survey) throws IOException {
        double[] solo = survey.soloShare();
        List<WowComponent> bumps = new ArrayList<>();
        for (BumpFit.Bell candidate :
                strongest(Stream.of(coarse, survey.shifts).flatMap(shifts -> candidates(shifts, solo).stream()))) {
            fit(candidate).ifPresent(bumps::add);
        }
        bumps.sort(Comparator.comparingDouble(WowComponent::peakSeconds));
        return bumps;
    }

    /** The sum of the bumps found, at each frame. */
    double[] cents() {
        return cents;
    }

    private static List<BumpFit.Bell> candidates(PitchShifts shifts, double[] soloShare) {
        double[] sizes = Arrays.stream(shifts.cents(LAG)).map(Math::abs).toArray();
        double[] near = Series.runningMean(sizes, 2 * LAGS[LAG]);
        PitchShifts even = shifts.evenlyWeighted();
        List<BumpFit.Bell> bells = new ArrayList<>();
        for (int frame = 0; frame < sizes.length; frame += 2) {
            if (near[frame] > MIN_PEAK_CENTS / 5 && soloShare[frame] < MAX_SOLO_SHARE) {
                BumpFit.Bell bell = BumpFit.bellAt(even, frame);
                double size = Math.abs(bell.peakCents());
                if (size > MIN_PEAK_CENTS
                        && bell.share() > MIN_SHARE
                        && size < MAX_PEAK_CENTS
                        && size > MIN_CONTRAST * context(sizes, frame, 0.5)
                        && size > MIN_UPPER_CONTRAST * context(sizes, frame, 0.8)) {
                    bells.add(bell);
                }
            }
        }
        return bells;
    }

    private List<BumpFit.Bell> strongest(Stream<BumpFit.Bell> all) {
        List<BumpFit.Bell> bells = all.sorted(
                        Comparator.comparingDouble(bell -> -bell.share() * Math.abs(bell.peakCents())))
                .toList();
        List<BumpFit.Bell> apart = new ArrayList<>();
        for (BumpFit.Bell bell : bells) {
            if (apart.size() < 2 + music.frames() / FRAMES_PER_CANDIDATE
                    && apart.stream()
                            .allMatch(other ->
                                    Math.abs(other.centre() - bell.centre()) > 2 * (other.width() + bell.width()))) {
                apart.add(bell);
            }
        }
        return apart;
    }

    private static double context(double[] sizes, int frame, double share) {
        return Medians.quantile(
                sizes, Math.max(0, frame - CONTEXT_FRAMES), Math.min(sizes.length, frame + CONTEXT_FRAMES), share);
    }

    private Optional<WowComponent> fit(BumpFit.Bell candidate) throws IOException {
        int from = Math.max(0, (int) candidate.centre() - BumpFit.REACH);
        int count = Math.min(2 * BumpFit.REACH, music.frames() - from);
        int first = from - MARGIN;
        Guide others = guide.plus(cents);
        BumpFit.Bell bell =
                new BumpFit.Bell(candidate.centre() - first, candidate.width(), candidate.peakCents(), 0, 0);
        double[] curve = BumpFit.cents(bell, count + 2 * MARGIN);
        Partials recorded = Partials.of(SegmentReader.read(music, others, from, count));
        double confidence = 0;
        for (int pass = 0; pass <= FINE_PASSES; pass++) {
            Segment segment = SegmentReader.read(music, others.plus(placed(curve, first)), from, count);
            if (pass == 1 || pass == FINE_PASSES) {
                BumpTest test = new BumpTest(recorded, Partials.of(segment), Frames.shown(curve));
                if (pass == 1 ? !test.isPromising() : !test.passes()) {
                    return Optional.empty();
                }
            }
            PitchShifts shifts =
                    pass == 0 ? CoarseShifts.measure(segment, COARSE_CENTS) : SpectralShifts.measure(segment);
            shifts.add(Frames.shown(curve), 1);
            bell = BumpFit.refine(shifts, bell);
            // A fit that has run away to a glide of the melody does not come back.
            if (Math.abs(bell.peakCents()) > MAX_PEAK_CENTS) {
                return Optional.empty();
            }
            curve = BumpFit.fit(shifts, bell);
            confidence = bell.share() * (1 - ERROR_FACTOR / (ERROR_FACTOR + bell.explained()));
        }
        if (bell.share() < MIN_FINAL_SHARE || Math.abs(bell.peakCents()) < MIN_PEAK_CENTS) {
            return Optional.empty();
        }
        int start = Math.max(0, first + (int) (bell.centre() - 3.5 * bell.width()) - 2);
        int end = Math.min(cents.length, first + (int) (bell.centre() + 3.5 * bell.width()) + 3);
        double[] own = Frames.cut(curve, start - first, Math.max(1, end - start));
        for (int frame = start; frame < end; frame++) {
            cents[frame] += own[frame - start];
        }
        return Optional.of(WowComponent.ofFrames(WowComponent.Kind.BUMP, own, start, Double.NaN, confidence));
    }

    private static double[] placed(double[] curve, int firstFrame) {
        return Frames.cut(curve, -firstFrame, firstFrame + curve.length);
    }
}
