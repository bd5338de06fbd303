package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.Fma.fma;

import java.util.Arrays;

/** The scalar twins of the direct filters on floats. */
final class FloatScalarFilters {
    private FloatScalarFilters() {}

    /**
     * C2 vectorises a loop only if it uses every array at the loop's own index, plus a constant number of whole vectors. So
     * the input of each tap or quad is first copied to the start of an array.
     */
    @NotInlined
    static void fir(
            float[] in,
            int inAt,
            FirTaps<float[]> taps,
            float[] out,
            int outAt,
            int count,
            FirScratch<float[]> scratch) {
        float[] window = scratch.window;
        float[] sums = scratch.sums;
        Arrays.fill(sums, 0, count, 0);
        for (int i = 0; i < taps.singles; i++) {
            System.arraycopy(in, inAt + taps.offsets[i], window, 0, count);
            addSingle(window, taps.weights[FirTaps.QUAD * i], sums, count);
        }
        for (int i = taps.singles; i < taps.offsets.length; i++) {
            System.arraycopy(in, inAt + taps.offsets[i], window, 0, count + 3 * GROUP);
            addQuad(window, taps.weights, FirTaps.QUAD * i, sums, count);
        }
        System.arraycopy(sums, 0, out, outAt, count);
    }

    private static void addSingle(float[] window, float weight, float[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] = fma(window[i], weight, sums[i]);
        }
    }

    private static void addQuad(float[] window, float[] weights, int at, float[] sums, int count) {
        float w0 = weights[at];
        float w1 = weights[at + 1];
        float w2 = weights[at + 2];
        float w3 = weights[at + 3];
        for (int i = 0; i < count; i++) {
            float sum = fma(window[i + GROUP], w1, fma(window[i], w0, sums[i]));
            sums[i] = fma(window[i + 3 * GROUP], w3, fma(window[i + 2 * GROUP], w2, sum));
        }
    }

    static void dots(float[] in, float[] table, int rows, int[] groups, int count, float[] out) {
        for (int at = 0; at < 3 * count; at += 3) {
            for (int output = 0; output < SampleKernels.DOT_OUTPUTS; output += 2) {
                for (int lane = 0; lane < ROW; lane += 4) {
                    int tableAt = groups[at + 1] + output * ROW + lane;
                    twoDots(in, groups[at] + lane, table, tableAt, rows, out, groups[at + 2] + output, lane == 0);
                }
            }
        }
    }

    /** Four lanes of two outputs. */
    @NotInlined
    private static void twoDots(
            float[] in, int inAt, float[] table, int tableAt, int rows, float[] out, int outAt, boolean starts) {
        float first0 = 0;
        float first1 = 0;
        float first2 = 0;
        float first3 = 0;
        float second0 = 0;
        float second1 = 0;
        float second2 = 0;
        float second3 = 0;
        for (int row = 0; row < rows; row++) {
            int sample = inAt + row * ROW;
            int at = tableAt + row * (SampleKernels.DOT_OUTPUTS * ROW);
            first0 = fma(in[sample], table[at], first0);
            second0 = fma(in[sample], table[at + ROW], second0);
            first1 = fma(in[sample + 1], table[at + 1], first1);
            second1 = fma(in[sample + 1], table[at + ROW + 1], second1);
            first2 = fma(in[sample + 2], table[at + 2], first2);
            second2 = fma(in[sample + 2], table[at + ROW + 2], second2);
            first3 = fma(in[sample + 3], table[at + 3], first3);
            second3 = fma(in[sample + 3], table[at + ROW + 3], second3);
        }
        float first = (first0 + first1) + (first2 + first3);
        float second = (second0 + second1) + (second2 + second3);
        out[outAt] = starts ? first : first + out[outAt];
        out[outAt + 1] = starts ? second : second + out[outAt + 1];
    }
}
