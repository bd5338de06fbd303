package dev.varispeed.plan;

import dev.varispeed.time.Ratio;

/** When a ratio suits a polyphase table. */
final class PolyphaseLimits {
    /** A table with more phases or coefficients than these falls out of cache. */
    private static final int MAX_PHASES = 1024;

    private static final int MAX_COEFFICIENTS = 1 << 17;

    /** The most consecutive outputs that share a table's rows. */
    private static final int GROUP = 16;

    /** Waiting for a whole tile of a longer period would add too much latency. */
    private static final int MAX_TILE_INPUTS = 640;

    private PolyphaseLimits() {}

    static boolean isSmall(Ratio step) {
        return step.fitsIn(20) && step.denominator().intValue() <= MAX_PHASES;
    }

    static boolean tableFits(double taps, int up, int down) {
        return Math.max(up, GROUP) * rowsFor(taps, (double) down / up) <= MAX_COEFFICIENTS;
    }

    /** The input samples that a group of outputs touches. */
    static double rowsFor(double taps, double step) {
        return taps + GROUP * step;
    }

    static boolean waitsForTiles(Job job, int down) {
        return !job.lowLatency() && down <= MAX_TILE_INPUTS;
    }
}
