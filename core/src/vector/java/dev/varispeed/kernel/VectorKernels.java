package dev.varispeed.kernel;

/** The twin on the Vector API, at the machine's preferred width. */
final class VectorKernels implements Kernels {
    @Override
    public int vectorBits() {
        return FloatLanes.SPECIES.vectorBitSize();
    }

    @Override
    public SampleKernels<float[]> floats() {
        return new FloatVectorKernels();
    }

    @Override
    public SampleKernels<double[]> doubles() {
        return new DoubleVectorKernels();
    }

    @Override
    public DelayKernels delay() {
        return new VectorDelayKernels();
    }
}
