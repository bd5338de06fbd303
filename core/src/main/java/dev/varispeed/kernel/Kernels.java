package dev.varispeed.kernel;

/** Every inner loop of the engine. The scalar and vector twins agree to within rounding. */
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
}
