package dev.varispeed.kernel;

import static dev.varispeed.kernel.Fma.fma;

/** The player's float loops for any JVM. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
class FloatScalarPlayer implements PlayerKernels<float[]> {
    @Override
    public void read(
            float[] signal,
            GriddingTable<float[]> table,
            double[] positions,
            double scale,
            double shift,
            float[] out,
            int from,
            int to) {
        if (table.taps() == 8) {
            readEight(signal, table.coefficients(), table.segmentBits(), positions, scale, shift, out, from, to);
            return;
        }
        float[] terms = table.coefficients();
        int taps = table.taps();
        for (int i = from; i < to; i++) {
            long bits = Double.doubleToRawLongBits(positions[i] * scale + shift + GriddingTable.BIAS);
            int first = GriddingTable.firstTap(bits);
            int row = GriddingTable.segment(bits, table.segmentBits()) * 3 * taps;
            float x = FixedPoint.floatMantissa(GriddingTable.inSegment(bits, table.segmentBits()));
            float sum = 0;
            for (int tap = 0; tap < taps; tap++) {
                sum = fma(weight(terms, row + tap, taps, x), signal[first + tap], sum);
            }
            out[i] = sum;
        }
    }

    /** Spelt out, since C2's set-up for an inner loop would cost as much as its eight turns. */
    private static void readEight(
            float[] signal,
            float[] terms,
            int segmentBits,
            double[] positions,
            double scale,
            double shift,
            float[] out,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            long bits = Double.doubleToRawLongBits(positions[i] * scale + shift + GriddingTable.BIAS);
            int first = GriddingTable.firstTap(bits);
            int row = GriddingTable.segment(bits, segmentBits) * 24;
            float x = FixedPoint.floatMantissa(GriddingTable.inSegment(bits, segmentBits));
            float early = weight(terms, row, 8, x) * signal[first];
            float late = weight(terms, row + 7, 8, x) * signal[first + 7];
            early = fma(weight(terms, row + 1, 8, x), signal[first + 1], early);
            late = fma(weight(terms, row + 6, 8, x), signal[first + 6], late);
            early = fma(weight(terms, row + 2, 8, x), signal[first + 2], early);
            late = fma(weight(terms, row + 5, 8, x), signal[first + 5], late);
            early = fma(weight(terms, row + 3, 8, x), signal[first + 3], early);
            late = fma(weight(terms, row + 4, 8, x), signal[first + 4], late);
            out[i] = early + late;
        }
    }

    private static float weight(float[] terms, int at, int taps, float x) {
        return fma(fma(terms[at], x, terms[at + taps]), x, terms[at + 2 * taps]);
    }

    @Override
    public final void decimate(float[] in, int inAt, float[] oddTaps, float[] out, int outAt, int count) {
        for (int i = 0; i < count; i++) {
            int middle = inAt + 2 * i;
            // Two sums, each from its smallest terms up, which keeps their rounding small.
            float near = 0;
            float far = 0;
            for (int tap = oddTaps.length - 1; tap > 0; tap -= 2) {
                far = fma(oddTaps[tap], in[middle - 2 * tap - 1] + in[middle + 2 * tap + 1], far);
                near = fma(oddTaps[tap - 1], in[middle - 2 * tap + 1] + in[middle + 2 * tap - 1], near);
            }
            out[outAt + i] = far + near + in[middle] / 2;
        }
    }

    @Override
    public final void interleave(float[] in, int inAt, float[] out, int outAt, int stride, int count) {
        if (stride == 1) {
            System.arraycopy(in, inAt, out, outAt, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            out[outAt + i * stride] = in[inAt + i];
        }
    }
}
