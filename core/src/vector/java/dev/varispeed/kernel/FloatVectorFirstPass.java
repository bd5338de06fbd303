package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_1;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_2;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_3;
import static dev.varispeed.kernel.FloatNarrowLanes.WORDS_UPPER_1;
import static dev.varispeed.kernel.FloatNarrowLanes.WORDS_UPPER_2;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The first FFT pass on floats, whose four results must be interleaved lane by lane. Each is first spread so that blends
 * can pick every lane, and a swap then puts the lanes in order.
 */
final class FloatVectorFirstPass {
    private static final VectorShuffle<Integer> SPREAD_0 = spread(0);
    private static final VectorShuffle<Integer> SPREAD_1 = spread(1);
    private static final VectorShuffle<Integer> SPREAD_2 = spread(2);
    private static final VectorShuffle<Integer> SPREAD_3 = spread(3);

    // With two lanes, the middle two outputs change places.
    private static final int SECOND = LANES == 2 ? 2 * LANES : LANES;
    private static final int THIRD = 3 * LANES - SECOND;

    private FloatVectorFirstPass() {}

    /** Moves the lane that output vector m wants at place 4h + result to place 4h + (result xor m). */
    private static VectorShuffle<Integer> spread(int result) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = LANES < 4 ? (lane ^ result) % LANES : (lane % 4 ^ result) * (LANES / 4) + lane / 4;
        }
        return FloatLanes.onWords(FloatNarrowLanes.WORD_SPECIES, sources);
    }

    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void pass(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, float[] roots, int lane) {
        int quarter = size / 4;
        for (int at = 0; at < quarter; at += ROW) {
            int root = 8 * at + lane;
            FloatVector firstRe = FloatVector.fromArray(SPECIES, in, inRe + at);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, in, inIm + at);
            FloatVector secondRe = FloatVector.fromArray(SPECIES, in, inRe + quarter + at);
            FloatVector secondIm = FloatVector.fromArray(SPECIES, in, inIm + quarter + at);
            FloatVector thirdRe = FloatVector.fromArray(SPECIES, in, inRe + 2 * quarter + at);
            FloatVector thirdIm = FloatVector.fromArray(SPECIES, in, inIm + 2 * quarter + at);
            FloatVector fourthRe = FloatVector.fromArray(SPECIES, in, inRe + 3 * quarter + at);
            FloatVector fourthIm = FloatVector.fromArray(SPECIES, in, inIm + 3 * quarter + at);
            FloatVector evenSumRe = firstRe.add(thirdRe);
            FloatVector evenSumIm = firstIm.add(thirdIm);
            FloatVector evenGapRe = firstRe.sub(thirdRe);
            FloatVector evenGapIm = firstIm.sub(thirdIm);
            FloatVector oddSumRe = secondRe.add(fourthRe);
            FloatVector oddSumIm = secondIm.add(fourthIm);
            FloatVector oddGapRe = secondRe.sub(fourthRe);
            FloatVector oddGapIm = secondIm.sub(fourthIm);

            IntVector spread0Re = evenSumRe.add(oddSumRe).reinterpretAsInts().rearrange(SPREAD_0);
            IntVector spread0Im = evenSumIm.add(oddSumIm).reinterpretAsInts().rearrange(SPREAD_0);
            FloatVector re = evenGapRe.add(oddGapIm);
            FloatVector im = evenGapIm.sub(oddGapRe);
            FloatVector cos = FloatVector.fromArray(SPECIES, roots, root);
            FloatVector sin = FloatVector.fromArray(SPECIES, roots, root + ROW);
            IntVector spread1Re =
                    re.mul(cos).sub(im.mul(sin)).reinterpretAsInts().rearrange(SPREAD_1);
            IntVector spread1Im = re.fma(sin, im.mul(cos)).reinterpretAsInts().rearrange(SPREAD_1);
            re = evenSumRe.sub(oddSumRe);
            im = evenSumIm.sub(oddSumIm);
            cos = FloatVector.fromArray(SPECIES, roots, root + 2 * ROW);
            sin = FloatVector.fromArray(SPECIES, roots, root + 3 * ROW);
            IntVector spread2Re =
                    re.mul(cos).sub(im.mul(sin)).reinterpretAsInts().rearrange(SPREAD_2);
            IntVector spread2Im = re.fma(sin, im.mul(cos)).reinterpretAsInts().rearrange(SPREAD_2);
            re = evenGapRe.sub(oddGapIm);
            im = evenGapIm.add(oddGapRe);
            cos = FloatVector.fromArray(SPECIES, roots, root + 4 * ROW);
            sin = FloatVector.fromArray(SPECIES, roots, root + 5 * ROW);
            IntVector spread3Re =
                    re.mul(cos).sub(im.mul(sin)).reinterpretAsInts().rearrange(SPREAD_3);
            IntVector spread3Im = re.fma(sin, im.mul(cos)).reinterpretAsInts().rearrange(SPREAD_3);

            IntVector low = spread0Re.blend(spread1Re, WORDS_UPPER_1);
            IntVector high = spread2Re.blend(spread3Re, WORDS_UPPER_1);
            low.blend(high, WORDS_UPPER_2).reinterpretAsFloats().intoArray(out, outRe + 4 * at);
            high.blend(low, WORDS_UPPER_2)
                    .rearrange(SWAP_2)
                    .reinterpretAsFloats()
                    .intoArray(out, outRe + 4 * at + THIRD);
            low = spread1Re.blend(spread0Re, WORDS_UPPER_1);
            high = spread3Re.blend(spread2Re, WORDS_UPPER_1);
            low.blend(high, WORDS_UPPER_2)
                    .rearrange(SWAP_1)
                    .reinterpretAsFloats()
                    .intoArray(out, outRe + 4 * at + SECOND);
            high.blend(low, WORDS_UPPER_2)
                    .rearrange(SWAP_3)
                    .reinterpretAsFloats()
                    .intoArray(out, outRe + 4 * at + 3 * LANES);

            low = spread0Im.blend(spread1Im, WORDS_UPPER_1);
            high = spread2Im.blend(spread3Im, WORDS_UPPER_1);
            low.blend(high, WORDS_UPPER_2).reinterpretAsFloats().intoArray(out, outIm + 4 * at);
            high.blend(low, WORDS_UPPER_2)
                    .rearrange(SWAP_2)
                    .reinterpretAsFloats()
                    .intoArray(out, outIm + 4 * at + THIRD);
            low = spread1Im.blend(spread0Im, WORDS_UPPER_1);
            high = spread3Im.blend(spread2Im, WORDS_UPPER_1);
            low.blend(high, WORDS_UPPER_2)
                    .rearrange(SWAP_1)
                    .reinterpretAsFloats()
                    .intoArray(out, outIm + 4 * at + SECOND);
            high.blend(low, WORDS_UPPER_2)
                    .rearrange(SWAP_3)
                    .reinterpretAsFloats()
                    .intoArray(out, outIm + 4 * at + 3 * LANES);
        }
    }
}
