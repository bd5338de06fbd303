package dev.varispeed.kernel;

/** Every inner loop of the engine. The scalar and vector twins agree to within rounding. */
public interface Kernels {
    /** The width of a vector in bits, or zero for the scalar twin. */
    int vectorBits();

    /** The loops of the variable delay line. */
    DelayKernels delay();
}
