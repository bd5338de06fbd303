package dev.varispeed.kernel;

/** The inner loops of the variable delay line. The scalar and vector twins agree to within rounding. */
public interface DelayKernels {
    /** Spare elements that an array needs past its last useful one, so that any vector fits. */
    int PADDING = 64;

    /**
     * Sets {@code out[n]} to the sum of {@code taps[i] * in[n + i]}. Both arrays are padded. A value does not depend on
     * {@code frames}.
     */
    void correlate(float[] taps, float[] in, float[] out, int frames);

    /** The same in double precision. */
    void correlate(double[] taps, double[] in, double[] out, int frames);

    /** Adds what a reader hears to {@code frames} elements of {@code out}, and touches no other element. */
    void mix(DelayRun run, float[] out, int offset, int frames);
}
