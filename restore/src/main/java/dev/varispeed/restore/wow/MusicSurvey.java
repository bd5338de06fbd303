package dev.varispeed.restore.wow;

import static dev.varispeed.restore.wow.partials.Frames.LAGS;
import static dev.varispeed.restore.wow.partials.SegmentReader.MARGIN;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.evidence.CommonMotionTest;
import dev.varispeed.restore.wow.evidence.PitchCensus;
import dev.varispeed.restore.wow.model.SpectrumPrior;
import dev.varispeed.restore.wow.model.TapeWowFit;
import dev.varispeed.restore.wow.partials.Frames;
import dev.varispeed.restore.wow.partials.NoteGrouper;
import dev.varispeed.restore.wow.partials.PartialMoves;
import dev.varispeed.restore.wow.partials.PitchShifts;
import dev.varispeed.restore.wow.partials.SegmentReader;
import dev.varispeed.restore.wow.partials.SegmentReader.Segment;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** One pass over a recording: a better free curve, the shifts behind it, and the evidence that it is wow. */
final class MusicSurvey {
    private static final int REWEIGHTINGS = 6;
    private static final int FADE_FRAMES = MARGIN / 2;
    private static final double VIBRATO_AGREEMENT = 0.25;
    private static final double SLIGHT_AGREEMENT = 0.05;
    private static final double FAST_AGREEMENT = 0.3;

    /** The shifts with the fixed part of the guide taken out. */
    final PitchShifts shifts = new PitchShifts();
    /** Movement that the whole guide left, over 93 ms. */
    final CommonMotionTest fast = new CommonMotionTest(1.2);
    /** The same over 186 ms, for wow that is all slow. */
    final CommonMotionTest slow = new CommonMotionTest(1.8);

    final PitchCensus census = new PitchCensus();
    double[] cents = new double[0];
    double seconds;

    private final SpectrumPrior prior;
    private final double[] shownFree;

    private MusicSurvey(SpectrumPrior prior, double[] free) {
        this.prior = prior;
        shownFree = Frames.shown(free);
    }

    /** Reads along the sum of a fixed curve and a free one, and fits the free one afresh. Either may be empty. */
    static MusicSurvey take(AudioSource audio, double[] fixed, double[] free, SpectrumPrior prior) throws IOException {
        MusicSurvey survey = new MusicSurvey(prior, free);
        survey.seconds = SegmentReader.read(audio, Frames.sum(fixed, free), survey::add);
        survey.cents = Arrays.copyOf(survey.cents, survey.shifts.frames());
        return survey;
    }

    /**
     * Harmonics put in the wrong note make vibrato agree a little with itself. So slight agreement counts only if it
     * also holds over the longer lag, which is about one cycle of vibrato.
     */
    boolean showsWow() {
        return fast.showsWow(VIBRATO_AGREEMENT)
                || slow.showsWow(VIBRATO_AGREEMENT)
                || (fast.showsWow(SLIGHT_AGREEMENT) && slow.showsWow(SLIGHT_AGREEMENT));
    }

    /** Whether notes agree so well over the short lag that the rates of vibrato can be corrected too. */
    boolean showsFastWow() {
        return fast.showsWow(FAST_AGREEMENT);
    }

    private void add(Segment segment) {
        boolean[] solo = new boolean[segment.frames()];
        for (int frame = 0; frame < solo.length; frame++) {
            solo[frame] = NoteGrouper.markLead(segment.partials().frames().get(frame));
        }
        List<PartialMoves> moves = Arrays.stream(LAGS)
                .mapToObj(lag -> new PartialMoves(segment.partials(), lag))
                .toList();
        fast.append(moves.get(1), solo, MARGIN, segment.ownFrames());
        slow.append(moves.get(2), solo, MARGIN, segment.ownFrames());

        double[] undone = segment.cut(shownFree);
        double[] left = new double[segment.frames()];
        TapeWowFit curve = new TapeWowFit(prior);
        PitchShifts pooled = new PitchShifts();
        for (int round = 0; round < REWEIGHTINGS; round++) {
            pooled = PitchShifts.pool(moves, left, left.length);
            pooled.add(undone, 1);
            curve.fit(pooled);
            double[] shown = curve.shown();
            Arrays.setAll(left, frame -> shown[frame] - undone[frame]);
        }
        shifts.append(pooled, MARGIN, segment.ownFrames());
        census.add(segment);
        fadeIn(curve.cents(), segment);
    }

    private void fadeIn(double[] part, Segment segment) {
        int first = segment.firstFrame();
        cents = Arrays.copyOf(cents, first + segment.frames());
        for (int frame = Math.max(0, -first); frame < segment.frames(); frame++) {
            double share = first < 0 ? 1 : Series.ramp(frame, MARGIN - FADE_FRAMES, MARGIN + FADE_FRAMES);
            cents[first + frame] += share * (part[frame] - cents[first + frame]);
        }
    }
}
