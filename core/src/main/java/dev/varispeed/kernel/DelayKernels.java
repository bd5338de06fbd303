package dev.varispeed.kernel;

/**
 * The inner loops of the variable delay line. The scalar and vector twins agree to within rounding.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface DelayKernels<A> {
    /** Spare elements that an array needs past its last useful one, so that any vector fits. */
    int PADDING = 64;

    /** The consecutive outputs that {@link #mix} would take from one segment, to be quick; 1 for the scalar twin. */
    int groupFrames();

    /** The loops that need no vectors. */
    SampleArrays<A> arrays();

    /**
     * Runs two FIRs over one input: {@code first[n]} is the sum of {@code firstTaps[i] * in[n + i]}, and likewise the
     * second. The input and the outputs are padded. A value does not depend on {@code frames}.
     */
    void correlate(A firstTaps, A secondTaps, A in, A first, A second, int frames);

    /** Adds what a reader hears to {@code frames} elements of {@code out}, and touches no other element. */
    void mix(A pages, DelayBlock block, A out, int offset, int frames);
}
