package dev.varispeed.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Uses each operator of every kernel once, before any is compiled. The Vector API looks operators up in one shared method,
 * and a first use after that method is compiled counts as a failed speculation. Java 17 adds those counts up over all the
 * operations in a kernel, and past a hundred it boxes that kernel's vectors for good.
 */
final class Operators {
    private Operators() {}

    @SuppressWarnings({"CheckReturnValue", "ReturnValueIgnored"}) // Only the look-up matters.
    static void lookUpAll() {
        FloatVector floats = FloatVector.zero(FloatVector.SPECIES_PREFERRED);
        floats.add(floats).sub(floats).mul(floats).fma(floats, floats).reduceLanes(VectorOperators.ADD);
        DoubleVector doubles = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED);
        doubles.add(doubles).sub(doubles).mul(doubles).fma(doubles, doubles).reduceLanes(VectorOperators.ADD);
        IntVector ints = IntVector.zero(IntVector.SPECIES_PREFERRED);
        ints.add(ints).sub(ints).mul(ints).and(ints).lanewise(VectorOperators.ASHR, 1);
    }
}
