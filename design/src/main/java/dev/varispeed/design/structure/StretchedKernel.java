package dev.varispeed.design.structure;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;

/** Smith's method: every tap is looked up in the kernel, which widens with the step so that its cutoff follows. */
public final class StretchedKernel {
    private final double[][] segments;
    private final int segmentsPerSample;

    /** The kernel has no FIR. */
    public StretchedKernel(Filter kernel) {
        segments = kernel.segments();
        segmentsPerSample = kernel.segmentsPerSample();
    }

    /** Reads the signal at each position. The step is the mean distance to a position's neighbours. */
    public double[] read(double[] signal, double[] positions) {
        double[] output = new double[positions.length];
        for (int i = 0; i < output.length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(output.length - 1, i + 1);
            double stretch = Math.max(1, Math.abs(positions[after] - positions[before]) / Math.max(1, after - before));
            double segmentsPerInput = segmentsPerSample / stretch;
            double reach = segments.length / segmentsPerInput / 2;
            double last = Math.min(signal.length - 1, positions[i] + reach + 1);
            double sum = 0;
            for (int n = (int) Math.max(0, positions[i] - reach); n <= last; n++) {
                double place = (positions[i] - n) * segmentsPerInput + segments.length / 2.0;
                if (place >= 0 && place < segments.length) {
                    int segment = (int) place;
                    sum += signal[n] * Polynomials.valueAt(segments[segment], place - segment - 0.5);
                }
            }
            output[i] = sum / stretch;
        }
        return output;
    }
}
