package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.signal.Fft;

/**
 * Estimates the frequency response from the reference to the input. A bin that few notes excite is noisy, and absorbs
 * their timing, so bins are pooled as widely as one half of the windows confirms for the other: far for a tape or a
 * cable, not at all for a room.
 */
final class TransferFunction {
    /** The halves alternate in turns that outlast a note. */
    private static final double TURN = 0.7 * MonoCache.RATE;

    private final CrossSpectra spectra;
    private final double[][] products;
    private final double[][] weights;
    private final double[][] phases;

    TransferFunction(CrossSpectra spectra) {
        this.spectra = spectra;
        products = new double[2][spectra.size() + 2];
        weights = new double[2][spectra.endBin];
        phases = new double[2][spectra.size() + 2];
    }

    /** Takes in the window that is loaded. */
    void add(double time) {
        int half = (int) (time / TURN) & 1;
        double[] input = spectra.input;
        double[] reference = spectra.reference;
        spectra.addPhases(phases[half]);
        for (int re = 2 * spectra.firstBin; re < 2 * spectra.endBin; re += 2) {
            // Loud windows count for more, but not for so much that the response is fitted to one note.
            double magnitude = Math.sqrt(Fft.power(reference, re / 2));
            if (magnitude > 0) {
                products[half][re] += (input[re] * reference[re] + input[re + 1] * reference[re + 1]) / magnitude;
                products[half][re + 1] += (input[re + 1] * reference[re] - input[re] * reference[re + 1]) / magnitude;
                weights[half][re / 2] += magnitude;
            }
        }
    }

    /** The complex gain of each bin, interleaved. */
    double[] gains() {
        int bestReach = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int reach = 0; reach <= spectra.size() / 32; reach = 2 * reach + 1) {
            double agreement = agreement(pool(products[0], weights[0], reach), phases[1])
                    + agreement(pool(products[1], weights[1], reach), phases[0]);
            if (agreement > highest) {
                highest = agreement;
                bestReach = reach;
            }
        }
        return pool(sum(products), sum(weights), bestReach);
    }

    /** The sum of all windows' phase transforms. */
    double[] phases() {
        return sum(phases);
    }

    private double[] pool(double[] product, double[] weight, int reach) {
        double[] gains = new double[product.length];
        for (int bin = spectra.firstBin; bin < spectra.endBin; bin++) {
            double total = Double.MIN_NORMAL;
            for (int near = Math.max(0, bin - reach); near <= Math.min(spectra.endBin - 1, bin + reach); near++) {
                gains[2 * bin] += product[2 * near];
                gains[2 * bin + 1] += product[2 * near + 1];
                total += weight[near];
            }
            gains[2 * bin] /= total;
            gains[2 * bin + 1] /= total;
        }
        return gains;
    }

    /** A phase transform turns the opposite way to the response, so where they agree their product is positive. */
    private double agreement(double[] gains, double[] phase) {
        double sum = 0;
        for (int re = 2 * spectra.firstBin; re < 2 * spectra.endBin; re += 2) {
            double magnitude = Math.sqrt(Fft.power(gains, re / 2)) + Double.MIN_NORMAL;
            sum += (gains[re] * phase[re] - gains[re + 1] * phase[re + 1]) / magnitude;
        }
        return sum;
    }

    private static double[] sum(double[][] halves) {
        double[] sum = halves[0].clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += halves[1][i];
        }
        return sum;
    }
}
