package dev.varispeed.kernel;

/** The twin that runs on any JVM. */
final class ScalarKernels implements Kernels {
    @Override
    public int vectorBits() {
        return 0;
    }

    @Override
    public SampleKernels<float[]> floats() {
        return new FloatScalarKernels();
    }

    @Override
    public SampleKernels<double[]> doubles() {
        return new DoubleScalarKernels();
    }

    @Override
    public DelayKernels<float[]> floatDelay() {
        return new FloatScalarDelay();
    }

    @Override
    public DelayKernels<double[]> doubleDelay() {
        return new DoubleScalarDelay();
    }

    @Override
    public PlayerKernels<float[]> floatPlayer() {
        return new FloatScalarPlayer();
    }

    @Override
    public PlayerKernels<double[]> doublePlayer() {
        return new DoubleScalarPlayer();
    }
}
