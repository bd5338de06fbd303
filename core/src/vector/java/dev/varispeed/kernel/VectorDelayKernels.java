package dev.varispeed.kernel;

import jdk.incubator.vector.FloatVector;

/** The delay line's loops on the Vector API. */
final class VectorDelayKernels implements DelayKernels {
    @Override
    public int lanes() {
        return FloatVector.SPECIES_PREFERRED.length();
    }
}
