package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_4;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_4;
import static dev.varispeed.kernel.FloatScalarFft.SECOND_RUN;

import jdk.incubator.vector.FloatVector;

/** The second FFT pass on floats, whose results are interleaved in runs of four. With eight lanes, two trade halves. */
final class FloatVectorSecondPass {
    private FloatVectorSecondPass() {}

    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void pass(float[] data, int inRe, int inIm, int to, int size, float[] roots, int lane) {
        int quarter = size / 4;
        for (int at = 0; at < quarter; at += ROW) {
            int root = 8 * at + lane;
            FloatVector firstRe = FloatVector.fromArray(SPECIES, data, inRe + at);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, data, inIm + at);
            FloatVector secondRe = FloatVector.fromArray(SPECIES, data, inRe + quarter + at);
            FloatVector secondIm = FloatVector.fromArray(SPECIES, data, inIm + quarter + at);
            FloatVector thirdRe = FloatVector.fromArray(SPECIES, data, inRe + 2 * quarter + at);
            FloatVector thirdIm = FloatVector.fromArray(SPECIES, data, inIm + 2 * quarter + at);
            FloatVector fourthRe = FloatVector.fromArray(SPECIES, data, inRe + 3 * quarter + at);
            FloatVector fourthIm = FloatVector.fromArray(SPECIES, data, inIm + 3 * quarter + at);
            FloatVector evenSumRe = firstRe.add(thirdRe);
            FloatVector evenSumIm = firstIm.add(thirdIm);
            FloatVector evenGapRe = firstRe.sub(thirdRe);
            FloatVector evenGapIm = firstIm.sub(thirdIm);
            FloatVector oddSumRe = secondRe.add(fourthRe);
            FloatVector oddSumIm = secondIm.add(fourthIm);
            FloatVector oddGapRe = secondRe.sub(fourthRe);
            FloatVector oddGapIm = secondIm.sub(fourthIm);

            FloatVector result0Re = evenSumRe.add(oddSumRe);
            FloatVector result0Im = evenSumIm.add(oddSumIm);
            FloatVector re = evenGapRe.add(oddGapIm);
            FloatVector im = evenGapIm.sub(oddGapRe);
            FloatVector cos = FloatVector.fromArray(SPECIES, roots, root);
            FloatVector sin = FloatVector.fromArray(SPECIES, roots, root + ROW);
            FloatVector result1Re = re.mul(cos).sub(im.mul(sin));
            FloatVector result1Im = re.fma(sin, im.mul(cos));
            re = evenSumRe.sub(oddSumRe);
            im = evenSumIm.sub(oddSumIm);
            cos = FloatVector.fromArray(SPECIES, roots, root + 2 * ROW);
            sin = FloatVector.fromArray(SPECIES, roots, root + 3 * ROW);
            FloatVector result2Re = re.mul(cos).sub(im.mul(sin));
            FloatVector result2Im = re.fma(sin, im.mul(cos));
            re = evenGapRe.sub(oddGapIm);
            im = evenGapIm.add(oddGapRe);
            cos = FloatVector.fromArray(SPECIES, roots, root + 4 * ROW);
            sin = FloatVector.fromArray(SPECIES, roots, root + 5 * ROW);
            FloatVector result3Re = re.mul(cos).sub(im.mul(sin));
            FloatVector result3Im = re.fma(sin, im.mul(cos));

            int out = to + 8 * at;
            if (LANES == 8) {
                FloatVector traded = result1Re
                        .blend(result0Re, UPPER_4)
                        .reinterpretAsInts()
                        .rearrange(SWAP_4)
                        .reinterpretAsFloats();
                result0Re.blend(traded, UPPER_4).intoArray(data, out);
                traded.blend(result1Re, UPPER_4).intoArray(data, out + 2 * GROUP);
                traded = result3Re
                        .blend(result2Re, UPPER_4)
                        .reinterpretAsInts()
                        .rearrange(SWAP_4)
                        .reinterpretAsFloats();
                result2Re.blend(traded, UPPER_4).intoArray(data, out + GROUP);
                traded.blend(result3Re, UPPER_4).intoArray(data, out + 3 * GROUP);
                traded = result1Im
                        .blend(result0Im, UPPER_4)
                        .reinterpretAsInts()
                        .rearrange(SWAP_4)
                        .reinterpretAsFloats();
                result0Im.blend(traded, UPPER_4).intoArray(data, out + ROW);
                traded.blend(result1Im, UPPER_4).intoArray(data, out + 2 * GROUP + ROW);
                traded = result3Im
                        .blend(result2Im, UPPER_4)
                        .reinterpretAsInts()
                        .rearrange(SWAP_4)
                        .reinterpretAsFloats();
                result2Im.blend(traded, UPPER_4).intoArray(data, out + GROUP + ROW);
                traded.blend(result3Im, UPPER_4).intoArray(data, out + 3 * GROUP + ROW);
            } else {
                result0Re.intoArray(data, out);
                result1Re.intoArray(data, out + SECOND_RUN);
                result2Re.intoArray(data, out + 16);
                result3Re.intoArray(data, out + 16 + SECOND_RUN);
                result0Im.intoArray(data, out + ROW);
                result1Im.intoArray(data, out + SECOND_RUN + ROW);
                result2Im.intoArray(data, out + 16 + ROW);
                result3Im.intoArray(data, out + 16 + SECOND_RUN + ROW);
            }
        }
    }
}
