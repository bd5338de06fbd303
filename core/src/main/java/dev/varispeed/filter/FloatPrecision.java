package dev.varispeed.filter;

/** Judges whether a kernel's own error dwarfs the rounding of floats, which run twice as fast as doubles. */
public final class FloatPrecision {
    /** The least ripple, -120 dB, under which float rounding stays about 15 dB lower still. */
    private static final double MIN_RIPPLE = 1e-6;

    /** A kernel that is further than this from unit gain is no interpolator, and its error cannot be judged. */
    private static final double MAX_ERROR = 1e-2;

    /** Coefficients whose sizes add up to more than this cancel each other, which magnifies their rounding. */
    private static final double MAX_MAGNITUDE = 16;

    /** A kernel that is stretched further makes sums long enough to collect more rounding. */
    private static final double MAX_STEP = 16;

    private static final int PHASES = 16;

    private FloatPrecision() {}

    /**
     * The test is the ripple that the kernel puts on a constant, which is a sample of its stopband. Lagrange and spline
     * kernels have none, so they always get doubles.
     */
    public static boolean suffices(PolynomialKernel kernel, double maxStep) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int phase = 0; phase < PHASES; phase++) {
            double gain = 0;
            for (int tap = 0; tap < kernel.taps(); tap++) {
                gain += kernel.at(kernel.start() + tap + (phase + 0.5) / PHASES);
            }
            lowest = Math.min(lowest, gain);
            highest = Math.max(highest, gain);
        }
        return (highest - lowest) / 2 > MIN_RIPPLE
                && Math.max(highest - 1, 1 - lowest) < MAX_ERROR
                && maxStep <= MAX_STEP
                && magnitude(kernel) <= MAX_MAGNITUDE;
    }

    private static double magnitude(PolynomialKernel kernel) {
        double sum = 0;
        for (int segment = 0; segment < kernel.taps() * kernel.segmentsPerSample(); segment++) {
            for (int power = 0; power < kernel.terms(); power++) {
                sum += Math.scalb(Math.abs(kernel.coefficient(segment, power)), -power);
            }
        }
        return sum / kernel.segmentsPerSample();
    }
}
