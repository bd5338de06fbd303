package dev.varispeed.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Spares the Vector API's shared methods any surprise after they are compiled. Java 17 adds up their failed speculations
 * over all the operations in a kernel, and past a hundred it may box the vectors of one that shuffles.
 */
@SuppressWarnings({"CheckReturnValue", "ReturnValueIgnored"}) // Only the look-up matters.
final class Operators {
    /** Enough to last until C1 has compiled those methods, which is when their profiles start. */
    private static final int MIXED_CALLS = 2000;

    private static final int BATCH = 100;

    private static final FloatVector FLOATS = FloatVector.zero(FloatVector.SPECIES_PREFERRED);
    private static final IntVector INTS = IntVector.zero(IntVector.SPECIES_PREFERRED);

    /** Shared between threads without a lock: a lost count only mixes once more. */
    private static int calls;

    private Operators() {}

    /** Uses each operator of every kernel once, which fills the API's caches. */
    static void lookUpAll() {
        FLOATS.add(FLOATS).sub(FLOATS).mul(FLOATS).fma(FLOATS, FLOATS).reduceLanes(VectorOperators.ADD);
        DoubleVector doubles = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED);
        doubles.add(doubles).sub(doubles).mul(doubles).fma(doubles, doubles).reduceLanes(VectorOperators.ADD);
        INTS.add(INTS).sub(INTS).mul(INTS).and(INTS).lanewise(VectorOperators.ASHR, 1);
    }

    /** Goes with the first calls of any kernel, so that the profiles hold every kind of operator and not just its own. */
    static void mixKinds() {
        for (int end = Math.min(MIXED_CALLS, calls + BATCH); calls < end; calls++) {
            FLOATS.add(FLOATS).sub(FLOATS).fma(FLOATS, FLOATS);
            INTS.lanewise(VectorOperators.ASHR, 1);
        }
    }
}
