package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** The float FFT passes on the Vector API. Nothing is factored out, since a call that is not inlined boxes vectors. */
final class FloatVectorFft implements FftKernels<float[]> {
    @Override
    public int maxEvenRadix() {
        return 8;
    }

    @Override
    public void pass(
            int radix,
            float[] in,
            int inRe,
            int inIm,
            float[] out,
            int outRe,
            int outIm,
            int size,
            int span,
            float[] roots) {
        if (span < LANES) {
            FloatVectorInterleaving.pass(in, inRe, inIm, out, outRe, outIm, size, span, roots);
            return;
        }
        switch (radix) {
            case 2 -> radix2(in, inRe, inIm, out, outRe, outIm, size);
            case 3 -> FloatVectorOddRadix.radix3(in, inRe, inIm, out, outRe, outIm, size, span, roots);
            case 4 -> radix4(in, inRe, inIm, out, outRe, outIm, size, span, roots);
            case 5 -> FloatVectorOddRadix.radix5(in, inRe, inIm, out, outRe, outIm, size, span, roots);
            case 7 -> FloatVectorOddRadix.radix7(in, inRe, inIm, out, outRe, outIm, size, span, roots);
            default -> FloatVectorRadix8.pass(in, inRe, inIm, out, outRe, outIm, size, span, roots);
        }
    }

    private static void radix4(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, int span, float[] roots) {
        int quarter = size / 4;
        for (int at = 0; at < quarter; at += LANES) {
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

            int group = at >> Integer.numberOfTrailingZeros(span);
            int to = at + 3 * span * group;
            evenSumRe.add(oddSumRe).intoArray(out, outRe + to);
            evenSumIm.add(oddSumIm).intoArray(out, outIm + to);

            to += span;
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[6 * group]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[6 * group + 1]);
            FloatVector re = evenGapRe.add(oddGapIm);
            FloatVector im = evenGapIm.sub(oddGapRe);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to);

            to += span;
            cos = FloatVector.broadcast(SPECIES, roots[6 * group + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[6 * group + 3]);
            re = evenSumRe.sub(oddSumRe);
            im = evenSumIm.sub(oddSumIm);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to);

            to += span;
            cos = FloatVector.broadcast(SPECIES, roots[6 * group + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[6 * group + 5]);
            re = evenGapRe.sub(oddGapIm);
            im = evenGapIm.add(oddGapRe);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to);
        }
    }

    private static void radix2(float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size) {
        sumsAndGaps(in, inRe, out, outRe, size / 2);
        sumsAndGaps(in, inIm, out, outIm, size / 2);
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
    public void multiply(float[] data, int from, int to, float[] gains, int gainsAt, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector.fromArray(SPECIES, data, from + i)
                    .mul(FloatVector.fromArray(SPECIES, gains, gainsAt + i))
                    .intoArray(data, to + i);
        }
    }
}
