package dev.varispeed.restore.wow.drift;

import java.util.Arrays;
import java.util.List;

/**
 * A first path for drift: the offset of each block from an equal-tempered scale, by the Viterbi algorithm. The offsets
 * lie on a circle of one semitone, and the path is unwound from it, so the drift may be of any size.
 */
final class ScalePath {
    private static final int STATES = 50;
    private static final double STEP_CENTS = 100.0 / STATES;

    /** Steps from one block to the next: 27 cents a second, which is wow and no longer drift. */
    private static final int MAX_STEPS = 5;

    /** The cost of one step, squared, against at most 1 that a block can score. More lags behind a quick swell. */
    private static final double STEP_COST = 0.03;

    /** How far notes are expected to lie from the scale. */
    private static final double SPREAD_CENTS = 10;

    private ScalePath() {}

    /** Each block's offset in cents. */
    static double[] of(List<List<PitchLog.Pitch>> blocks) {
        double[] kernel = new double[100];
        Arrays.setAll(kernel, cents -> Math.exp(-0.5 * Math.pow(Math.min(cents, 100 - cents) / SPREAD_CENTS, 2)));
        byte[][] steps = new byte[blocks.size()][STATES];
        double[] totals = new double[STATES];
        for (int block = 0; block < steps.length; block++) {
            double[] next = scores(blocks.get(block), kernel);
            for (int state = 0; state < STATES; state++) {
                double best = Double.NEGATIVE_INFINITY;
                for (int step = -MAX_STEPS; step <= MAX_STEPS; step++) {
                    double total = totals[Math.floorMod(state - step, STATES)] - STEP_COST * step * step;
                    if (total > best) {
                        best = total;
                        steps[block][state] = (byte) step;
                    }
                }
                next[state] += best;
            }
            totals = next;
        }
        int unwound = 0;
        for (int state = 1; state < STATES; state++) {
            unwound = totals[state] > totals[unwound] ? state : unwound;
        }
        double[] path = new double[steps.length];
        for (int block = steps.length - 1; block >= 0; block--) {
            path[block] = unwound * STEP_CENTS;
            unwound -= steps[block][Math.floorMod(unwound, STATES)];
        }
        return path;
    }

    /** The share of a block's pitches that each offset puts on the scale. Loud ones are mostly low, in-tune harmonics. */
    private static double[] scores(List<PitchLog.Pitch> pitches, double[] kernel) {
        double total = pitches.stream().mapToDouble(ScalePath::weight).sum() + Double.MIN_NORMAL;
        double trust = pitches.size() / (pitches.size() + 3.0);
        double[] scores = new double[STATES];
        for (PitchLog.Pitch pitch : pitches) {
            double share = trust * weight(pitch) / total;
            for (int state = 0; state < STATES; state++) {
                scores[state] += share * kernel[Math.floorMod(Math.round(pitch.cents() - state * STEP_CENTS), 100)];
            }
        }
        return scores;
    }

    private static double weight(PitchLog.Pitch pitch) {
        return pitch.loudness() * Math.sqrt(pitch.steadiness());
    }
}
