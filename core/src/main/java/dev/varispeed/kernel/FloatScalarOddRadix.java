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

    static void radix3(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        for (int i = first; i < end; i++) {
            int in = from + i * GROUP;
            int out = to + i * (3 * GROUP);
            int root = 4 * i;
            float firstRe = data[in];
            float firstIm = data[in + ROW];
            float sumRe = data[in + part] + data[in + 2 * part];
            float sumIm = data[in + part + ROW] + data[in + 2 * part + ROW];
            float oddRe = (data[in + part] - data[in + 2 * part]) * SIN_1_OF_3;
            float oddIm = (data[in + part + ROW] - data[in + 2 * part + ROW]) * SIN_1_OF_3;
            float evenRe = fma(sumRe, COS_1_OF_3, firstRe);
            float evenIm = fma(sumIm, COS_1_OF_3, firstIm);
            data[out] = firstRe + sumRe;
            data[out + ROW] = firstIm + sumIm;
            rotate(evenRe + oddIm, evenIm - oddRe, roots, root, 1, data, out);
            rotate(evenRe - oddIm, evenIm + oddRe, roots, root, 2, data, out);
        }
    }

    static void radix5(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        for (int i = first; i < end; i++) {
            int in = from + i * GROUP;
            int out = to + i * (5 * GROUP);
            int root = 8 * i;
            float firstRe = data[in];
            float firstIm = data[in + ROW];
            float sum1Re = data[in + part] + data[in + 4 * part];
            float gap1Re = data[in + part] - data[in + 4 * part];
            float sum1Im = data[in + part + ROW] + data[in + 4 * part + ROW];
            float gap1Im = data[in + part + ROW] - data[in + 4 * part + ROW];
            float sum2Re = data[in + 2 * part] + data[in + 3 * part];
            float gap2Re = data[in + 2 * part] - data[in + 3 * part];
            float sum2Im = data[in + 2 * part + ROW] + data[in + 3 * part + ROW];
            float gap2Im = data[in + 2 * part + ROW] - data[in + 3 * part + ROW];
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

    static void radix7(float[] data, int from, int part, int to, float[] roots, int first, int end) {
        for (int i = first; i < end; i++) {
            int in = from + i * GROUP;
            int out = to + i * (7 * GROUP);
            int root = 12 * i;
            float firstRe = data[in];
            float firstIm = data[in + ROW];
            float sum1Re = data[in + part] + data[in + 6 * part];
            float gap1Re = data[in + part] - data[in + 6 * part];
            float sum1Im = data[in + part + ROW] + data[in + 6 * part + ROW];
            float gap1Im = data[in + part + ROW] - data[in + 6 * part + ROW];
            float sum2Re = data[in + 2 * part] + data[in + 5 * part];
            float gap2Re = data[in + 2 * part] - data[in + 5 * part];
            float sum2Im = data[in + 2 * part + ROW] + data[in + 5 * part + ROW];
            float gap2Im = data[in + 2 * part + ROW] - data[in + 5 * part + ROW];
            float sum3Re = data[in + 3 * part] + data[in + 4 * part];
            float gap3Re = data[in + 3 * part] - data[in + 4 * part];
            float sum3Im = data[in + 3 * part + ROW] + data[in + 4 * part + ROW];
            float gap3Im = data[in + 3 * part + ROW] - data[in + 4 * part + ROW];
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
