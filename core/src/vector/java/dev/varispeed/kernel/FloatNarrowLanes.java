package dev.varispeed.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * A float species of at most 256 bits, which is one row of a table. It serves the loops whose data layout or
 * order of addition would otherwise depend on the machine's width.
 */
final class FloatNarrowLanes {
    static final VectorSpecies<Float> SPECIES =
            FloatLanes.LANES > FloatArrays.ROW ? FloatVector.SPECIES_256 : FloatLanes.SPECIES;
    static final int LANES = SPECIES.length();
    static final VectorSpecies<Integer> WORD_SPECIES = IntVector.SPECIES_PREFERRED.withShape(SPECIES.vectorShape());

    // The build makes the kernels test their vectors against these: see KernelRewriter.
    static final Class<?> VECTOR = SPECIES.vectorType();
    static final Class<?> WORD_VECTOR = WORD_SPECIES.vectorType();

    // Each swaps the lanes whose numbers differ in some bits; the masks mark the lanes with one bit set.
    static final VectorShuffle<Integer> SWAP_1 = FloatLanes.swap(WORD_SPECIES, 1);
    static final VectorShuffle<Integer> SWAP_2 = FloatLanes.swap(WORD_SPECIES, 2);
    static final VectorShuffle<Integer> SWAP_3 = FloatLanes.swap(WORD_SPECIES, 3);
    static final VectorShuffle<Integer> SWAP_4 = FloatLanes.swap(WORD_SPECIES, 4);
    static final VectorMask<Float> UPPER_1 = FloatLanes.upper(SPECIES, 1);
    static final VectorMask<Float> UPPER_2 = FloatLanes.upper(SPECIES, 2);
    static final VectorMask<Float> UPPER_4 = FloatLanes.upper(SPECIES, 4);

    // For loops that may run on two lanes, which Java 17 can blend only as words.
    static final VectorMask<Integer> WORDS_UPPER_1 = FloatLanes.upperWords(WORD_SPECIES, 1);
    static final VectorMask<Integer> WORDS_UPPER_2 = FloatLanes.upperWords(WORD_SPECIES, 2);

    private FloatNarrowLanes() {}
}
