package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.Fma.fma;

/**
 * The scalar twin of the float FFT passes. A loop takes one lane of many cells, so that every index is a fixed multiple of
 * its counter plus a constant, and C2 checks the bounds once, before the loop.
 */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarFft implements FftKernels<float[]> {
    static final float ROOT_HALF = (float) Math.sqrt(0.5);

    /** From a run of four complex values to the next: in the same cell, or in the one after. */
    static final int SECOND_RUN = ROW == 4 ? GROUP : 4;

    /** The cells that are taken lane by lane: few enough to stay in the first-level cache from one lane to the next. */
    private static final int STRIP = 160;

    @Override
    public void firstPass(float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, float[] roots) {
        int part = size / 4;
        for (int first = 0; first < part; first += STRIP * ROW / 4) {
            int end = Math.min(part, first + STRIP * ROW / 4);
            for (int lane = 0; lane < ROW; lane++) {
                firstPassLane(
                        in,
                        inRe + lane,
                        inIm + lane,
                        part,
                        out,
                        outRe + 4 * lane,
                        outIm + 4 * lane,
                        roots,
                        lane,
                        first,
                        end);
            }
        }
    }

    @NotInlined
    private static void firstPassLane(
            float[] in,
            int inRe,
            int inIm,
            int part,
            float[] out,
            int outRe,
            int outIm,
            float[] roots,
            int lane,
            int first,
            int end) {
        int re1 = inRe + part;
        int im1 = inIm + part;
        int re2 = inRe + 2 * part;
        int im2 = inIm + 2 * part;
        int re3 = inRe + 3 * part;
        int im3 = inIm + 3 * part;
        for (int at = first; at < end; at += ROW) {
            int root = 8 * at + lane;
            float evenSumRe = in[inRe + at] + in[re2 + at];
            float evenSumIm = in[inIm + at] + in[im2 + at];
            float evenGapRe = in[inRe + at] - in[re2 + at];
            float evenGapIm = in[inIm + at] - in[im2 + at];
            float oddSumRe = in[re1 + at] + in[re3 + at];
            float oddSumIm = in[im1 + at] + in[im3 + at];
            float oddGapRe = in[re1 + at] - in[re3 + at];
            float oddGapIm = in[im1 + at] - in[im3 + at];
            out[outRe + 4 * at] = evenSumRe + oddSumRe;
            out[outIm + 4 * at] = evenSumIm + oddSumIm;
            rotate(
                    evenGapRe + oddGapIm,
                    evenGapIm - oddGapRe,
                    roots[root],
                    roots[root + ROW],
                    out,
                    outRe + 4 * at + 1,
                    outIm + 4 * at + 1);
            rotate(
                    evenSumRe - oddSumRe,
                    evenSumIm - oddSumIm,
                    roots[root + 2 * ROW],
                    roots[root + 3 * ROW],
                    out,
                    outRe + 4 * at + 2,
                    outIm + 4 * at + 2);
            rotate(
                    evenGapRe - oddGapIm,
                    evenGapIm + oddGapRe,
                    roots[root + 4 * ROW],
                    roots[root + 5 * ROW],
                    out,
                    outRe + 4 * at + 3,
                    outIm + 4 * at + 3);
        }
    }

    @Override
    public void secondPass(float[] data, int inRe, int inIm, int to, int size, float[] roots) {
        int part = size / 4;
        for (int first = 0; first < part; first += STRIP * ROW / 4) {
            int end = Math.min(part, first + STRIP * ROW / 4);
            for (int lane = 0; lane < ROW; lane++) {
                secondPassLane(
                        data, inRe + lane, inIm + lane, part, to + 8 * (lane & -4) + lane % 4, roots, lane, first, end);
            }
        }
    }

    @NotInlined
    private static void secondPassLane(
            float[] data, int inRe, int inIm, int part, int to, float[] roots, int lane, int first, int end) {
        int re1 = inRe + part;
        int im1 = inIm + part;
        int re2 = inRe + 2 * part;
        int im2 = inIm + 2 * part;
        int re3 = inRe + 3 * part;
        int im3 = inIm + 3 * part;
        for (int at = first; at < end; at += ROW) {
            int root = 8 * at + lane;
            int out = to + 8 * at;
            float evenSumRe = data[inRe + at] + data[re2 + at];
            float evenSumIm = data[inIm + at] + data[im2 + at];
            float evenGapRe = data[inRe + at] - data[re2 + at];
            float evenGapIm = data[inIm + at] - data[im2 + at];
            float oddSumRe = data[re1 + at] + data[re3 + at];
            float oddSumIm = data[im1 + at] + data[im3 + at];
            float oddGapRe = data[re1 + at] - data[re3 + at];
            float oddGapIm = data[im1 + at] - data[im3 + at];
            data[out] = evenSumRe + oddSumRe;
            data[out + ROW] = evenSumIm + oddSumIm;
            rotate(
                    evenGapRe + oddGapIm,
                    evenGapIm - oddGapRe,
                    roots[root],
                    roots[root + ROW],
                    data,
                    out + SECOND_RUN,
                    out + SECOND_RUN + ROW);
            rotate(
                    evenSumRe - oddSumRe,
                    evenSumIm - oddSumIm,
                    roots[root + 2 * ROW],
                    roots[root + 3 * ROW],
                    data,
                    out + 16,
                    out + 16 + ROW);
            rotate(
                    evenGapRe - oddGapIm,
                    evenGapIm + oddGapRe,
                    roots[root + 4 * ROW],
                    roots[root + 5 * ROW],
                    data,
                    out + 16 + SECOND_RUN,
                    out + 16 + SECOND_RUN + ROW);
        }
    }

    @Override
    public void pass(int radix, float[] data, int from, int to, int butterflies, float[] roots) {
        int part = butterflies * GROUP;
        for (int first = 0; first < butterflies; first += STRIP / radix) {
            int end = Math.min(butterflies, first + STRIP / radix);
            for (int lane = 0; lane < ROW; lane++) {
                switch (radix) {
                    case 2 -> radix2(data, from + lane, part, to + lane, first, end);
                    case 3 -> FloatScalarOddRadix.radix3(data, from + lane, part, to + lane, roots, first, end);
                    case 4 -> radix4(data, from + lane, part, to + lane, roots, first, end);
                    case 5 -> FloatScalarOddRadix.radix5(data, from + lane, part, to + lane, roots, first, end);
                    case 7 -> FloatScalarOddRadix.radix7(data, from + lane, part, to + lane, roots, first, end);
                    default -> {
                        evenOf8(data, from + lane, part, to + lane, roots, first, end);
                        oddOf8(data, from + lane, part, to + lane, roots, first, end);
                    }
                }
            }
        }
    }

    @NotInlined
    private static void radix2(float[] data, int from, int part, int to, int first, int end) {
        int from1 = from + part;
        for (int i = first; i < end; i++) {
            int at = i * GROUP;
            int out = to + i * (2 * GROUP);
            float firstRe = data[at + from];
            float firstIm = data[at + from + ROW];
            float secondRe = data[at + from1];
            float secondIm = data[at + from1 + ROW];
            data[out] = firstRe + secondRe;
            data[out + ROW] = firstIm + secondIm;
            data[out + GROUP] = firstRe - secondRe;
            data[out + GROUP + ROW] = firstIm - secondIm;
        }
    }

    @NotInlined
    private static void radix4(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        for (int i = first; i < end; i++) {
            int at = i * GROUP;
            int out = to + i * (4 * GROUP);
            float evenSumRe = data[at + from] + data[at + from2];
            float evenSumIm = data[at + from + ROW] + data[at + from2 + ROW];
            float evenGapRe = data[at + from] - data[at + from2];
            float evenGapIm = data[at + from + ROW] - data[at + from2 + ROW];
            float oddSumRe = data[at + from1] + data[at + from3];
            float oddSumIm = data[at + from1 + ROW] + data[at + from3 + ROW];
            float oddGapRe = data[at + from1] - data[at + from3];
            float oddGapIm = data[at + from1 + ROW] - data[at + from3 + ROW];
            data[out] = evenSumRe + oddSumRe;
            data[out + ROW] = evenSumIm + oddSumIm;
            rotate(evenGapRe + oddGapIm, evenGapIm - oddGapRe, roots, 8 * i, 1, data, out);
            rotate(evenSumRe - oddSumRe, evenSumIm - oddSumIm, roots, 8 * i, 2, data, out);
            rotate(evenGapRe - oddGapIm, evenGapIm + oddGapRe, roots, 8 * i, 3, data, out);
        }
    }

    /** The even outputs are a 4-point transform of the sums. In one loop with the odd ones, registers would run out. */
    @NotInlined
    private static void evenOf8(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        int from4 = from + 4 * part;
        int from5 = from + 5 * part;
        int from6 = from + 6 * part;
        int from7 = from + 7 * part;
        for (int i = first; i < end; i++) {
            int at = i * GROUP;
            int out = to + i * (8 * GROUP);
            int root = i * 16;
            float sum0Re = data[at + from] + data[at + from4];
            float sum0Im = data[at + from + ROW] + data[at + from4 + ROW];
            float sum1Re = data[at + from1] + data[at + from5];
            float sum1Im = data[at + from1 + ROW] + data[at + from5 + ROW];
            float sum2Re = data[at + from2] + data[at + from6];
            float sum2Im = data[at + from2 + ROW] + data[at + from6 + ROW];
            float sum3Re = data[at + from3] + data[at + from7];
            float sum3Im = data[at + from3 + ROW] + data[at + from7 + ROW];
            float firstSumRe = sum0Re + sum2Re;
            float firstSumIm = sum0Im + sum2Im;
            float firstGapRe = sum0Re - sum2Re;
            float firstGapIm = sum0Im - sum2Im;
            float secondSumRe = sum1Re + sum3Re;
            float secondSumIm = sum1Im + sum3Im;
            float secondGapRe = sum1Re - sum3Re;
            float secondGapIm = sum1Im - sum3Im;
            data[out] = firstSumRe + secondSumRe;
            data[out + ROW] = firstSumIm + secondSumIm;
            rotate(firstGapRe + secondGapIm, firstGapIm - secondGapRe, roots, root, 2, data, out);
            rotate(firstSumRe - secondSumRe, firstSumIm - secondSumIm, roots, root, 4, data, out);
            rotate(firstGapRe - secondGapIm, firstGapIm + secondGapRe, roots, root, 6, data, out);
        }
    }

    /** The odd outputs are the same of the gaps, each first turned by its number of eighths. */
    @NotInlined
    private static void oddOf8(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        int from4 = from + 4 * part;
        int from5 = from + 5 * part;
        int from6 = from + 6 * part;
        int from7 = from + 7 * part;
        for (int i = first; i < end; i++) {
            int at = i * GROUP;
            int out = to + i * (8 * GROUP);
            int root = i * 16;
            float gap0Re = data[at + from] - data[at + from4];
            float gap0Im = data[at + from + ROW] - data[at + from4 + ROW];
            float gap1Re = data[at + from1] - data[at + from5];
            float gap1Im = data[at + from1 + ROW] - data[at + from5 + ROW];
            float gap2Re = data[at + from2] - data[at + from6];
            float gap2Im = data[at + from2 + ROW] - data[at + from6 + ROW];
            float gap3Re = data[at + from3] - data[at + from7];
            float gap3Im = data[at + from3 + ROW] - data[at + from7 + ROW];
            float firstSumRe = gap0Re + gap2Im;
            float firstSumIm = gap0Im - gap2Re;
            float firstGapRe = gap0Re - gap2Im;
            float firstGapIm = gap0Im + gap2Re;
            float secondSumRe = ((gap1Re + gap3Im) + (gap1Im - gap3Re)) * ROOT_HALF;
            float secondSumIm = ((gap1Im - gap3Re) - (gap1Re + gap3Im)) * ROOT_HALF;
            float secondGapRe = ((gap1Re - gap3Im) + (gap1Im + gap3Re)) * ROOT_HALF;
            float secondGapIm = ((gap1Im + gap3Re) - (gap1Re - gap3Im)) * ROOT_HALF;
            rotate(firstSumRe + secondSumRe, firstSumIm + secondSumIm, roots, root, 1, data, out);
            rotate(firstGapRe + secondGapIm, firstGapIm - secondGapRe, roots, root, 3, data, out);
            rotate(firstSumRe - secondSumRe, firstSumIm - secondSumIm, roots, root, 5, data, out);
            rotate(firstGapRe - secondGapIm, firstGapIm + secondGapRe, roots, root, 7, data, out);
        }
    }

    /** Stores output k of a butterfly in its cell, turned by its root of unity. */
    static void rotate(float re, float im, float[] roots, int root, int k, float[] data, int out) {
        rotate(re, im, roots[root + 2 * k - 2], roots[root + 2 * k - 1], data, out + k * GROUP, out + k * GROUP + ROW);
    }

    private static void rotate(float re, float im, float cos, float sin, float[] out, int outRe, int outIm) {
        out[outRe] = re * cos - im * sin;
        out[outIm] = fma(re, sin, im * cos);
    }

    @Override
    @NotInlined
    public void gather(float[] data, int from, int[] order, int first, int end, float[] out, int outRe, int outIm) {
        for (int i = 0; i < end - first; i++) {
            int cell = from + order[first + i];
            // Of a constant length, C2 makes these a few plain moves.
            System.arraycopy(data, cell, out, outRe + i * ROW, ROW);
            System.arraycopy(data, cell + ROW, out, outIm + i * ROW, ROW);
        }
    }

    @Override
    @NotInlined
    public void multiply(
            float[] data, int from, int[] order, int first, int end, float[] gains, int gainsAt, int outRe, int outIm) {
        gather(data, from, order, first, end, data, outRe, outIm);
        for (int i = 0; i < (end - first) * ROW; i++) {
            float gain = gains[gainsAt + i];
            data[outRe + i] *= gain;
            data[outIm + i] *= gain;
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
        float factor = (float) sign;
        for (int i = 0; i < (end - first) * ROW; i++) {
            int at = from + order[first + i / ROW] + i % ROW;
            float gain = gains[gainsAt + i];
            data[outRe + i] = fma(data[at + half], factor, data[at]) * gain;
            data[outIm + i] = fma(data[at + half + ROW], factor, data[at + ROW]) * gain;
        }
    }

    @Override
    @NotInlined
    public void multiplyLowHalf(float[] data, int from, int[] order, int cells, float[] gains, int outRe, int outIm) {
        int part = cells * 2 * ROW;
        int top = cells * ROW;
        for (int i = 0; i < top; i++) {
            int at = from + order[i / ROW] + i % ROW;
            float firstRe = data[at];
            float firstIm = data[at + ROW];
            float secondRe = data[at + part];
            float secondIm = data[at + part + ROW];
            float thirdRe = data[at + 2 * part];
            float thirdIm = data[at + 2 * part + ROW];
            float fourthRe = data[at + 3 * part];
            float fourthIm = data[at + 3 * part + ROW];
            data[outRe + i] = ((firstRe + thirdRe) + (secondRe + fourthRe)) * gains[i];
            data[outIm + i] = ((firstIm + thirdIm) + (secondIm + fourthIm)) * gains[i];
            data[outRe + top + i] = ((firstRe - thirdRe) - (secondIm - fourthIm)) * gains[top + i];
            data[outIm + top + i] = ((firstIm - thirdIm) + (secondRe - fourthRe)) * gains[top + i];
        }
    }
}
