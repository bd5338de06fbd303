package dev.varispeed.clock;

/**
 * Recovers a device's steady clock from the jittery times of its callbacks: a Kalman filter whose state is the time of
 * the latest frame and the clock's relative error. Like a delay-locked loop that keeps narrowing, it averages over
 * all that it has seen, up to about a minute. A stall moves the time and leaves the rate as it was.
 */
public final class ClockFilter {
    private static final double FIRST_RATE_VARIANCE = square(2000e-6);
    private static final double FIRST_JITTER_VARIANCE = square(0.005);
    private static final double LOWEST_JITTER_VARIANCE = square(0.0003);

    /** A random walk of 0.15 ppm in a second, which follows a drift of some ppm a minute. */
    private static final double RATE_VARIANCE_PER_SECOND = square(0.15e-6);

    /** A slip may also be the first sign of a new rate. */
    private static final double RATE_VARIANCE_PER_SLIP = square(20e-6);

    private static final double UNKNOWN_TIME_VARIANCE = 1;
    private static final double JITTER_MEMORY_SECONDS = 2;
    private static final double BIAS_MEMORY_SECONDS = 0.5;

    /** A mean error beyond this, and beyond so many of its own standard deviations, means that frames were lost. */
    private static final double SMALLEST_SLIP_SECONDS = 0.0003;

    private static final double SLIP_SIGMAS = 8;

    private final double nominalRate;
    private final double stallSeconds;
    private final double widestError;

    private boolean started;
    private double time;
    private double slowness;
    private double timeVariance;
    private double covariance;
    private double rateVariance = FIRST_RATE_VARIANCE;
    private double jitterVariance = FIRST_JITTER_VARIANCE;
    private double bias;
    private double lastError;

    /**
     * A filter for a clock within a relative error of its nominal rate.
     *
     * @param stallSeconds a callback further than this from its expected time marks a stall
     */
    public ClockFilter(double nominalRate, double widestError, double stallSeconds) {
        this.nominalRate = nominalRate;
        this.widestError = widestError;
        this.stallSeconds = stallSeconds;
    }

    /** Takes in a callback that came at a time, a number of frames after the last one. */
    public void observe(long frames, double seconds) {
        double elapsed = (double) frames / nominalRate;
        time += elapsed * (1 + slowness);
        timeVariance += elapsed * (2 * covariance + elapsed * rateVariance);
        covariance += elapsed * rateVariance;
        rateVariance += elapsed * RATE_VARIANCE_PER_SECOND;
        double error = seconds - time;
        double biasGain = Math.min(0.1, elapsed / BIAS_MEMORY_SECONDS);
        bias += biasGain * (error - bias);
        double slip = SMALLEST_SLIP_SECONDS + SLIP_SIGMAS * Math.sqrt(jitterVariance * biasGain / 2);
        if (!started || Math.abs(error) > stallSeconds) {
            started = true;
            time = seconds;
            forgetTime();
        } else if (Math.abs(bias) > slip) {
            rateVariance += RATE_VARIANCE_PER_SLIP;
            forgetTime();
        } else {
            // Jitter is measured between neighbours, so that a slip cannot pass itself off as jitter.
            double sample = square(error - lastError) / 2;
            jitterVariance += Math.min(0.1, elapsed / JITTER_MEMORY_SECONDS) * (sample - jitterVariance);
        }
        correct(seconds - time);
        lastError = seconds - time;
    }

    /** When the latest callback would have come with only its mean lateness, in seconds. */
    public double time() {
        return time;
    }

    /** Frames a second. */
    public double rate() {
        return nominalRate / (1 + slowness);
    }

    private void forgetTime() {
        timeVariance = UNKNOWN_TIME_VARIANCE;
        covariance = 0;
        bias = 0;
    }

    private void correct(double error) {
        double total = timeVariance + Math.max(LOWEST_JITTER_VARIANCE, jitterVariance);
        double timeGain = timeVariance / total;
        double rateGain = covariance / total;
        time += timeGain * error;
        slowness = Math.max(-widestError, Math.min(widestError, slowness + rateGain * error));
        rateVariance -= rateGain * covariance;
        covariance *= 1 - timeGain;
        timeVariance *= 1 - timeGain;
    }

    private static double square(double value) {
        return value * value;
    }
}
