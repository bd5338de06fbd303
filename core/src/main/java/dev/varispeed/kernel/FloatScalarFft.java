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
        for (int at = first; at < end; at += ROW) {
            int root = 6 * at + lane;
            float evenSumRe = in[inRe + at] + in[inRe + 2 * part + at];
            float evenSumIm = in[inIm + at] + in[inIm + 2 * part + at];
            float evenGapRe = in[inRe + at] - in[inRe + 2 * part + at];
            float evenGapIm = in[inIm + at] - in[inIm + 2 * part + at];
            float oddSumRe = in[inRe + part + at] + in[inRe + 3 * part + at];
            float oddSumIm = in[inIm + part + at] + in[inIm + 3 * part + at];
            float oddGapRe = in[inRe + part + at] - in[inRe + 3 * part + at];
            float oddGapIm = in[inIm + part + at] - in[inIm + 3 * part + at];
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

    private static void secondPassLane(
            float[] data, int inRe, int inIm, int part, int to, float[] roots, int lane, int first, int end) {
        for (int at = first; at < end; at += ROW) {
            int root = 6 * at + lane;
            int out = to + 8 * at;
            float evenSumRe = data[inRe + at] + data[inRe + 2 * part + at];
            float evenSumIm = data[inIm + at] + data[inIm + 2 * part + at];
            float evenGapRe = data[inRe + at] - data[inRe + 2 * part + at];
            float evenGapIm = data[inIm + at] - data[inIm + 2 * part + at];
            float oddSumRe = data[inRe + part + at] + data[inRe + 3 * part + at];
            float oddSumIm = data[inIm + part + at] + data[inIm + 3 * part + at];
            float oddGapRe = data[inRe + part + at] - data[inRe + 3 * part + at];
            float oddGapIm = data[inIm + part + at] - data[inIm + 3 * part + at];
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

    private static void radix2(float[] data, int from, int part, int to, int first, int end) {
        for (int i = first; i < end; i++) {
            int in = from + i * GROUP;
            int out = to + i * (2 * GROUP);
            float firstRe = data[in];
            float firstIm = data[in + ROW];
            float secondRe = data[in + part];
            float secondIm = data[in + part + ROW];
            data[out] = firstRe + secondRe;
            data[out + ROW] = firstIm + secondIm;
            data[out + GROUP] = firstRe - secondRe;
            data[out + GROUP + ROW] = firstIm - secondIm;
        }
    }

    private static void radix4(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        for (int i = first; i < end; i++) {
            int in = from + i * GROUP;
            int out = to + i * (4 * GROUP);
            float evenSumRe = data[in] + data[in + 2 * part];
            float evenSumIm = data[in + ROW] + data[in + 2 * part + ROW];
            float evenGapRe = data[in] - data[in + 2 * part];
            float evenGapIm = data[in + ROW] - data[in + 2 * part + ROW];
            float oddSumRe = data[in + part] + data[in + 3 * part];
            float oddSumIm = data[in + part + ROW] + data[in + 3 * part + ROW];
            float oddGapRe = data[in + part] - data[in + 3 * part];
            float oddGapIm = data[in + part + ROW] - data[in + 3 * part + ROW];
            data[out] = evenSumRe + oddSumRe;
            data[out + ROW] = evenSumIm + oddSumIm;
            rotate(evenGapRe + oddGapIm, evenGapIm - oddGapRe, roots, 6 * i, 1, data, out);
            rotate(evenSumRe - oddSumRe, evenSumIm - oddSumIm, roots, 6 * i, 2, data, out);
            rotate(evenGapRe - oddGapIm, evenGapIm + oddGapRe, roots, 6 * i, 3, data, out);
        }
    }

    /** The even outputs are a 4-point transform of the sums. In one loop with the odd ones, registers would run out. */
    private static void evenOf8(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        for (int i = first; i < end; i++) {
            int in = from + i * GROUP;
            int out = to + i * (8 * GROUP);
            int root = 14 * i;
            float sum0Re = data[in] + data[in + 4 * part];
            float sum0Im = data[in + ROW] + data[in + 4 * part + ROW];
            float sum1Re = data[in + part] + data[in + 5 * part];
            float sum1Im = data[in + part + ROW] + data[in + 5 * part + ROW];
            float sum2Re = data[in + 2 * part] + data[in + 6 * part];
            float sum2Im = data[in + 2 * part + ROW] + data[in + 6 * part + ROW];
            float sum3Re = data[in + 3 * part] + data[in + 7 * part];
            float sum3Im = data[in + 3 * part + ROW] + data[in + 7 * part + ROW];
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
    private static void oddOf8(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        for (int i = first; i < end; i++) {
            int in = from + i * GROUP;
            int out = to + i * (8 * GROUP);
            int root = 14 * i;
            float gap0Re = data[in] - data[in + 4 * part];
            float gap0Im = data[in + ROW] - data[in + 4 * part + ROW];
            float gap1Re = data[in + part] - data[in + 5 * part];
            float gap1Im = data[in + part + ROW] - data[in + 5 * part + ROW];
            float gap2Re = data[in + 2 * part] - data[in + 6 * part];
            float gap2Im = data[in + 2 * part + ROW] - data[in + 6 * part + ROW];
            float gap3Re = data[in + 3 * part] - data[in + 7 * part];
            float gap3Im = data[in + 3 * part + ROW] - data[in + 7 * part + ROW];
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
    public void gather(float[] data, int from, int[] order, int first, int end, float[] out, int outRe, int outIm) {
        for (int i = 0; i < end - first; i++) {
            int cell = from + order[first + i];
            // Of a constant length, C2 makes these a few plain moves.
            System.arraycopy(data, cell, out, outRe + i * ROW, ROW);
            System.arraycopy(data, cell + ROW, out, outIm + i * ROW, ROW);
        }
    }

    @Override
    public void multiply(
            float[] data, int from, int[] order, int first, int end, float[] gains, int gainsAt, int outRe, int outIm) {
        gather(data, from, order, first, end, data, outRe, outIm);
        for (int i = 0; i < (end - first) * ROW; i++) {
            float gain = gains[gainsAt + i];
            data[outRe + i] *= gain;
            data[outIm + i] *= gain;
        }
    }
}
