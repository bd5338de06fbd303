package dev.varispeed.kernel;

/** The scalar twin of the float FFT passes. A row is one sample, so the column passes are the whole transform. */
final class FloatScalarFft implements FftKernels<float[]> {
    @Override
    public int maxRadix() {
        return 4;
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
        if (radix == 4) {
            radix4(in, inRe, inIm, out, outRe, outIm, rows, span, roots);
        } else {
            radix2(in, inRe, inIm, out, outRe, outIm, rows);
        }
    }

    private static void radix4(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int rows, int span, float[] roots) {
        int quarter = rows / 4;
        for (int row = 0; row < quarter; row++) {
            int re = inRe + row;
            int im = inIm + row;
            float evenSumRe = in[re] + in[re + 2 * quarter];
            float evenSumIm = in[im] + in[im + 2 * quarter];
            float evenGapRe = in[re] - in[re + 2 * quarter];
            float evenGapIm = in[im] - in[im + 2 * quarter];
            float oddSumRe = in[re + quarter] + in[re + 3 * quarter];
            float oddSumIm = in[im + quarter] + in[im + 3 * quarter];
            float oddGapRe = in[re + quarter] - in[re + 3 * quarter];
            float oddGapIm = in[im + quarter] - in[im + 3 * quarter];
            int turn = row & -span;
            int to = row + 3 * turn;
            out[outRe + to] = evenSumRe + oddSumRe;
            out[outIm + to] = evenSumIm + oddSumIm;
            to += span;
            rotate(evenGapRe + oddGapIm, evenGapIm - oddGapRe, roots, ROOT_VALUES * turn, out, outRe + to, outIm + to);
            to += span;
            rotate(
                    evenSumRe - oddSumRe,
                    evenSumIm - oddSumIm,
                    roots,
                    ROOT_VALUES * turn + 2,
                    out,
                    outRe + to,
                    outIm + to);
            to += span;
            rotate(
                    evenGapRe - oddGapIm,
                    evenGapIm + oddGapRe,
                    roots,
                    ROOT_VALUES * turn + 4,
                    out,
                    outRe + to,
                    outIm + to);
        }
    }

    private static void rotate(float re, float im, float[] factors, int at, float[] out, int outRe, int outIm) {
        out[outRe] = re * factors[at] - im * factors[at + 1];
        out[outIm] = re * factors[at + 1] + im * factors[at];
    }

    private static void radix2(float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int rows) {
        sumsAndGaps(in, inRe, out, outRe, rows / 2);
        sumsAndGaps(in, inIm, out, outIm, rows / 2);
    }

    private static void sumsAndGaps(float[] in, int inAt, float[] out, int outAt, int half) {
        for (int i = 0; i < half; i++) {
            out[outAt + i] = in[inAt + i] + in[inAt + half + i];
            out[outAt + half + i] = in[inAt + i] - in[inAt + half + i];
        }
    }

    /** A transform of length one changes nothing, and its twiddles are all 1. */
    @Override
    public void rowsForward(float[] data, int re, int im, int rows, float[] twiddles) {}

    @Override
    public void rowsInverse(
            float[] data, int inRe, int inIm, int outRe, int outIm, int rows, float[] response, float[] twiddles) {
        for (int row = 0; row < rows; row++) {
            rotate(data[inRe + row], data[inIm + row], response, 2 * row, data, outRe + row, outIm + row);
        }
    }
}
