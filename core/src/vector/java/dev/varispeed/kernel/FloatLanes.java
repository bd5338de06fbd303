package dev.varispeed.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The float species and its fixed shuffles. They must be constants, or C2 boxes every vector. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatLanes {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.vectorBitSize() > 512
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    // Each swaps the lanes whose numbers differ in one bit; the masks mark the lanes with that bit set.
    static final VectorShuffle<Integer> SWAP_1 = swap(1);
    static final VectorShuffle<Integer> SWAP_2 = swap(2);
    static final VectorShuffle<Integer> SWAP_4 = swap(4);
    static final VectorShuffle<Integer> SWAP_8 = swap(8);
    static final VectorMask<Float> UPPER_1 = upper(1);
    static final VectorMask<Float> UPPER_2 = upper(2);
    static final VectorMask<Float> UPPER_4 = upper(4);
    static final VectorMask<Float> UPPER_8 = upper(8);

    static final VectorMask<Float> UPPER_HALF = upper(LANES / 2);
    static final VectorShuffle<Integer> ZIP_LOW = zip(0);
    static final VectorShuffle<Integer> ZIP_HIGH = zip(LANES / 2);
    static final VectorShuffle<Integer> EVENS = everyOther(0);
    static final VectorShuffle<Integer> ODDS = everyOther(1);

    /** For each of the four bits, four vectors: a butterfly's sign, then its twiddle's cosine, sine and minus sine. */
    static final float[] BUTTERFLIES = butterflies();

    private FloatLanes() {}

    private static VectorShuffle<Integer> swap(int bit) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = (lane ^ bit) % LANES;
        }
        return onWords(sources);
    }

    /**
     * Shuffles act on the vector's 32-bit words. Java 17 checks a shuffle against a constant of its own element type, and
     * can hoist that check out of a loop only if the loop stores no such elements.
     */
    private static VectorShuffle<Integer> onWords(int[] sources) {
        int words = Float.BYTES / Integer.BYTES;
        int[] wordSources = new int[words * LANES];
        for (int word = 0; word < wordSources.length; word++) {
            wordSources[word] = sources[word / words] * words + word % words;
        }
        return VectorShuffle.fromArray(IntVector.SPECIES_PREFERRED.withShape(SPECIES.vectorShape()), wordSources, 0);
    }

    private static VectorMask<Float> upper(int bit) {
        boolean[] set = new boolean[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            set[lane] = (lane & bit) != 0;
        }
        return VectorMask.fromArray(SPECIES, set, 0);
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

    private static float[] butterflies() {
        float[] table = new float[16 * LANES];
        for (int level = 0; level < 4; level++) {
            int bit = 1 << level;
            for (int lane = 0; lane < LANES; lane++) {
                boolean upper = (lane & bit) != 0;
                double angle = upper ? -Math.PI * (lane % bit) / bit : 0;
                table[4 * level * LANES + lane] = upper ? -1 : 1;
                // Rounded, so that a right angle gives an exact zero.
                table[(4 * level + 1) * LANES + lane] = (float) (Math.cos(angle) + 2 - 2);
                table[(4 * level + 2) * LANES + lane] = (float) Math.sin(angle);
                table[(4 * level + 3) * LANES + lane] = (float) -Math.sin(angle);
            }
        }
        return table;
    }
}
