package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.BandedSystem;
import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import java.util.Arrays;
import java.util.BitSet;

/** Finds where a tone cannot be read, and bridges those gaps. Wow leaves a tone's level alone; all else shakes it. */
final class Gaps {
    /** Noise alone shakes the level by about half of itself; phase slips start near a quarter. */
    private static final double MOST_SHAKE = 0.2;
    /** A shake this many times the usual one is a click or a burst, unless it is too small to matter. */
    private static final double MOST_SHAKE_OVER_USUAL = 5;

    private static final double HARMLESS_SHAKE = 0.03;
    private static final double MOST_LEVEL_RATIO = 4;
    private static final double LEAST_RUN_SECONDS = 0.1;
    private static final double BRIDGE_STEP_SECONDS = 0.008;
    private static final double BRIDGE_MEMORY_SECONDS = 0.15;

    private Gaps() {}

    /** The samples at which the tone is clear, from its amplitude in a band. */
    static BitSet clearSamples(double[] amplitudes, double rate, double bandwidthHz) {
        int reach = (int) Math.ceil(2 * rate / bandwidthHz);
        double[] shakes = shakes(amplitudes, reach);
        BitSet clear = new BitSet();
        for (int i = 0; i < shakes.length; i++) {
            clear.set(i, shakes[i] < MOST_SHAKE);
        }
        int leastRun = Math.max((int) (LEAST_RUN_SECONDS * rate), 4 * reach);
        trim(clear, 0, leastRun);
        double usualLevel = medianOver(amplitudes, clear);
        double mostShake = Math.max(HARMLESS_SHAKE, MOST_SHAKE_OVER_USUAL * medianOver(shakes, clear));
        for (int i = clear.nextSetBit(0); i >= 0; i = clear.nextSetBit(i + 1)) {
            double ratio = amplitudes[i] / usualLevel;
            clear.set(i, shakes[i] < mostShake && ratio < MOST_LEVEL_RATIO && ratio > 1 / MOST_LEVEL_RATIO);
        }
        trim(clear, reach, leastRun / 2);
        return clear;
    }

    /** The RMS change of level about its local mean, as a share of that mean. */
    private static double[] shakes(double[] amplitudes, int reach) {
        double[] changes = Series.runningMean(amplitudes, reach);
        Arrays.setAll(changes, i -> changes[i] > 1e-12 ? Math.pow(amplitudes[i] / changes[i] - 1, 2) : 1);
        double[] shakes = Series.runningMean(changes, reach);
        Arrays.setAll(shakes, i -> Math.sqrt(Math.max(0, shakes[i])));
        return shakes;
    }

    private static double medianOver(double[] values, BitSet samples) {
        return Medians.median(samples.stream()
                .filter(i -> i % 8 == 0)
                .mapToDouble(i -> values[i])
                .toArray());
    }

    /** Takes a margin off both ends of each run, and drops the runs that are then too short. */
    private static void trim(BitSet clear, int margin, int leastRun) {
        int from = clear.nextSetBit(0);
        while (from >= 0) {
            int to = clear.nextClearBit(from);
            clear.clear(from, to);
            if (to - from - 2 * margin >= leastRun) {
                clear.set(from + margin, to - margin);
            }
            from = clear.nextSetBit(to);
        }
    }

    /**
     * Fills the gaps of a series whose mean is zero, in place. A bridge leaves and arrives with the series' own value
     * and slope, and in a long gap it sinks to zero: the likeliest path of a critically damped random motion.
     */
    static void bridge(double[] values, BitSet clear, double rate) {
        int step = (int) Math.max(1, BRIDGE_STEP_SECONDS * rate);
        int knots = values.length / step + 1;
        BandedSystem system = new BandedSystem(knots, 2);
        double[] data = new double[knots];
        for (int i = clear.nextSetBit(0); i >= 0; i = clear.nextSetBit(i + 1)) {
            system.add(i / step, i / step, 1.0 / step);
            data[i / step] += values[i] / step;
        }
        double pole = Math.exp(-step / rate / BRIDGE_MEMORY_SECONDS);
        double[] motion = {pole * pole, -2 * pole, 1};
        for (int knot = 0; knot < knots; knot++) {
            system.add(knot, knot, 1e-5);
            if (knot + 2 < knots) {
                // Stiff enough that flutter and noise at a gap's edge do not set its slope.
                system.addSquare(knot, motion, 8);
            }
        }
        double[] smooth = system.solve(data);
        int first = clear.nextSetBit(0);
        for (int i = clear.nextClearBit(0); i < values.length; i = clear.nextClearBit(i + 1)) {
            // Before the first clear sample and after the last there is no far side to check a slope.
            int inside = Math.max(first, Math.min(clear.length() - 1, i));
            values[i] = Series.at(smooth, (inside + 0.5) / step - 0.5)
                    * Math.exp(-Math.abs(i - inside) / rate / BRIDGE_MEMORY_SECONDS);
        }
    }
}
