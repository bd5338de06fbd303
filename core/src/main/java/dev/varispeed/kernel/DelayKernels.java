package dev.varispeed.kernel;

/** The inner loops of the variable delay line. The scalar and vector twins agree to within rounding. */
public interface DelayKernels {
    /** Floats to a vector; 1 for the scalar twin. */
    int lanes();
}
