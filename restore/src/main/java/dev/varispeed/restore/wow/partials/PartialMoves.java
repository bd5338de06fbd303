package dev.varispeed.restore.wow.partials;

import static dev.varispeed.restore.signal.Series.CENTS_PER_NEPER;

import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.model.PitchShifts;
import java.util.List;

/** How far each partial moves, in cents, over one lag. Differences need no knowledge of which note was meant. */
public final class PartialMoves {
    /** No partial is trusted to better than this, in square cents, or one steady tone would decide everything. */
    private static final double MIN_VARIANCE = 0.3 * 0.3;

    /** How much of a partial's change of level counts as noise in its pitch. More would discount every decaying note. */
    private static final double SWELL_SHARE = 0.1;

    /** The same for its nearness to the background. More would discount the high partials, which show wow best. */
    private static final double BACKGROUND_SHARE = 0.05;

    /** Frames and lags overlap, so each move is worth this much of an independent one. */
    private static final double INDEPENDENCE = 0.3;

    public final int lag;
    public final int notes;
    /** The frame at which each move starts. Moves of one partial are consecutive. */
    public final int[] frame;

    public final int[] note;
    public final boolean[] lead;
    public final double[] cents;
    /** The variance that noise and interference alone would give. */
    private final double[] noise;

    private final int[] trackFrom;
    private final int[] trackTo;

    public PartialMoves(Partials partials, int lag) {
        this.lag = lag;
        notes = partials.notes();
        int count = partials.tracks().stream()
                .mapToInt(track -> Math.max(0, track.size() - lag))
                .sum();
        frame = new int[count];
        note = new int[count];
        lead = new boolean[count];
        cents = new double[count];
        trackFrom = new int[count];
        trackTo = new int[count];
        double[] swell = new double[count];
        double[] background = new double[count];
        int move = 0;
        for (List<Peak> track : partials.tracks()) {
            for (int i = 0; i + lag < track.size(); i++, move++) {
                Peak start = track.get(i);
                Peak end = track.get(i + lag);
                double centsPerHz = CENTS_PER_NEPER / start.hertz;
                frame[move] = start.frame;
                note[move] = track.get(i + lag / 2).note;
                lead[move] = track.get(i + lag / 2).lead;
                cents[move] = CENTS_PER_NEPER * Math.log(end.hertz / start.hertz);
                trackFrom[move] = move - i;
                trackTo[move] = move - i + track.size() - lag;
                swell[move] = square(centsPerHz * (end.swellHz - start.swellHz));
                background[move] = square(centsPerHz * Frames.BIN_HZ) * (1 / start.prominence + 1 / end.prominence);
            }
        }
        noise = alongTrack(swell, fittingReach());
        for (int i = 0; i < count; i++) {
            noise[i] = MIN_VARIANCE + SWELL_SHARE * noise[i] + BACKGROUND_SHARE * background[i];
        }
    }

    /** Pools the moves at each lag, weighted by their steadiness about a curve. */
    public static PitchShifts pool(List<PartialMoves> lags, double[] curve) {
        PitchShifts shifts = new PitchShifts(curve.length);
        for (int lag = 0; lag < lags.size(); lag++) {
            PartialMoves moves = lags.get(lag);
            double[] weights = moves.weights(curve, moves.fittingReach());
            for (int i = 0; i < weights.length; i++) {
                shifts.observe(lag, moves.frame[i], moves.cents[i], INDEPENDENCE * weights[i]);
            }
        }
        return shifts;
    }

    /** Frames either way over which a partial's steadiness is judged while a curve is fitted. */
    private int fittingReach() {
        return Math.max(3, lag / 2);
    }

    /**
     * The inverse variance of each move about a curve. A partial counts by how steady it is nearby; then each note's
     * total is capped by how steady the note is as a whole, so that thirty harmonics that bend together count once.
     */
    public double[] weights(double[] curve, int reach) {
        double[] miss = new double[cents.length];
        double[] squares = new double[cents.length];
        for (int i = 0; i < miss.length; i++) {
            miss[i] = cents[i] - (curve[frame[i] + lag] - curve[frame[i]]);
            squares[i] = square(miss[i]);
        }
        double[] weights = alongTrack(squares, reach);
        double[] noteWeight = new double[notes];
        double[] noteMiss = new double[notes];
        for (int i = 0; i < miss.length; i++) {
            // A short track's variance is poorly known, and noise makes many short tracks.
            double support = (to(i, reach) - from(i, reach)) / (2.0 * reach + 1);
            weights[i] = square(support) / (noise[i] + weights[i]);
            noteWeight[note[i]] += weights[i];
            noteMiss[note[i]] += weights[i] * miss[i];
        }
        for (int i = 0; i < miss.length; i++) {
            squares[i] = square(noteMiss[note[i]] / noteWeight[note[i]]);
        }
        double[] noteVariance = alongTrack(squares, reach);
        for (int i = 0; i < miss.length; i++) {
            weights[i] /= 1 + noteWeight[note[i]] * (MIN_VARIANCE + noteVariance[i]);
        }
        return weights;
    }

    private double[] alongTrack(double[] values, int reach) {
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        double[] means = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            means[i] = (sums[to(i, reach)] - sums[from(i, reach)]) / (to(i, reach) - from(i, reach));
        }
        return means;
    }

    private int from(int move, int reach) {
        return Math.max(trackFrom[move], move - reach);
    }

    private int to(int move, int reach) {
        return Math.min(trackTo[move], move + reach + 1);
    }

    private static double square(double x) {
        return x * x;
    }
}
