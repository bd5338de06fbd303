package dev.varispeed.kernel;

import jdk.incubator.vector.FloatVector;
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
    static final VectorShuffle<Float> SWAP_1 = swap(1);
    static final VectorShuffle<Float> SWAP_2 = swap(2);
    static final VectorShuffle<Float> SWAP_4 = swap(4);
    static final VectorShuffle<Float> SWAP_8 = swap(8);
    static final VectorMask<Float> UPPER_1 = upper(1);
    static final VectorMask<Float> UPPER_2 = upper(2);
    static final VectorMask<Float> UPPER_4 = upper(4);
    static final VectorMask<Float> UPPER_8 = upper(8);

    static final VectorMask<Float> UPPER_HALF = upper(LANES / 2);
    static final VectorShuffle<Float> ZIP_LOW = zip(0);
    static final VectorShuffle<Float> ZIP_HIGH = zip(LANES / 2);
    static final VectorShuffle<Float> EVENS = everyOther(0);
    static final VectorShuffle<Float> ODDS = everyOther(1);

    /** For each of the four bits, three vectors: a butterfly's sign, and the real and imaginary twiddle after it. */
    static final float[] BUTTERFLIES = butterflies();

    private FloatLanes() {}

    private static VectorShuffle<Float> swap(int bit) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = (lane ^ bit) % LANES;
        }
        return VectorShuffle.fromArray(SPECIES, sources, 0);
    }

    private static VectorMask<Float> upper(int bit) {
        boolean[] set = new boolean[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            set[lane] = (lane & bit) != 0;
        }
        return VectorMask.fromArray(SPECIES, set, 0);
    }

    private static VectorShuffle<Float> zip(int first) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = first + lane / 2;
        }
        return VectorShuffle.fromArray(SPECIES, sources, 0);
    }

    private static VectorShuffle<Float> everyOther(int first) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = (first + 2 * lane) % LANES;
        }
        return VectorShuffle.fromArray(SPECIES, sources, 0);
    }

    private static float[] butterflies() {
        float[] table = new float[12 * LANES];
        for (int level = 0; level < 4; level++) {
            int bit = 1 << level;
            for (int lane = 0; lane < LANES; lane++) {
                boolean upper = (lane & bit) != 0;
                double angle = upper ? -Math.PI * (lane % bit) / bit : 0;
                table[3 * level * LANES + lane] = upper ? -1 : 1;
                // Rounded, so that a right angle gives an exact zero.
                table[(3 * level + 1) * LANES + lane] = (float) (Math.cos(angle) + 2 - 2);
                table[(3 * level + 2) * LANES + lane] = (float) Math.sin(angle);
            }
        }
        return table;
    }
}
