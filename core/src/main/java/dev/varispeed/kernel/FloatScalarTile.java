package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.Fma.fma;

import java.util.Arrays;
import java.util.List;

/**
 * The scalar twin of a polyphase tile on floats. It lays the input out with a row for each place in the period and a column
 * for each period. A row of outputs is then a weighted sum of input rows, in a loop that C2 vectorises by itself.
 */
final class FloatScalarTile {
    private FloatScalarTile() {}

    @NotInlined
    static void tile(
            float[] in,
            int inAt,
            BandedMatrix<float[]> matrix,
            int periods,
            float[] out,
            int outAt,
            List<float[]> rows) {
        int reach = matrix.reach();
        int origin = matrix.firstInputs()[0];
        for (int row = 0; row < reach; row++) {
            gather(in, inAt + origin + row, matrix.inputs(), rows.get(row), periods);
        }
        float[] head = rows.get(reach);
        float[] tail = rows.get(reach + 1);
        Arrays.fill(tail, 0);
        for (int output = 0; output < matrix.outputs(); output++) {
            int group = output / GROUP;
            int firstRow = matrix.firstInputs()[group] - origin;
            int column = group * matrix.rows() * GROUP + output % GROUP;
            sum(rows, firstRow, matrix.weights(), column, matrix.tailRow(), head);
            if (matrix.tailRow() < matrix.rows()) {
                int tailRows = matrix.rows() - matrix.tailRow();
                sum(
                        rows,
                        firstRow + matrix.tailRow(),
                        matrix.weights(),
                        column + matrix.tailRow() * GROUP,
                        tailRows,
                        tail);
            }
            scatter(head, tail, periods, out, outAt + output, matrix.outputs());
        }
    }

    private static void gather(float[] in, int inAt, int stride, float[] row, int count) {
        for (int i = 0; i < count; i++) {
            row[i] = in[inAt + i * stride];
        }
    }

    private static void scatter(float[] head, float[] tail, int count, float[] out, int outAt, int stride) {
        for (int i = 0; i < count; i++) {
            out[outAt + i * stride] = head[i] + tail[i];
        }
    }

    @NotInlined
    private static void sum(List<float[]> rows, int firstRow, float[] weights, int column, int count, float[] sums) {
        Arrays.fill(sums, 0);
        for (int row = 0; row < count; row += 4) {
            int at = column + row * GROUP;
            // An output's band is narrower than its group's, and adding zeros changes no bit.
            if (weights[at] != 0
                    || weights[at + GROUP] != 0
                    || weights[at + 2 * GROUP] != 0
                    || weights[at + 3 * GROUP] != 0) {
                addFour(rows, firstRow + row, weights, at, sums);
            }
        }
    }

    /** C2 does not vectorise a loop of eight terms. */
    private static void addFour(List<float[]> rows, int row, float[] weights, int at, float[] sums) {
        float[] a = rows.get(row);
        float[] b = rows.get(row + 1);
        float[] c = rows.get(row + 2);
        float[] d = rows.get(row + 3);
        float w0 = weights[at];
        float w1 = weights[at + GROUP];
        float w2 = weights[at + 2 * GROUP];
        float w3 = weights[at + 3 * GROUP];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = fma(d[i], w3, fma(c[i], w2, fma(b[i], w1, fma(a[i], w0, sums[i]))));
        }
    }
}
