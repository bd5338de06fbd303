package dev.varispeed.design.structure;

import dev.varispeed.Filter;
import java.util.Arrays;

/**
 * The transposed Farrow structure, whose kernel lies on the output's time axis, so that its cutoff follows the output
 * rate. Each input adds its powers of the fractional position to running sums, and the subfilters run once a segment.
 */
public final class TransposedFarrowStructure {
    /** One sample, less the rounding in a far position. */
    private static final double MIN_STEP = 1 - 1e-6;

    private final double[][] segments;
    private final int segmentsPerSample;

    /** The kernel has no FIR. */
    public TransposedFarrowStructure(Filter kernel) {
        segments = kernel.segments();
        segmentsPerSample = kernel.segmentsPerSample();
    }

    /** Reads the signal at two or more positions, each at least a sample after the last. */
    public double[] read(double[] signal, double[] positions) {
        if (positions.length < 2) {
            throw new IllegalArgumentException("the transposed structure needs two positions to know its rate");
        }
        for (int i = 1; i < positions.length; i++) {
            if (positions[i] - positions[i - 1] < MIN_STEP) {
                throw new IllegalArgumentException("the transposed structure only lowers the rate, but position " + i
                        + " is " + (positions[i] - positions[i - 1]) + " samples after the last");
            }
        }
        double[] output = new double[positions.length];
        double[] sums = new double[segments[0].length];
        InversePositions inverse = new InversePositions(positions);
        double previous = inverse.outputTime(-1);
        double time = inverse.outputTime(0);
        long summed = 0;
        for (int n = 0; n < signal.length; n++) {
            double next = inverse.outputTime(n + 1.0);
            double place = segments.length / 2.0 - time * segmentsPerSample;
            long cell = (long) Math.floor(place);
            if (cell != summed) {
                applySubfilters(sums, summed, output);
                summed = cell;
            }
            // Each input counts for the output time that it spans.
            double term = signal[n] * (next - previous) / 2;
            for (int m = 0; m < sums.length; m++) {
                sums[m] += term;
                term *= place - cell - 0.5;
            }
            previous = time;
            time = next;
        }
        applySubfilters(sums, summed, output);
        return output;
    }

    private void applySubfilters(double[] sums, long cell, double[] output) {
        long first = Math.max(0, -Math.floorDiv(cell, segmentsPerSample));
        for (long i = first; i < output.length && cell + i * segmentsPerSample < segments.length; i++) {
            double[] segment = segments[(int) (cell + i * segmentsPerSample)];
            double sum = 0;
            for (int m = 0; m < sums.length; m++) {
                sum += segment[m] * sums[m];
            }
            output[(int) i] += sum;
        }
        Arrays.fill(sums, 0);
    }

    /** The inverse of the positions: straight between them, and beyond their ends. */
    private static final class InversePositions {
        private final double[] positions;
        private int index;

        InversePositions(double[] positions) {
            this.positions = positions;
        }

        /** Calls come in rising order. */
        double outputTime(double position) {
            while (index < positions.length - 2 && positions[index + 1] <= position) {
                index++;
            }
            return index + (position - positions[index]) / (positions[index + 1] - positions[index]);
        }
    }
}
