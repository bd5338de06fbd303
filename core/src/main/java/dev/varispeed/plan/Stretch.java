package dev.varispeed.plan;

/** How far a kernel is widened so that its cutoff follows the step down. */
public enum Stretch {
    NONE,

    /** By the step itself, as in Smith's resampler. */
    FULL,

    /**
     * For a twice-oversampled signal that is read at twice the output rate: up to a step of 3 nothing folds into the
     * band that is kept, so widening sets in between 2 and 3, smoothly enough to add no sidebands.
     */
    LATE;

    /** The step up to which {@link #LATE} would not be needed. */
    static final double SAFE_STEP = 3;

    /** The factor by which the kernel is widened. */
    public double at(double step) {
        if (this == NONE || step <= (this == FULL ? 1 : SAFE_STEP - 1)) {
            return 1;
        }
        if (this == FULL || step >= SAFE_STEP) {
            return step;
        }
        return 1 + (step - 1) * smoothStep(step - (SAFE_STEP - 1));
    }

    /** Rises from 0 to 1 over that range with three derivatives of zero at each end, so that it adds few sidebands. */
    public static double smoothStep(double x) {
        return x * x * x * x * (35 + x * (-84 + x * (70 - 20 * x)));
    }
}
