package dev.varispeed.restore.wow.evidence;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;

import dev.varispeed.restore.wow.partials.NoteGrouper;
import dev.varispeed.restore.wow.partials.Partials;
import dev.varispeed.restore.wow.partials.Peak;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells a bump from a note that bends and returns. Undoing a bump steadies the loudest note and the other notes too, on
 * the way out and on the way back. Undoing a bend steadies one note and bends the rest.
 */
public final class BumpTest {
    private static final int LAG = 4;

    /** Partials are judged where the curve moves by this share of its steepest move, or more. */
    private static final double STEEP_SHARE = 0.4;

    /** A partial is steady if it moves by less than this share of what the curve does. */
    private static final double STEADY_SHARE = 0.25;

    /** Peaks of noise are seldom this far above their surroundings. */
    private static final double MIN_PROMINENCE = 5;

    /** The steady moves must grow by this factor in all. Dense music has many by chance, whatever is undone. */
    private static final double MIN_GROWTH = 1.6;

    /** And by this many: about two partials throughout. */
    private static final int MIN_GAIN = 10;

    /** Each count alone must grow by this many. More would miss bumps under a chord that passes for one note. */
    private static final int MIN_GAIN_EACH = 2;

    /** Each flank must have this share of the steady moves. A note that starts with a bend has only one flank. */
    private static final double MIN_FLANK_SHARE = 0.08;

    private final int[] before;
    private final int[] after;

    /** Compares partials as recorded with those from which a curve, given as frames show it, was undone. */
    public BumpTest(Partials recorded, Partials corrected, double[] shownCents) {
        before = steadyMoves(recorded, shownCents);
        after = steadyMoves(corrected, shownCents);
    }

    /** Whether the curve steadies enough to be worth refining. */
    public boolean isPromising() {
        return after[0] + after[1] >= before[0] + before[1] + MIN_GAIN / 2;
    }

    /** Whether the curve is a bump. */
    public boolean passes() {
        return after[0] + after[1] >= MIN_GROWTH * (before[0] + before[1]) + MIN_GAIN
                && Math.min(after[2], after[3]) >= MIN_FLANK_SHARE * (after[2] + after[3])
                && IntStream.range(0, before.length).allMatch(i -> after[i] >= before[i] + MIN_GAIN_EACH);
    }

    /** Counts for the loudest note, the other notes, the curve's rise and its fall. */
    private static int[] steadyMoves(Partials partials, double[] curve) {
        double steepest = IntStream.range(LAG, curve.length)
                .mapToDouble(frame -> Math.abs(curve[frame] - curve[frame - LAG]))
                .max()
                .orElse(0);
        partials.frames().forEach(NoteGrouper::markLead);
        int[] counts = new int[4];
        for (List<Peak> track : partials.tracks()) {
            for (int i = 0; i + LAG < track.size(); i++) {
                Peak start = track.get(i);
                Peak end = track.get(i + LAG);
                double slope = curve[end.frame] - curve[start.frame];
                if (Math.abs(slope) > STEEP_SHARE * steepest
                        && Math.min(start.prominence, end.prominence) > MIN_PROMINENCE
                        && spanCents(track.subList(i, i + LAG + 1)) < STEADY_SHARE * Math.abs(slope)) {
                    counts[start.lead || end.lead ? 0 : 1]++;
                    counts[slope > 0 ? 2 : 3]++;
                }
            }
        }
        return counts;
    }

    private static double spanCents(List<Peak> peaks) {
        DoubleSummaryStatistics hertz =
                peaks.stream().mapToDouble(peak -> peak.hertz).summaryStatistics();
        return CENTS_PER_NEPER * Math.log(hertz.getMax() / hertz.getMin());
    }
}
