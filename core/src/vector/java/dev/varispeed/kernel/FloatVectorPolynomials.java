package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_1;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_2;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_1;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_2;

import jdk.incubator.vector.FloatVector;

/**
 * Applies two rows of a quadratic or cubic kernel, at every place, and folds the products into the sums
 * that {@link FloatVectorInterpolation} describes. Every loop is flat: C2's set-up for an inner loop would cost more than
 * its few turns. The places must have been moved on to the tap that is given, which spares the loop two additions each.
 */
final class FloatVectorPolynomials {
    private FloatVectorPolynomials() {}

    static void quadratic(float[] in, int tap, float[] table, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] sums = reads.sums;
        int lane = tap % ROW;
        for (int i = 0; i < count; i += 4) {
            int row = (int) Double.doubleToRawLongBits(rows[i]);
            int first = (int) Double.doubleToRawLongBits(firsts[i]);
            FloatVector x = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            FloatVector late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector products0 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 1]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 1]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector products1 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 2]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 2]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector products2 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 3]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 3]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector products3 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            int at = i * (ROW / 4) + lane;
            FloatVector low = products0
                    .blend(products1, UPPER_1)
                    .add(products1
                            .blend(products0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector high = products2
                    .blend(products3, UPPER_1)
                    .add(products3
                            .blend(products2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector folded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            if (tap < ROW) {
                folded.intoArray(sums, at);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
            }
        }
    }

    /** The same sums for two channels, which share the weights. */
    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void quadraticPair(
            float[] left, float[] right, int tap, float[] table, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] sums = reads.sums;
        float[] rightSums = reads.rightSums;
        int lane = tap % ROW;
        for (int i = 0; i < count; i += 4) {
            int row = (int) Double.doubleToRawLongBits(rows[i]);
            int first = (int) Double.doubleToRawLongBits(firsts[i]);
            FloatVector x = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            FloatVector late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector left0 = late.fma(
                    FloatVector.fromArray(SPECIES, left, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, left, first)));
            FloatVector right0 = late.fma(
                    FloatVector.fromArray(SPECIES, right, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, right, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 1]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 1]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector left1 = late.fma(
                    FloatVector.fromArray(SPECIES, left, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, left, first)));
            FloatVector right1 = late.fma(
                    FloatVector.fromArray(SPECIES, right, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, right, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 2]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 2]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector left2 = late.fma(
                    FloatVector.fromArray(SPECIES, left, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, left, first)));
            FloatVector right2 = late.fma(
                    FloatVector.fromArray(SPECIES, right, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, right, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 3]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 3]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 3 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 4 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW));
            FloatVector left3 = late.fma(
                    FloatVector.fromArray(SPECIES, left, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, left, first)));
            FloatVector right3 = late.fma(
                    FloatVector.fromArray(SPECIES, right, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, right, first)));
            int at = i * (ROW / 4) + lane;
            FloatVector low = left0.blend(left1, UPPER_1)
                    .add(left1.blend(left0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector high = left2.blend(left3, UPPER_1)
                    .add(left3.blend(left2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector folded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            if (tap < ROW) {
                folded.intoArray(sums, at);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
            }
            low = right0.blend(right1, UPPER_1)
                    .add(right1.blend(right0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            high = right2.blend(right3, UPPER_1)
                    .add(right3.blend(right2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            folded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            if (tap < ROW) {
                folded.intoArray(rightSums, at);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, rightSums, at)).intoArray(rightSums, at);
            }
        }
    }

    static void cubic(float[] in, int tap, float[] table, ReadPositions<float[]> reads, int count) {
        double[] firsts = reads.firsts;
        double[] rows = reads.rows;
        float[] offsets = reads.offsets;
        float[] sums = reads.sums;
        int lane = tap % ROW;
        for (int i = 0; i < count; i += 4) {
            int row = (int) Double.doubleToRawLongBits(rows[i]);
            int first = (int) Double.doubleToRawLongBits(firsts[i]);
            FloatVector x = FloatVector.broadcast(SPECIES, offsets[i]);
            FloatVector early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 3 * ROW));
            FloatVector late = FloatVector.fromArray(SPECIES, table, row + 4 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 6 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 7 * ROW));
            FloatVector products0 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 1]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 1]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 1]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 3 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 4 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 6 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 7 * ROW));
            FloatVector products1 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 2]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 2]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 2]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 3 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 4 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 6 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 7 * ROW));
            FloatVector products2 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            row = (int) Double.doubleToRawLongBits(rows[i + 3]);
            first = (int) Double.doubleToRawLongBits(firsts[i + 3]);
            x = FloatVector.broadcast(SPECIES, offsets[i + 3]);
            early = FloatVector.fromArray(SPECIES, table, row)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 2 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 3 * ROW));
            late = FloatVector.fromArray(SPECIES, table, row + 4 * ROW)
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 5 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 6 * ROW))
                    .fma(x, FloatVector.fromArray(SPECIES, table, row + 7 * ROW));
            FloatVector products3 = late.fma(
                    FloatVector.fromArray(SPECIES, in, first + ROW),
                    early.mul(FloatVector.fromArray(SPECIES, in, first)));
            int at = i * (ROW / 4) + lane;
            FloatVector low = products0
                    .blend(products1, UPPER_1)
                    .add(products1
                            .blend(products0, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector high = products2
                    .blend(products3, UPPER_1)
                    .add(products3
                            .blend(products2, UPPER_1)
                            .reinterpretAsInts()
                            .rearrange(SWAP_1)
                            .reinterpretAsFloats());
            FloatVector folded = low.blend(high, UPPER_2)
                    .add(high.blend(low, UPPER_2)
                            .reinterpretAsInts()
                            .rearrange(SWAP_2)
                            .reinterpretAsFloats());
            if (tap < ROW) {
                folded.intoArray(sums, at);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
            }
        }
    }
}
