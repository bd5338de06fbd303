package dev.varispeed.kernel;

/** The scalar twin of the float FFT passes. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarFft implements FftKernels<float[]> {
    /** For each odd radix, the cosine and the sine of each multiple of its angle. */
    private static final float[][] TURNS = new float[8][];

    static {
        for (int radix = 3; radix < TURNS.length; radix += 2) {
            TURNS[radix] = new float[2 * radix * radix];
            for (int k = 0; k < radix * radix; k++) {
                TURNS[radix][2 * k] = (float) Math.cos(2 * Math.PI * (k % radix) / radix);
                TURNS[radix][2 * k + 1] = (float) Math.sin(2 * Math.PI * (k % radix) / radix);
            }
        }
    }

    @Override
    public int maxEvenRadix() {
        return 4;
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
        switch (radix) {
            case 2 -> radix2(in, inRe, inIm, out, outRe, outIm, size);
            case 4 -> radix4(in, inRe, inIm, out, outRe, outIm, size, span, roots);
            default -> oddRadix(radix, in, inRe, inIm, out, outRe, outIm, size, span, roots);
        }
    }

    /** Outputs k and radix - k share their products, since they meet the same cosines and opposite sines. */
    private static void oddRadix(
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
        float[] turns = TURNS[radix];
        int part = size / radix;
        for (int at = 0; at < part; at++) {
            int group = at / span;
            int to = at + (radix - 1) * span * group;
            int root = 2 * (radix - 1) * group - 2;
            for (int k = 0; 2 * k < radix; k++) {
                float evenRe = in[inRe + at];
                float evenIm = in[inIm + at];
                float oddRe = 0;
                float oddIm = 0;
                for (int low = at + part, high = at + size - part, turn = 2 * k;
                        low < high;
                        low += part, high -= part, turn += 2 * k) {
                    evenRe += (in[inRe + low] + in[inRe + high]) * turns[turn];
                    evenIm += (in[inIm + low] + in[inIm + high]) * turns[turn];
                    oddRe += (in[inRe + low] - in[inRe + high]) * turns[turn + 1];
                    oddIm += (in[inIm + low] - in[inIm + high]) * turns[turn + 1];
                }
                if (k == 0) {
                    out[outRe + to] = evenRe;
                    out[outIm + to] = evenIm;
                } else {
                    int near = to + k * span;
                    int far = to + (radix - k) * span;
                    rotate(evenRe + oddIm, evenIm - oddRe, roots, root + 2 * k, out, outRe + near, outIm + near);
                    rotate(
                            evenRe - oddIm,
                            evenIm + oddRe,
                            roots,
                            root + 2 * (radix - k),
                            out,
                            outRe + far,
                            outIm + far);
                }
            }
        }
    }

    private static void radix4(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, int span, float[] roots) {
        int quarter = size / 4;
        for (int at = 0; at < quarter; at++) {
            int re = inRe + at;
            int im = inIm + at;
            float evenSumRe = in[re] + in[re + 2 * quarter];
            float evenSumIm = in[im] + in[im + 2 * quarter];
            float evenGapRe = in[re] - in[re + 2 * quarter];
            float evenGapIm = in[im] - in[im + 2 * quarter];
            float oddSumRe = in[re + quarter] + in[re + 3 * quarter];
            float oddSumIm = in[im + quarter] + in[im + 3 * quarter];
            float oddGapRe = in[re + quarter] - in[re + 3 * quarter];
            float oddGapIm = in[im + quarter] - in[im + 3 * quarter];
            int group = at >> Integer.numberOfTrailingZeros(span);
            int to = at + 3 * span * group;
            out[outRe + to] = evenSumRe + oddSumRe;
            out[outIm + to] = evenSumIm + oddSumIm;
            to += span;
            rotate(evenGapRe + oddGapIm, evenGapIm - oddGapRe, roots, 6 * group, out, outRe + to, outIm + to);
            to += span;
            rotate(evenSumRe - oddSumRe, evenSumIm - oddSumIm, roots, 6 * group + 2, out, outRe + to, outIm + to);
            to += span;
            rotate(evenGapRe - oddGapIm, evenGapIm + oddGapRe, roots, 6 * group + 4, out, outRe + to, outIm + to);
        }
    }

    private static void rotate(float re, float im, float[] roots, int at, float[] out, int outRe, int outIm) {
        out[outRe] = re * roots[at] - im * roots[at + 1];
        out[outIm] = re * roots[at + 1] + im * roots[at];
    }

    private static void radix2(float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size) {
        sumsAndGaps(in, inRe, out, outRe, size / 2);
        sumsAndGaps(in, inIm, out, outIm, size / 2);
    }

    private static void sumsAndGaps(float[] in, int inAt, float[] out, int outAt, int half) {
        for (int i = 0; i < half; i++) {
            out[outAt + i] = in[inAt + i] + in[inAt + half + i];
            out[outAt + half + i] = in[inAt + i] - in[inAt + half + i];
        }
    }

    @Override
    public void multiply(float[] data, int from, int to, float[] gains, int gainsAt, int count) {
        for (int i = 0; i < count; i++) {
            data[to + i] = data[from + i] * gains[gainsAt + i];
        }
    }
}
