package dev.varispeed.kernel;

/** The twin on the Vector API, at the machine's preferred width. */
final class VectorKernels implements Kernels {
    static {
        Operators.lookUpAll();
    }

    @Override
    public int vectorBits() {
        return FloatLanes.SPECIES.vectorBitSize();
    }

    @Override
    public SampleKernels<float[]> floats() {
        return Floats.KERNELS;
    }

    @Override
    public SampleKernels<double[]> doubles() {
        return Doubles.KERNELS;
    }

    @Override
    public DelayKernels<float[]> floatDelay() {
        return new FloatVectorDelay();
    }

    @Override
    public DelayKernels<double[]> doubleDelay() {
        return new DoubleVectorDelay();
    }

    @Override
    public PlayerKernels<float[]> floatPlayer() {
        return new FloatVectorPlayer();
    }

    @Override
    public PlayerKernels<double[]> doublePlayer() {
        return new DoubleVectorPlayer();
    }

    @Override
    public void mixProfiles() {
        Operators.mixKinds();
    }

    // Each precision is loaded only when it is first used.
    private static final class Floats {
        static final SampleKernels<float[]> KERNELS = new FloatVectorKernels();
    }

    private static final class Doubles {
        static final SampleKernels<double[]> KERNELS = new DoubleVectorKernels();
    }
}
