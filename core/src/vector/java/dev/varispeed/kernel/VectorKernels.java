package dev.varispeed.kernel;

import jdk.incubator.vector.FloatVector;

/** The twin on the Vector API, at the machine's preferred width. */
final class VectorKernels implements Kernels {
    @Override
    public int vectorBits() {
        return FloatVector.SPECIES_PREFERRED.vectorBitSize();
    }

    @Override
    public DelayKernels delay() {
        return new VectorDelayKernels();
    }
}
