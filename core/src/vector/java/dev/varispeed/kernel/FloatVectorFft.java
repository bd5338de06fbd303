package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.BUTTERFLIES;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;
import static dev.varispeed.kernel.FloatLanes.SWAP_1;
import static dev.varispeed.kernel.FloatLanes.SWAP_2;
import static dev.varispeed.kernel.FloatLanes.SWAP_4;
import static dev.varispeed.kernel.FloatLanes.SWAP_8;

import jdk.incubator.vector.FloatVector;

/** The float FFT passes on the Vector API. Nothing is factored out, since a call that is not inlined boxes vectors. */
final class FloatVectorFft implements FftKernels<float[]> {
    @Override
    public int maxRadix() {
        return 8;
    }

    @Override
    public void columns(
            int radix,
            float[] in,
            int inRe,
            int inIm,
            float[] out,
            int outRe,
            int outIm,
            int rows,
            int span,
            float[] roots) {
        if (radix == 8) {
            FloatVectorRadix8.pass(in, inRe, inIm, out, outRe, outIm, rows, span, roots);
        } else if (radix == 4) {
            radix4(in, inRe, inIm, out, outRe, outIm, rows, span, roots);
        } else {
            radix2(in, inRe, inIm, out, outRe, outIm, rows);
        }
    }

    private static void radix4(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int rows, int span, float[] roots) {
        int quarter = rows / 4 * LANES;
        int step = span * LANES;
        for (int row = 0; row < rows / 4; row++) {
            int at = row * LANES;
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

            int turn = row & -span;
            int to = (row + 3 * turn) * LANES;
            evenSumRe.add(oddSumRe).intoArray(out, outRe + to);
            evenSumIm.add(oddSumIm).intoArray(out, outIm + to);

            to += step;
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[ROOT_VALUES * turn]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[ROOT_VALUES * turn + 1]);
            FloatVector re = evenGapRe.add(oddGapIm);
            FloatVector im = evenGapIm.sub(oddGapRe);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to);

            to += step;
            cos = FloatVector.broadcast(SPECIES, roots[ROOT_VALUES * turn + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[ROOT_VALUES * turn + 3]);
            re = evenSumRe.sub(oddSumRe);
            im = evenSumIm.sub(oddSumIm);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to);

            to += step;
            cos = FloatVector.broadcast(SPECIES, roots[ROOT_VALUES * turn + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[ROOT_VALUES * turn + 5]);
            re = evenGapRe.sub(oddGapIm);
            im = evenGapIm.add(oddGapRe);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to);
        }
    }

    private static void radix2(float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int rows) {
        sumsAndGaps(in, inRe, out, outRe, rows / 2 * LANES);
        sumsAndGaps(in, inIm, out, outIm, rows / 2 * LANES);
    }

    private static void sumsAndGaps(float[] in, int inAt, float[] out, int outAt, int half) {
        for (int i = 0; i < half; i += LANES) {
            FloatVector first = FloatVector.fromArray(SPECIES, in, inAt + i);
            FloatVector second = FloatVector.fromArray(SPECIES, in, inAt + half + i);
            first.add(second).intoArray(out, outAt + i);
            first.sub(second).intoArray(out, outAt + half + i);
        }
    }

    @Override
    public void rowsForward(float[] data, int reAt, int imAt, int rows, float[] twiddles) {
        if (rows == 0) {
            return;
        }
        FloatVector sign1 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 0);
        FloatVector sign2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 4 * LANES);
        FloatVector cos2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 5 * LANES);
        FloatVector sin2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 6 * LANES);
        FloatVector minusSin2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 7 * LANES);
        FloatVector sign4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 8 * LANES);
        FloatVector cos4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 9 * LANES);
        FloatVector sin4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 10 * LANES);
        FloatVector minusSin4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 11 * LANES);
        FloatVector sign8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 12 * LANES);
        FloatVector cos8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 13 * LANES);
        FloatVector sin8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 14 * LANES);
        FloatVector minusSin8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 15 * LANES);
        for (int at = 0; at < rows * LANES; at += LANES) {
            FloatVector re = FloatVector.fromArray(SPECIES, data, reAt + at);
            FloatVector im = FloatVector.fromArray(SPECIES, data, imAt + at);
            FloatVector cos = FloatVector.fromArray(SPECIES, twiddles, 2 * at);
            FloatVector sin = FloatVector.fromArray(SPECIES, twiddles, 2 * at + LANES);
            FloatVector turned = re.mul(cos).sub(im.mul(sin));
            im = re.fma(sin, im.mul(cos));
            re = turned;
            if (LANES > 8) {
                re = re.fma(sign8, re.reinterpretAsInts().rearrange(SWAP_8).reinterpretAsFloats());
                im = im.fma(sign8, im.reinterpretAsInts().rearrange(SWAP_8).reinterpretAsFloats());
                turned = re.fma(cos8, im.mul(minusSin8));
                im = re.fma(sin8, im.mul(cos8));
                re = turned;
            }
            if (LANES > 4) {
                re = re.fma(sign4, re.reinterpretAsInts().rearrange(SWAP_4).reinterpretAsFloats());
                im = im.fma(sign4, im.reinterpretAsInts().rearrange(SWAP_4).reinterpretAsFloats());
                turned = re.fma(cos4, im.mul(minusSin4));
                im = re.fma(sin4, im.mul(cos4));
                re = turned;
            }
            if (LANES > 2) {
                re = re.fma(sign2, re.reinterpretAsInts().rearrange(SWAP_2).reinterpretAsFloats());
                im = im.fma(sign2, im.reinterpretAsInts().rearrange(SWAP_2).reinterpretAsFloats());
                turned = re.fma(cos2, im.mul(minusSin2));
                im = re.fma(sin2, im.mul(cos2));
                re = turned;
            }
            re.fma(sign1, re.reinterpretAsInts().rearrange(SWAP_1).reinterpretAsFloats())
                    .intoArray(data, reAt + at);
            im.fma(sign1, im.reinterpretAsInts().rearrange(SWAP_1).reinterpretAsFloats())
                    .intoArray(data, imAt + at);
        }
    }

    @Override
    public void rowsInverse(
            float[] data, int inRe, int inIm, int outRe, int outIm, int rows, float[] response, float[] twiddles) {
        if (rows == 0) {
            return;
        }
        FloatVector sign1 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 0);
        FloatVector sign2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 4 * LANES);
        FloatVector cos2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 5 * LANES);
        FloatVector sin2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 6 * LANES);
        FloatVector minusSin2 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 7 * LANES);
        FloatVector sign4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 8 * LANES);
        FloatVector cos4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 9 * LANES);
        FloatVector sin4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 10 * LANES);
        FloatVector minusSin4 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 11 * LANES);
        FloatVector sign8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 12 * LANES);
        FloatVector cos8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 13 * LANES);
        FloatVector sin8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 14 * LANES);
        FloatVector minusSin8 = FloatVector.fromArray(SPECIES, BUTTERFLIES, 15 * LANES);
        for (int at = 0; at < rows * LANES; at += LANES) {
            FloatVector re = FloatVector.fromArray(SPECIES, data, inRe + at);
            FloatVector im = FloatVector.fromArray(SPECIES, data, inIm + at);
            FloatVector gainRe = FloatVector.fromArray(SPECIES, response, 2 * at);
            FloatVector gainIm = FloatVector.fromArray(SPECIES, response, 2 * at + LANES);
            FloatVector turned = re.mul(gainRe).sub(im.mul(gainIm));
            im = re.fma(gainIm, im.mul(gainRe));
            re = turned;
            re = re.fma(sign1, re.reinterpretAsInts().rearrange(SWAP_1).reinterpretAsFloats());
            im = im.fma(sign1, im.reinterpretAsInts().rearrange(SWAP_1).reinterpretAsFloats());
            if (LANES > 2) {
                turned = re.fma(cos2, im.mul(sin2));
                im = im.fma(cos2, re.mul(minusSin2));
                re = turned;
                re = re.fma(sign2, re.reinterpretAsInts().rearrange(SWAP_2).reinterpretAsFloats());
                im = im.fma(sign2, im.reinterpretAsInts().rearrange(SWAP_2).reinterpretAsFloats());
            }
            if (LANES > 4) {
                turned = re.fma(cos4, im.mul(sin4));
                im = im.fma(cos4, re.mul(minusSin4));
                re = turned;
                re = re.fma(sign4, re.reinterpretAsInts().rearrange(SWAP_4).reinterpretAsFloats());
                im = im.fma(sign4, im.reinterpretAsInts().rearrange(SWAP_4).reinterpretAsFloats());
            }
            if (LANES > 8) {
                turned = re.fma(cos8, im.mul(sin8));
                im = im.fma(cos8, re.mul(minusSin8));
                re = turned;
                re = re.fma(sign8, re.reinterpretAsInts().rearrange(SWAP_8).reinterpretAsFloats());
                im = im.fma(sign8, im.reinterpretAsInts().rearrange(SWAP_8).reinterpretAsFloats());
            }
            FloatVector cos = FloatVector.fromArray(SPECIES, twiddles, 2 * at);
            FloatVector sin = FloatVector.fromArray(SPECIES, twiddles, 2 * at + LANES);
            re.fma(cos, im.mul(sin)).intoArray(data, outRe + at);
            im.mul(cos).sub(re.mul(sin)).intoArray(data, outIm + at);
        }
    }
}
