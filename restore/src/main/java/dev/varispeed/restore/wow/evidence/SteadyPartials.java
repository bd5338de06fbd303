package dev.varispeed.restore.wow.evidence;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;

import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.partials.Partials;
import dev.varispeed.restore.wow.partials.Peak;
import java.util.List;

/**
 * Counts of the partials that are steady as recorded, and of those that are steady once a curve is undone. Wow moves every
 * partial, so true wow leaves none of the first kind. One instrument's chorus or vibrato, however regular, leaves many.
 */
public record SteadyPartials(int asRecorded, int asCorrected) {
    /** No partials. */
    public static final SteadyPartials NONE = new SteadyPartials(0, 0);

    /** A partial is judged over up to this many moves at a time, about 0.75 s. */
    private static final int PIECE_MOVES = 32;

    /** Over fewer moves, noise would too often pass for steadiness. */
    private static final int MIN_PIECE_MOVES = 12;

    /** A partial counts for the side on which its squared movement is less by this factor. */
    private static final double CLEAR_FACTOR = 3;

    /** Noise makes a few partials look steady as recorded under true wow: up to this many, and this share of the rest. */
    private static final int CHANCE_COUNT = 4;

    private static final double MAX_CONTRARY_SHARE = 0.25;

    /** Undoing wow this deep must steady some partials. Speech, whose pitch never rests, can seem to hold such a line. */
    private static final double DEEP_CENTS = 8;

    /** Chance steadies a partial or two in a minute of speech; true wow this deep, one or more every second. */
    private static final int MIN_CONFIRMING = 5;

    /** Hum that was added in the transfer is steady under true wow. */
    private static final double LOWEST_HZ = 190;

    /** Counts the partials of a segment from which a curve, given as frames show it, has been undone. */
    public static SteadyPartials count(Segment segment, Partials partials, double[] shownCents, int lag) {
        double[] curve = segment.cut(shownCents);
        int asRecorded = 0;
        int asCorrected = 0;
        for (List<Peak> track : partials.tracks()) {
            for (int from = 0; from + MIN_PIECE_MOVES + lag <= track.size(); from += PIECE_MOVES) {
                double corrected = 0;
                double recorded = 0;
                for (int i = from; i < Math.min(from + PIECE_MOVES, track.size() - lag); i++) {
                    int frame = track.get(i).frame;
                    double move = CENTS_PER_NEPER * Math.log(track.get(i + lag).hertz / track.get(i).hertz);
                    corrected += move * move;
                    recorded += Math.pow(move + curve[frame + lag] - curve[frame], 2);
                }
                if (segment.owns(track.get(from).frame) && track.get(from).hertz > LOWEST_HZ) {
                    asRecorded += CLEAR_FACTOR * recorded < corrected ? 1 : 0;
                    asCorrected += CLEAR_FACTOR * corrected < recorded ? 1 : 0;
                }
            }
        }
        return new SteadyPartials(asRecorded, asCorrected);
    }

    public SteadyPartials plus(SteadyPartials other) {
        return new SteadyPartials(asRecorded + other.asRecorded, asCorrected + other.asCorrected);
    }

    /** Whether a curve of some RMS depth cannot be wow: many partials are steady without it, or none is with it. */
    public boolean refutes(double rmsCents) {
        boolean contradicted = asRecorded >= CHANCE_COUNT + MAX_CONTRARY_SHARE * asCorrected;
        return contradicted || (rmsCents > DEEP_CENTS && asCorrected < MIN_CONFIRMING);
    }
}
