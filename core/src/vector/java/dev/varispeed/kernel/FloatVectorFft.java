package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * The float FFT passes on the Vector API. A vector that is narrower than half a cell takes each pass several times.
 * Nothing is factored out, since a call that is not inlined boxes vectors.
 */
final class FloatVectorFft implements FftKernels<float[]> {
    @Override
    public void firstPass(float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, float[] roots) {
        for (int lane = 0; lane < ROW; lane += LANES) {
            FloatVectorFirstPass.pass(
                    in, inRe + lane, inIm + lane, out, outRe + 4 * lane, outIm + 4 * lane, size, roots, lane);
        }
    }

    @Override
    public void secondPass(float[] data, int inRe, int inIm, int to, int size, float[] roots) {
        for (int lane = 0; lane < ROW; lane += LANES) {
            FloatVectorSecondPass.pass(
                    data, inRe + lane, inIm + lane, to + 8 * (lane & -4) + lane % 4, size, roots, lane);
        }
    }

    @Override
    public void pass(int radix, float[] data, int from, int to, int butterflies, float[] roots) {
        for (int lane = 0; lane < ROW; lane += LANES) {
            switch (radix) {
                case 2 -> radix2(data, from + lane, to + lane, butterflies);
                case 3 -> FloatVectorOddRadix.radix3(data, from + lane, to + lane, butterflies, roots);
                case 4 -> radix4(data, from + lane, to + lane, butterflies, roots);
                case 5 -> FloatVectorOddRadix.radix5(data, from + lane, to + lane, butterflies, roots);
                case 7 -> FloatVectorOddRadix.radix7(data, from + lane, to + lane, butterflies, roots);
                default -> FloatVectorRadix8.pass(data, from + lane, to + lane, butterflies, roots);
            }
        }
    }

    private static void radix4(float[] data, int from, int to, int butterflies, float[] roots) {
        int part = butterflies * GROUP;
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        for (int i = 0; i < butterflies; i++) {
            int at = i * GROUP;
            int out = to + i * (4 * GROUP);
            int root = i * 8;
            FloatVector firstRe = FloatVector.fromArray(SPECIES, data, at + from);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, data, at + from + ROW);
            FloatVector secondRe = FloatVector.fromArray(SPECIES, data, at + from1);
            FloatVector secondIm = FloatVector.fromArray(SPECIES, data, at + from1 + ROW);
            FloatVector thirdRe = FloatVector.fromArray(SPECIES, data, at + from2);
            FloatVector thirdIm = FloatVector.fromArray(SPECIES, data, at + from2 + ROW);
            FloatVector fourthRe = FloatVector.fromArray(SPECIES, data, at + from3);
            FloatVector fourthIm = FloatVector.fromArray(SPECIES, data, at + from3 + ROW);
            FloatVector evenSumRe = firstRe.add(thirdRe);
            FloatVector evenSumIm = firstIm.add(thirdIm);
            FloatVector evenGapRe = firstRe.sub(thirdRe);
            FloatVector evenGapIm = firstIm.sub(thirdIm);
            FloatVector oddSumRe = secondRe.add(fourthRe);
            FloatVector oddSumIm = secondIm.add(fourthIm);
            FloatVector oddGapRe = secondRe.sub(fourthRe);
            FloatVector oddGapIm = secondIm.sub(fourthIm);

            evenSumRe.add(oddSumRe).intoArray(data, out);
            evenSumIm.add(oddSumIm).intoArray(data, out + ROW);

            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            FloatVector re = evenGapRe.add(oddGapIm);
            FloatVector im = evenGapIm.sub(oddGapRe);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + GROUP + ROW);

            cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re = evenSumRe.sub(oddSumRe);
            im = evenSumIm.sub(oddSumIm);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 2 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 2 * GROUP + ROW);

            cos = FloatVector.broadcast(SPECIES, roots[root + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 5]);
            re = evenGapRe.sub(oddGapIm);
            im = evenGapIm.add(oddGapRe);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 3 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 3 * GROUP + ROW);
        }
    }

    @NotInlined
    private static void radix2(float[] data, int from, int to, int butterflies) {
        int part = butterflies * GROUP;
        int from1 = from + part;
        for (int i = 0; i < butterflies; i++) {
            int at = i * GROUP;
            int out = to + i * (2 * GROUP);
            FloatVector firstRe = FloatVector.fromArray(SPECIES, data, at + from);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, data, at + from + ROW);
            FloatVector secondRe = FloatVector.fromArray(SPECIES, data, at + from1);
            FloatVector secondIm = FloatVector.fromArray(SPECIES, data, at + from1 + ROW);
            firstRe.add(secondRe).intoArray(data, out);
            firstIm.add(secondIm).intoArray(data, out + ROW);
            firstRe.sub(secondRe).intoArray(data, out + GROUP);
            firstIm.sub(secondIm).intoArray(data, out + GROUP + ROW);
        }
    }

    @Override
    @NotInlined
    public void gather(float[] data, int from, int[] order, int first, int end, float[] out, int outRe, int outIm) {
        for (int lane = 0; lane < ROW; lane += LANES) {
            for (int i = 0; i < end - first; i++) {
                int cell = from + lane + order[first + i];
                FloatVector re = FloatVector.fromArray(SPECIES, data, cell);
                FloatVector im = FloatVector.fromArray(SPECIES, data, cell + ROW);
                re.intoArray(out, outRe + lane + i * ROW);
                im.intoArray(out, outIm + lane + i * ROW);
            }
        }
    }

    @Override
    @NotInlined
    public void multiply(
            float[] data, int from, int[] order, int first, int end, float[] gains, int gainsAt, int outRe, int outIm) {
        for (int lane = 0; lane < ROW; lane += LANES) {
            for (int i = 0; i < end - first; i++) {
                int cell = from + lane + order[first + i];
                FloatVector gain = FloatVector.fromArray(SPECIES, gains, gainsAt + lane + i * ROW);
                FloatVector re = FloatVector.fromArray(SPECIES, data, cell).mul(gain);
                FloatVector im =
                        FloatVector.fromArray(SPECIES, data, cell + ROW).mul(gain);
                re.intoArray(data, outRe + lane + i * ROW);
                im.intoArray(data, outIm + lane + i * ROW);
            }
        }
    }

    @Override
    @NotInlined
    public void addAndMultiply(
            float[] data,
            int from,
            int half,
            int sign,
            int[] order,
            int first,
            int end,
            float[] gains,
            int gainsAt,
            int outRe,
            int outIm) {
        FloatVector factor = FloatVector.broadcast(SPECIES, (float) sign);
        for (int lane = 0; lane < ROW; lane += LANES) {
            for (int i = 0; i < end - first; i++) {
                int cell = from + lane + order[first + i];
                FloatVector gain = FloatVector.fromArray(SPECIES, gains, gainsAt + lane + i * ROW);
                FloatVector re = FloatVector.fromArray(SPECIES, data, cell + half)
                        .fma(factor, FloatVector.fromArray(SPECIES, data, cell));
                FloatVector im = FloatVector.fromArray(SPECIES, data, cell + half + ROW)
                        .fma(factor, FloatVector.fromArray(SPECIES, data, cell + ROW));
                re.mul(gain).intoArray(data, outRe + lane + i * ROW);
                im.mul(gain).intoArray(data, outIm + lane + i * ROW);
            }
        }
    }

    @Override
    @NotInlined
    public void multiplyLowHalf(float[] data, int from, int[] order, int cells, float[] gains, int outRe, int outIm) {
        int part = cells * GROUP;
        int top = cells * ROW;
        for (int lane = 0; lane < ROW; lane += LANES) {
            for (int i = 0; i < cells; i++) {
                int cell = from + lane + order[i];
                int at = lane + i * ROW;
                FloatVector firstRe = FloatVector.fromArray(SPECIES, data, cell);
                FloatVector firstIm = FloatVector.fromArray(SPECIES, data, cell + ROW);
                FloatVector secondRe = FloatVector.fromArray(SPECIES, data, cell + part);
                FloatVector secondIm = FloatVector.fromArray(SPECIES, data, cell + part + ROW);
                FloatVector thirdRe = FloatVector.fromArray(SPECIES, data, cell + 2 * part);
                FloatVector thirdIm = FloatVector.fromArray(SPECIES, data, cell + 2 * part + ROW);
                FloatVector fourthRe = FloatVector.fromArray(SPECIES, data, cell + 3 * part);
                FloatVector fourthIm = FloatVector.fromArray(SPECIES, data, cell + 3 * part + ROW);
                FloatVector gain = FloatVector.fromArray(SPECIES, gains, at);
                firstRe.add(thirdRe).add(secondRe.add(fourthRe)).mul(gain).intoArray(data, outRe + at);
                firstIm.add(thirdIm).add(secondIm.add(fourthIm)).mul(gain).intoArray(data, outIm + at);
                gain = FloatVector.fromArray(SPECIES, gains, top + at);
                firstRe.sub(thirdRe).sub(secondIm.sub(fourthIm)).mul(gain).intoArray(data, outRe + top + at);
                firstIm.sub(thirdIm).add(secondRe.sub(fourthRe)).mul(gain).intoArray(data, outIm + top + at);
            }
        }
    }
}
