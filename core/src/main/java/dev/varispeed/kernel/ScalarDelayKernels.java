package dev.varispeed.kernel;

/** The delay line's loops for any JVM. */
final class ScalarDelayKernels implements DelayKernels {
    @Override
    public int lanes() {
        return 1;
    }
}
