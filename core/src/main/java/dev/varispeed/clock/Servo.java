package dev.varispeed.clock;

/**
 * Turns an error of latency into a change of speed. The clocks' ratio is measured apart and fed forward, so this loop
 * needs no integrator: it is of first order, and can neither ring nor wind up. It slows down as it settles.
 */
public final class Servo {
    /** 8.6 cents, which takes out 5 ms a second. */
    public static final double WIDEST_CORRECTION = 0.005;

    private static final double FASTEST_SECONDS = 0.8;
    private static final double SLOWEST_SECONDS = 20;

    /** The time constant grows by this share of the time that passes. */
    private static final double SLOWING = 0.25;

    private static final double UPSET_SECONDS = 0.001;

    private double timeConstant = FASTEST_SECONDS;

    /** The relative change of speed for the next block, given by how much the latency is too long. */
    public double correction(double errorSeconds, double blockSeconds) {
        timeConstant = Math.abs(errorSeconds) > UPSET_SECONDS
                ? FASTEST_SECONDS
                : Math.min(SLOWEST_SECONDS, timeConstant + SLOWING * blockSeconds);
        double correction = errorSeconds / Math.max(timeConstant, 2 * blockSeconds);
        return Math.max(-WIDEST_CORRECTION, Math.min(WIDEST_CORRECTION, correction));
    }

    /** Starts again at full speed. */
    public void restart() {
        timeConstant = FASTEST_SECONDS;
    }
}
