package dev.varispeed.restore.wow;

import static dev.varispeed.restore.wow.Frames.LAGS;
import static dev.varispeed.restore.wow.Stretches.MARGIN;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.Stretches.Stretch;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** One pass over a recording: a better free curve, the shifts behind it, and the evidence that it is wow. */
final class Survey {
    private static final int REWEIGHTINGS = 6;
    private static final int FADE_FRAMES = MARGIN / 2;
    private static final double VIBRATO_AGREEMENT = 0.25;
    private static final double SLIGHT_AGREEMENT = 0.05;
    private static final double FAST_AGREEMENT = 0.3;

    /** The shifts with the fixed part of the guide taken out. */
    final Shifts shifts = new Shifts();
    /** Movement that the whole guide left, over 93 ms. */
    final Agreement fast = new Agreement(1.2);
    /** The same over 186 ms, for wow that is all slow. */
    final Agreement slow = new Agreement(1.8);

    final Census census = new Census();
    double[] cents = new double[0];
    double seconds;

    private final Prior prior;
    private final double[] shownFree;

    private Survey(Prior prior, double[] free) {
        this.prior = prior;
        shownFree = Frames.shown(free);
    }

    /** Reads along the sum of a fixed curve and a free one, and fits the free one afresh. Either may be empty. */
    static Survey take(AudioSource audio, double[] fixed, double[] free, Prior prior) throws IOException {
        Survey survey = new Survey(prior, free);
        survey.seconds = Stretches.read(audio, Frames.sum(fixed, free), survey::add);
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

    private void add(Stretch stretch) {
        boolean[] solo = new boolean[stretch.frames()];
        for (int frame = 0; frame < solo.length; frame++) {
            solo[frame] = Notes.markLead(stretch.partials().frames().get(frame));
        }
        List<Moves> moves = Arrays.stream(LAGS)
                .mapToObj(lag -> new Moves(stretch.partials(), lag))
                .toList();
        fast.append(moves.get(1), solo, MARGIN, stretch.ownFrames());
        slow.append(moves.get(2), solo, MARGIN, stretch.ownFrames());

        double[] undone = stretch.cut(shownFree);
        double[] left = new double[stretch.frames()];
        FreeCurve curve = new FreeCurve(prior);
        Shifts pooled = new Shifts();
        for (int round = 0; round < REWEIGHTINGS; round++) {
            pooled = Shifts.pool(moves, left, left.length);
            pooled.add(undone, 1);
            curve.fit(pooled);
            double[] shown = curve.shown();
            Arrays.setAll(left, frame -> shown[frame] - undone[frame]);
        }
        shifts.append(pooled, MARGIN, stretch.ownFrames());
        census.add(stretch);
        fadeIn(curve.cents(), stretch);
    }

    private void fadeIn(double[] part, Stretch stretch) {
        int first = stretch.firstFrame();
        cents = Arrays.copyOf(cents, first + stretch.frames());
        for (int frame = Math.max(0, -first); frame < stretch.frames(); frame++) {
            double share = first < 0 ? 1 : Series.ramp(frame, MARGIN - FADE_FRAMES, MARGIN + FADE_FRAMES);
            cents[first + frame] += share * (part[frame] - cents[first + frame]);
        }
    }
}
