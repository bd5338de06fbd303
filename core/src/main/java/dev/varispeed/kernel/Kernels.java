package dev.varispeed.kernel;

/** Every inner loop of the engine. Each has a scalar and a vector twin. */
public interface Kernels {
    /** The width of a vector in bits, or zero for the scalar twin. */
    int vectorBits();

    /** The resampler's loops in single precision. */
    SampleKernels<float[]> floats();

    /** The resampler's loops in double precision, which the build generates from the float ones. */
    SampleKernels<double[]> doubles();

    /** The loops of the variable delay line in single precision. */
    DelayKernels<float[]> floatDelay();

    /** The same in double precision. */
    DelayKernels<double[]> doubleDelay();

    /** The player's loops in single precision. */
    PlayerKernels<float[]> floatPlayer();

    /** The same in double precision. */
    PlayerKernels<double[]> doublePlayer();

    /** Goes with the training of any loop, so that the Vector API's shared profiles meet every kind of operator. */
    default void mixProfiles() {}
}
