package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatNarrowLanes.LANES;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_1;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_2;
import static dev.varispeed.kernel.FloatNarrowLanes.SWAP_4;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_1;
import static dev.varispeed.kernel.FloatNarrowLanes.UPPER_2;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The player's float loops on the Vector API. Each output starts as a vector of products. Rather than add up its lanes
 * alone, four such vectors are folded into one that holds the four sums.
 */
final class FloatVectorPlayer extends FloatScalarPlayer {
    /** The presets' length for this precision: as a constant, it spares the loop most of its range checks. */
    private static final int TAPS = Float.BYTES == Integer.BYTES ? 8 : 12;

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
        if (LANES < 4 || table.taps() != TAPS) {
            super.read(signal, table, positions, scale, shift, out, from, to);
            return;
        }
        Operators.mixKinds();
        // The loop takes four places at a time, and whatever follows the last may lie outside this signal.
        Arrays.fill(positions, to, to + 3, positions[from]);
        for (int tap = 0; tap < TAPS; tap += LANES) {
            addTaps(signal, table.coefficients(), table.segmentBits(), tap, positions, scale, shift, out, from, to);
        }
    }

    private static void addTaps(
            float[] signal,
            float[] terms,
            int segmentBits,
            int tap,
            double[] positions,
            double scale,
            double shift,
            float[] out,
            int from,
            int to) {
        for (int i = from; i < to; i += 4) {
            long bits = Double.doubleToRawLongBits(positions[i] * scale + shift + GriddingTable.BIAS);
            int row = GriddingTable.segment(bits, segmentBits) * (3 * TAPS) + tap;
            FloatVector x = FloatVector.broadcast(
                    SPECIES, FixedPoint.floatMantissa(GriddingTable.inSegment(bits, segmentBits)));
            FloatVector products0 = x.fma(
                            x.fma(
                                    FloatVector.fromArray(SPECIES, terms, row),
                                    FloatVector.fromArray(SPECIES, terms, row + TAPS)),
                            FloatVector.fromArray(SPECIES, terms, row + 2 * TAPS))
                    .mul(FloatVector.fromArray(SPECIES, signal, GriddingTable.firstTap(bits) + tap));
            bits = Double.doubleToRawLongBits(positions[i + 1] * scale + shift + GriddingTable.BIAS);
            row = GriddingTable.segment(bits, segmentBits) * (3 * TAPS) + tap;
            x = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(GriddingTable.inSegment(bits, segmentBits)));
            FloatVector products1 = x.fma(
                            x.fma(
                                    FloatVector.fromArray(SPECIES, terms, row),
                                    FloatVector.fromArray(SPECIES, terms, row + TAPS)),
                            FloatVector.fromArray(SPECIES, terms, row + 2 * TAPS))
                    .mul(FloatVector.fromArray(SPECIES, signal, GriddingTable.firstTap(bits) + tap));
            bits = Double.doubleToRawLongBits(positions[i + 2] * scale + shift + GriddingTable.BIAS);
            row = GriddingTable.segment(bits, segmentBits) * (3 * TAPS) + tap;
            x = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(GriddingTable.inSegment(bits, segmentBits)));
            FloatVector products2 = x.fma(
                            x.fma(
                                    FloatVector.fromArray(SPECIES, terms, row),
                                    FloatVector.fromArray(SPECIES, terms, row + TAPS)),
                            FloatVector.fromArray(SPECIES, terms, row + 2 * TAPS))
                    .mul(FloatVector.fromArray(SPECIES, signal, GriddingTable.firstTap(bits) + tap));
            bits = Double.doubleToRawLongBits(positions[i + 3] * scale + shift + GriddingTable.BIAS);
            row = GriddingTable.segment(bits, segmentBits) * (3 * TAPS) + tap;
            x = FloatVector.broadcast(SPECIES, FixedPoint.floatMantissa(GriddingTable.inSegment(bits, segmentBits)));
            FloatVector products3 = x.fma(
                            x.fma(
                                    FloatVector.fromArray(SPECIES, terms, row),
                                    FloatVector.fromArray(SPECIES, terms, row + TAPS)),
                            FloatVector.fromArray(SPECIES, terms, row + 2 * TAPS))
                    .mul(FloatVector.fromArray(SPECIES, signal, GriddingTable.firstTap(bits) + tap));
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
            if (LANES == 8) {
                // The upper four lanes are overwritten by the next turn.
                folded.add(folded.reinterpretAsInts().rearrange(SWAP_4).reinterpretAsFloats())
                        .intoArray(out, i);
            } else if (tap == 0) {
                folded.intoArray(out, i);
            } else {
                folded.add(FloatVector.fromArray(SPECIES, out, i)).intoArray(out, i);
            }
        }
    }
}
