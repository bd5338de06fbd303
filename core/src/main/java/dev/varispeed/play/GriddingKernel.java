package dev.varispeed.play;

import dev.varispeed.filter.ChebyshevFit;
import dev.varispeed.kernel.GriddingTable;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.math.KaiserWindow;

/**
 * The Kaiser-Bessel kernel of gridding and non-uniform FFTs, which reads a twice oversampled signal between its samples.
 * It only rejects images, and leaves its droop to be undone when the signal is filtered. That makes it half as long as a
 * kernel with a flat passband.
 */
final class GriddingKernel {
    private final int taps;
    private final double beta;
    private final KaiserWindow window;

    /** Eight taps put images at -135 dB, and twelve at -210 dB. */
    GriddingKernel(int taps) {
        this.taps = taps;
        // The main lobe then ends where the first image starts, at three quarters of the sample rate.
        beta = 0.75 * Math.PI * taps;
        window = new KaiserWindow(beta);
    }

    /** The gain at a frequency in cycles per sample, up to a half: the window's Fourier transform. */
    double gain(double frequency) {
        double angle = Math.PI * taps * frequency;
        double root = Math.sqrt(beta * beta - angle * angle);
        return taps * Math.sinh(root) / root * window.at(1);
    }

    /** Quadratic segments, as many as keep their error below a level. */
    <A> GriddingTable<A> table(SampleArrays<A> arrays, double errorDb) {
        // The fit's errors add up over the taps, and the droop's correction magnifies them.
        int needed = ChebyshevFit.segmentsFor(2, 0.25, Math.pow(10, -(errorDb + 10) / 20));
        int segmentBits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(needed - 1));
        int segments = 1 << segmentBits;
        ChebyshevFit fit = new ChebyshevFit(2);
        double[] table = new double[segments * 3 * taps];
        double[] values = new double[3];
        for (int segment = 0; segment < segments; segment++) {
            for (int tap = 0; tap < taps; tap++) {
                for (int i = 0; i < values.length; i++) {
                    double distance = (segment + 0.5 + fit.node(i)) / segments + (taps / 2.0 - 1) - tap;
                    values[i] = window.at(2 * distance / taps);
                }
                // The fit's variable is zero where the table's is 1.5.
                double[] terms = fit.coefficients(values);
                int at = segment * 3 * taps + tap;
                table[at] = terms[2];
                table[at + taps] = terms[1] - 3 * terms[2];
                table[at + 2 * taps] = terms[0] - 1.5 * terms[1] + 2.25 * terms[2];
            }
        }
        return new GriddingTable<>(arrays.of(table), taps, segmentBits);
    }
}
