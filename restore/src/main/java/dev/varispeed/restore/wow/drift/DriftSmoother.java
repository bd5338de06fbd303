package dev.varispeed.restore.wow.drift;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.audio.Frames;
import java.util.Arrays;

/** A smoothing spline through the offsets of blocks. At its stiffest it is a straight line: a motor running down. */
final class DriftSmoother {
    /** The blocks over which the spline may bend, from stiff to loose. The loosest passes about 0.25 Hz. */
    private static final double[] SPANS = {100, 30, 15, 8, 5, 3.5, 2.5, 1.7};

    /** Blocks are left out this many at a time, since one note's error lasts for several. */
    private static final int FOLD_BLOCKS = 4;

    private static final int FOLDS = 4;

    /** Through a gap, a slope dies away over this many spans, so that the curve does not run off with it. */
    private static final double SLOPE_SPANS = 4;

    /** The most that a slope may cost. More would flatten a straight run-down. */
    private static final double MAX_SLOPE_COST = 2;

    /** Notes are out of tune by this much, so a curve that stays this close to a straight line is taken to be one. */
    private static final double STRAIGHT_CENTS = 2.2;

    private DriftSmoother() {}

    /** The stiffest span that predicts left-out blocks within some share of as well as the best does. */
    static double bestSpan(double[] offsets, double[] weights, double tolerance) {
        double[] errors = new double[SPANS.length];
        for (int fold = 0; fold < FOLDS; fold++) {
            double[] kept = weights.clone();
            for (int block = 0; block < kept.length; block++) {
                kept[block] *= block / FOLD_BLOCKS % FOLDS == fold ? 0 : 1;
            }
            for (int i = 0; i < SPANS.length; i++) {
                double[] curve = smooth(offsets, kept, SPANS[i]);
                for (int block = 0; block < kept.length; block++) {
                    errors[i] += (weights[block] - kept[block]) * Math.abs(offsets[block] - curve[block]);
                }
            }
        }
        double least = Arrays.stream(errors).min().orElseThrow();
        int chosen = 0;
        while (errors[chosen] > (1 + tolerance) * least) {
            chosen++;
        }
        double[] gaps = Frames.difference(smooth(offsets, weights, SPANS[chosen]), smooth(offsets, weights, SPANS[0]));
        Arrays.setAll(gaps, block -> gaps[block] * gaps[block] - STRAIGHT_CENTS * STRAIGHT_CENTS);
        return SPANS[Sums.dot(weights, gaps, 0) < 0 ? 0 : chosen];
    }

    static double[] smooth(double[] offsets, double[] weights, double span) {
        double typical = Sums.mean(weights) + 1e-12;
        BandedSystem system = new BandedSystem(offsets.length, 2);
        double[] data = new double[offsets.length];
        double bending = typical * Math.pow(span, 4);
        double sloping = typical * Math.min(MAX_SLOPE_COST, Math.pow(span / SLOPE_SPANS, 2));
        for (int block = 0; block < data.length; block++) {
            system.add(block, block, weights[block] + 1e-6 * typical);
            data[block] = weights[block] * offsets[block];
            if (block + 1 < data.length) {
                system.addSquare(block, new double[] {-1, 1}, sloping);
            }
            if (block + 2 < data.length) {
                system.addSquare(block, new double[] {1, -2, 1}, bending);
            }
        }
        return system.solve(data);
    }
}
