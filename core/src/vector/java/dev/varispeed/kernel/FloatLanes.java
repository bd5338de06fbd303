package dev.varispeed.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The float species and its fixed shuffles. They must be constants, or C2 boxes every vector. */
final class FloatLanes {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.vectorBitSize() > 512
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    private static final int WORDS = Float.BYTES / Integer.BYTES;
    private static final VectorSpecies<Integer> WORD_SPECIES =
            IntVector.SPECIES_PREFERRED.withShape(SPECIES.vectorShape());

    // The build makes the kernels test their vectors against these: see KernelRewriter.
    static final Class<?> VECTOR = SPECIES.vectorType();
    static final Class<?> WORD_VECTOR = WORD_SPECIES.vectorType();

    // Each swaps the lanes whose numbers differ in one bit; the masks mark the lanes with that bit set.
    static final VectorShuffle<Integer> SWAP_1 = swap(1);
    static final VectorShuffle<Integer> SWAP_2 = swap(2);
    static final VectorShuffle<Integer> SWAP_4 = swap(4);
    static final VectorShuffle<Integer> SWAP_8 = swap(8);
    static final VectorMask<Float> UPPER_1 = upper(1);
    static final VectorMask<Float> UPPER_2 = upper(2);
    static final VectorMask<Float> UPPER_4 = upper(4);
    static final VectorMask<Float> UPPER_8 = upper(8);

    // For loops that may run on two lanes, which Java 17 can blend only as words.
    static final VectorMask<Integer> WORDS_UPPER_1 = upperWords(1);
    static final VectorMask<Integer> WORDS_UPPER_HALF = upperWords(LANES / 2);

    static final VectorShuffle<Integer> ZIP_LOW = zip(0);
    static final VectorShuffle<Integer> ZIP_HIGH = zip(LANES / 2);
    static final VectorShuffle<Integer> EVENS = everyOther(0);
    static final VectorShuffle<Integer> ODDS = everyOther(1);

    private FloatLanes() {}

    static VectorShuffle<Integer> swap(int bit) {
        return swap(WORD_SPECIES, bit);
    }

    static VectorShuffle<Integer> swap(VectorSpecies<Integer> words, int bit) {
        int[] sources = new int[words.length()];
        for (int word = 0; word < sources.length; word++) {
            sources[word] = (word ^ (bit * WORDS)) % sources.length;
        }
        return VectorShuffle.fromArray(words, sources, 0);
    }

    /**
     * Shuffles act on the vector's 32-bit words. Java 17 checks a shuffle against a constant of its own element type, and
     * can hoist that check out of a loop only if the loop stores no such elements.
     */
    static VectorShuffle<Integer> onWords(int[] sources) {
        return onWords(WORD_SPECIES, sources);
    }

    static VectorShuffle<Integer> onWords(VectorSpecies<Integer> words, int[] sources) {
        int[] wordSources = new int[words.length()];
        for (int word = 0; word < wordSources.length; word++) {
            wordSources[word] = sources[word / WORDS] * WORDS + word % WORDS;
        }
        return VectorShuffle.fromArray(words, wordSources, 0);
    }

    static VectorMask<Integer> upperWords(int bit) {
        return upperWords(WORD_SPECIES, bit);
    }

    static VectorMask<Integer> upperWords(VectorSpecies<Integer> words, int bit) {
        boolean[] set = new boolean[words.length()];
        for (int word = 0; word < set.length; word++) {
            set[word] = (word / WORDS & bit) != 0;
        }
        return VectorMask.fromArray(words, set, 0);
    }

    private static VectorMask<Float> upper(int bit) {
        return upper(SPECIES, bit);
    }

    static VectorMask<Float> upper(VectorSpecies<Float> species, int bit) {
        boolean[] set = new boolean[species.length()];
        for (int lane = 0; lane < set.length; lane++) {
            set[lane] = (lane & bit) != 0;
        }
        return VectorMask.fromArray(species, set, 0);
    }

    private static VectorShuffle<Integer> zip(int first) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = first + lane / 2;
        }
        return onWords(sources);
    }

    private static VectorShuffle<Integer> everyOther(int first) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = (first + 2 * lane) % LANES;
        }
        return onWords(sources);
    }
}
