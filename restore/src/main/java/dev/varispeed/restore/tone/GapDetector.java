package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.Medians;
import dev.varispeed.restore.signal.Series;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds where a tone cannot be read. Wow leaves a tone's level alone, so a level that fluctuates shows interference.
 */
final class GapDetector {
    /** The level of noise alone fluctuates by about half of itself; phase slips start near a quarter. */
    private static final double MAX_FLUCTUATION = 0.2;

    /** This many times the median fluctuation is a click or a burst, unless it is too small to matter. */
    private static final double MAX_FLUCTUATION_OVER_MEDIAN = 5;

    private static final double HARMLESS_FLUCTUATION = 0.03;

    /** A level 12 dB from the median is a dropout, or another sound. */
    private static final double MAX_LEVEL_RATIO = 4;

    /** Noise can hold a steady level for less than this by chance. */
    private static final double MIN_RUN_SECONDS = 0.1;

    /** Neighbouring samples are alike, so a median needs only one in this many. */
    private static final int MEDIAN_STRIDE = 8;

    /** Below this amplitude there is only rounding. */
    private static final double SILENT_LEVEL = 1e-12;

    private GapDetector() {}

    /** The samples at which the tone is clear, from its amplitude in a band. */
    static BitSet clearSamples(double[] amplitudes, double rate, double bandwidthHz) {
        int reach = (int) Math.ceil(2 * rate / bandwidthHz);
        double[] fluctuations = fluctuations(amplitudes, reach);
        BitSet clear = new BitSet();
        for (int i = 0; i < fluctuations.length; i++) {
            clear.set(i, fluctuations[i] < MAX_FLUCTUATION);
        }
        int minRun = Math.max((int) (MIN_RUN_SECONDS * rate), 4 * reach);
        trim(clear, 0, minRun);
        double medianLevel = medianOver(amplitudes, clear);
        double maxFluctuation =
                Math.max(HARMLESS_FLUCTUATION, MAX_FLUCTUATION_OVER_MEDIAN * medianOver(fluctuations, clear));
        for (int i = clear.nextSetBit(0); i >= 0; i = clear.nextSetBit(i + 1)) {
            double ratio = amplitudes[i] / medianLevel;
            clear.set(i, fluctuations[i] < maxFluctuation && ratio < MAX_LEVEL_RATIO && ratio > 1 / MAX_LEVEL_RATIO);
        }
        trim(clear, reach, minRun / 2);
        return clear;
    }

    /** The RMS change of level about its local mean, as a share of that mean. */
    private static double[] fluctuations(double[] amplitudes, int reach) {
        double[] changes = Series.runningMean(amplitudes, reach);
        Arrays.setAll(changes, i -> changes[i] > SILENT_LEVEL ? Math.pow(amplitudes[i] / changes[i] - 1, 2) : 1);
        double[] fluctuations = Series.runningMean(changes, reach);
        Arrays.setAll(fluctuations, i -> Math.sqrt(Math.max(0, fluctuations[i])));
        return fluctuations;
    }

    private static double medianOver(double[] values, BitSet samples) {
        return Medians.median(samples.stream()
                .filter(i -> i % MEDIAN_STRIDE == 0)
                .mapToDouble(i -> values[i])
                .toArray());
    }

    /** Takes a margin off both ends of each run, and drops the runs that are then too short. */
    private static void trim(BitSet clear, int margin, int minRun) {
        int from = clear.nextSetBit(0);
        while (from >= 0) {
            int to = clear.nextClearBit(from);
            clear.clear(from, to);
            if (to - from - 2 * margin >= minRun) {
                clear.set(from + margin, to - margin);
            }
            from = clear.nextSetBit(to);
        }
    }
}
