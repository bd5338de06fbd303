package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatScalarFft.rotate;
import static dev.varispeed.kernel.Fma.fma;

/**
 * The scalar FFT butterflies of radix 3, 5 and 7 on floats, each on one lane of some cells. Inputs k and radix - k
 * meet the same cosine and opposite sines, so their sum and their gap are formed first; outputs pair up likewise.
 */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarOddRadix {
    static final float COS_1_OF_3 = (float) Math.cos(2 * Math.PI / 3);
    static final float SIN_1_OF_3 = (float) Math.sin(2 * Math.PI / 3);
    static final float COS_1_OF_5 = (float) Math.cos(2 * Math.PI / 5);
    static final float SIN_1_OF_5 = (float) Math.sin(2 * Math.PI / 5);
    static final float COS_2_OF_5 = (float) Math.cos(4 * Math.PI / 5);
    static final float SIN_2_OF_5 = (float) Math.sin(4 * Math.PI / 5);
    static final float COS_1_OF_7 = (float) Math.cos(2 * Math.PI / 7);
    static final float SIN_1_OF_7 = (float) Math.sin(2 * Math.PI / 7);
    static final float COS_2_OF_7 = (float) Math.cos(4 * Math.PI / 7);
    static final float SIN_2_OF_7 = (float) Math.sin(4 * Math.PI / 7);
    static final float COS_3_OF_7 = (float) Math.cos(6 * Math.PI / 7);
    static final float SIN_3_OF_7 = (float) Math.sin(6 * Math.PI / 7);

    private FloatScalarOddRadix() {}

    @NotInlined
    static void radix3(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        int from1 = from + part;
        int from2 = from + 2 * part;
        for (int i = first; i < end; i++) {
            int at = i * GROUP;
            int out = to + i * (3 * GROUP);
            int root = i * 4;
            float firstRe = data[at + from];
            float firstIm = data[at + from + ROW];
            float sumRe = data[at + from1] + data[at + from2];
            float sumIm = data[at + from1 + ROW] + data[at + from2 + ROW];
            float oddRe = (data[at + from1] - data[at + from2]) * SIN_1_OF_3;
            float oddIm = (data[at + from1 + ROW] - data[at + from2 + ROW]) * SIN_1_OF_3;
            float evenRe = fma(sumRe, COS_1_OF_3, firstRe);
            float evenIm = fma(sumIm, COS_1_OF_3, firstIm);
            data[out] = firstRe + sumRe;
            data[out + ROW] = firstIm + sumIm;
            rotate(evenRe + oddIm, evenIm - oddRe, roots, root, 1, data, out);
            rotate(evenRe - oddIm, evenIm + oddRe, roots, root, 2, data, out);
        }
    }

    @NotInlined
    static void radix5(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        int from4 = from + 4 * part;
        for (int i = first; i < end; i++) {
            int at = i * GROUP;
            int out = to + i * (5 * GROUP);
            int root = i * 8;
            float firstRe = data[at + from];
            float firstIm = data[at + from + ROW];
            float sum1Re = data[at + from1] + data[at + from4];
            float gap1Re = data[at + from1] - data[at + from4];
            float sum1Im = data[at + from1 + ROW] + data[at + from4 + ROW];
            float gap1Im = data[at + from1 + ROW] - data[at + from4 + ROW];
            float sum2Re = data[at + from2] + data[at + from3];
            float gap2Re = data[at + from2] - data[at + from3];
            float sum2Im = data[at + from2 + ROW] + data[at + from3 + ROW];
            float gap2Im = data[at + from2 + ROW] - data[at + from3 + ROW];
            data[out] = firstRe + sum1Re + sum2Re;
            data[out + ROW] = firstIm + sum1Im + sum2Im;

            float evenRe = fma(sum2Re, COS_2_OF_5, fma(sum1Re, COS_1_OF_5, firstRe));
            float evenIm = fma(sum2Im, COS_2_OF_5, fma(sum1Im, COS_1_OF_5, firstIm));
            float oddRe = fma(gap2Re, SIN_2_OF_5, gap1Re * SIN_1_OF_5);
            float oddIm = fma(gap2Im, SIN_2_OF_5, gap1Im * SIN_1_OF_5);
            rotate(evenRe + oddIm, evenIm - oddRe, roots, root, 1, data, out);
            rotate(evenRe - oddIm, evenIm + oddRe, roots, root, 4, data, out);

            evenRe = fma(sum2Re, COS_1_OF_5, fma(sum1Re, COS_2_OF_5, firstRe));
            evenIm = fma(sum2Im, COS_1_OF_5, fma(sum1Im, COS_2_OF_5, firstIm));
            oddRe = fma(gap2Re, -SIN_1_OF_5, gap1Re * SIN_2_OF_5);
            oddIm = fma(gap2Im, -SIN_1_OF_5, gap1Im * SIN_2_OF_5);
            rotate(evenRe + oddIm, evenIm - oddRe, roots, root, 2, data, out);
            rotate(evenRe - oddIm, evenIm + oddRe, roots, root, 3, data, out);
        }
    }

    @NotInlined
    static void radix7(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        int from4 = from + 4 * part;
        int from5 = from + 5 * part;
        int from6 = from + 6 * part;
        for (int i = first; i < end; i++) {
            int at = i * GROUP;
            int out = to + i * (7 * GROUP);
            int root = i * 16;
            float firstRe = data[at + from];
            float firstIm = data[at + from + ROW];
            float sum1Re = data[at + from1] + data[at + from6];
            float gap1Re = data[at + from1] - data[at + from6];
            float sum1Im = data[at + from1 + ROW] + data[at + from6 + ROW];
            float gap1Im = data[at + from1 + ROW] - data[at + from6 + ROW];
            float sum2Re = data[at + from2] + data[at + from5];
            float gap2Re = data[at + from2] - data[at + from5];
            float sum2Im = data[at + from2 + ROW] + data[at + from5 + ROW];
            float gap2Im = data[at + from2 + ROW] - data[at + from5 + ROW];
            float sum3Re = data[at + from3] + data[at + from4];
            float gap3Re = data[at + from3] - data[at + from4];
            float sum3Im = data[at + from3 + ROW] + data[at + from4 + ROW];
            float gap3Im = data[at + from3 + ROW] - data[at + from4 + ROW];
            data[out] = firstRe + sum1Re + sum2Re + sum3Re;
            data[out + ROW] = firstIm + sum1Im + sum2Im + sum3Im;

            float evenRe = fma(sum3Re, COS_3_OF_7, fma(sum2Re, COS_2_OF_7, fma(sum1Re, COS_1_OF_7, firstRe)));
            float evenIm = fma(sum3Im, COS_3_OF_7, fma(sum2Im, COS_2_OF_7, fma(sum1Im, COS_1_OF_7, firstIm)));
            float oddRe = fma(gap3Re, SIN_3_OF_7, fma(gap2Re, SIN_2_OF_7, gap1Re * SIN_1_OF_7));
            float oddIm = fma(gap3Im, SIN_3_OF_7, fma(gap2Im, SIN_2_OF_7, gap1Im * SIN_1_OF_7));
            rotate(evenRe + oddIm, evenIm - oddRe, roots, root, 1, data, out);
            rotate(evenRe - oddIm, evenIm + oddRe, roots, root, 6, data, out);

            evenRe = fma(sum3Re, COS_1_OF_7, fma(sum2Re, COS_3_OF_7, fma(sum1Re, COS_2_OF_7, firstRe)));
            evenIm = fma(sum3Im, COS_1_OF_7, fma(sum2Im, COS_3_OF_7, fma(sum1Im, COS_2_OF_7, firstIm)));
            oddRe = fma(gap3Re, -SIN_1_OF_7, fma(gap2Re, -SIN_3_OF_7, gap1Re * SIN_2_OF_7));
            oddIm = fma(gap3Im, -SIN_1_OF_7, fma(gap2Im, -SIN_3_OF_7, gap1Im * SIN_2_OF_7));
            rotate(evenRe + oddIm, evenIm - oddRe, roots, root, 2, data, out);
            rotate(evenRe - oddIm, evenIm + oddRe, roots, root, 5, data, out);

            evenRe = fma(sum3Re, COS_2_OF_7, fma(sum2Re, COS_1_OF_7, fma(sum1Re, COS_3_OF_7, firstRe)));
            evenIm = fma(sum3Im, COS_2_OF_7, fma(sum2Im, COS_1_OF_7, fma(sum1Im, COS_3_OF_7, firstIm)));
            oddRe = fma(gap3Re, SIN_2_OF_7, fma(gap2Re, -SIN_1_OF_7, gap1Re * SIN_3_OF_7));
            oddIm = fma(gap3Im, SIN_2_OF_7, fma(gap2Im, -SIN_1_OF_7, gap1Im * SIN_3_OF_7));
            rotate(evenRe + oddIm, evenIm - oddRe, roots, root, 3, data, out);
            rotate(evenRe - oddIm, evenIm + oddRe, roots, root, 4, data, out);
        }
    }
}
