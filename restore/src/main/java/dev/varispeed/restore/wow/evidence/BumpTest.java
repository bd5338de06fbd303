package dev.varispeed.restore.wow.evidence;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;

import dev.varispeed.restore.wow.partials.NoteGrouper;
import dev.varispeed.restore.wow.partials.Partials;
import dev.varispeed.restore.wow.partials.Peak;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells a bump from a note that bends and returns. Undoing a bump steadies the loudest note and the other notes too, and no
 * partial was steady through it before. Undoing a bend steadies one note and bends the rest.
 *
 * <p>The limits were set on bumps put into recorded music, against that music with a singer or a bending lead over it.
 */
public final class BumpTest {
    /** Frames over which a move is judged. Notes in quick music seldom last longer. */
    private static final int LAG = 4;

    /** Moves are judged where the curve moves by this share of its steepest move, or more. */
    private static final double STEEP_SHARE = 0.4;

    /** A partial is steady if it moves by less than this share of what the curve does. */
    private static final double STEADY_SHARE = 0.25;

    /** Peaks of noise are seldom this far above their surroundings. */
    private static final double MIN_PROMINENCE = 5;

    /** The steady moves must grow by this factor. Dense music has many by chance, whatever is undone. */
    private static final double MIN_GROWTH = 1.3;

    /** And by this many. More would miss bumps under drums and short notes. */
    private static final int MIN_GAIN = 3;

    /** From this height a curve may be a step to the next semitone and back, which is common, so it needs more gain. */
    private static final double STEP_CENTS = 75;

    /** That gain, in the other notes alone. */
    private static final int MIN_STEP_GAIN = 5;

    /** The other notes must have this share of the steady moves. Fewer may be stray harmonics of the loudest. */
    private static final double MIN_OTHERS_SHARE = 0.05;

    /** A note is held if it is steady for this many frames, in which the curve covers this share of its height. */
    private static final int HELD_FRAMES = 10;

    private static final double HELD_HEIGHT_SHARE = 0.6;

    /** Chance gives up to about six held stretches through a real bump; a steady accompaniment gives dozens. */
    private static final int MAX_HELD = 8;

    private record SteadyMoves(int lead, int others) {
        int all() {
            return lead + others;
        }
    }

    private final SteadyMoves before;
    private final SteadyMoves after;
    private final double heightCents;
    private final int held;

    /** Compares partials as recorded with those from which a curve, given as frames show it, was undone. */
    public BumpTest(Partials recorded, Partials corrected, double[] shownCents) {
        before = steadyMoves(recorded, shownCents);
        after = steadyMoves(corrected, shownCents);
        heightCents = Arrays.stream(shownCents).map(Math::abs).max().orElse(0);
        held = heldStretches(recorded, shownCents, heightCents);
    }

    /** Whether the curve is worth refining. */
    public boolean isPromising() {
        return after.all() > before.all() && held <= MAX_HELD;
    }

    /** Whether the curve is a bump. */
    public boolean passes() {
        return held <= MAX_HELD
                && after.all() >= MIN_GROWTH * before.all() + MIN_GAIN
                && after.others() > MIN_GROWTH * before.others() + (heightCents < STEP_CENTS ? 0 : MIN_STEP_GAIN)
                && after.others() >= MIN_OTHERS_SHARE * after.all();
    }

    private static SteadyMoves steadyMoves(Partials partials, double[] curve) {
        double steepest = IntStream.range(LAG, curve.length)
                .mapToDouble(frame -> Math.abs(curve[frame] - curve[frame - LAG]))
                .max()
                .orElse(0);
        partials.frames().forEach(NoteGrouper::markLead);
        int lead = 0;
        int others = 0;
        for (List<Peak> track : partials.tracks()) {
            for (int i = 0; i + LAG < track.size(); i++) {
                Peak start = track.get(i);
                Peak end = track.get(i + LAG);
                double move = Math.abs(curve[end.frame] - curve[start.frame]);
                if (move > STEEP_SHARE * steepest
                        && Math.min(start.prominence, end.prominence) > MIN_PROMINENCE
                        && spanCents(track.subList(i, i + LAG + 1)) < STEADY_SHARE * move) {
                    if (start.lead || end.lead) {
                        lead++;
                    } else {
                        others++;
                    }
                }
            }
        }
        return new SteadyMoves(lead, others);
    }

    private static int heldStretches(Partials partials, double[] curve, double heightCents) {
        int count = 0;
        for (List<Peak> track : partials.tracks()) {
            for (int i = 0; i + HELD_FRAMES < track.size(); i++) {
                List<Peak> stretch = track.subList(i, i + HELD_FRAMES + 1);
                DoubleSummaryStatistics cents =
                        stretch.stream().mapToDouble(peak -> curve[peak.frame]).summaryStatistics();
                double move = cents.getMax() - cents.getMin();
                if (move > HELD_HEIGHT_SHARE * heightCents
                        && stretch.stream().allMatch(peak -> peak.prominence > MIN_PROMINENCE)
                        && spanCents(stretch) < STEADY_SHARE * move) {
                    count++;
                }
            }
        }
        return count;
    }

    private static double spanCents(List<Peak> peaks) {
        DoubleSummaryStatistics hertz =
                peaks.stream().mapToDouble(peak -> peak.hertz).summaryStatistics();
        return CENTS_PER_NEPER * Math.log(hertz.getMax() / hertz.getMin());
    }
}
