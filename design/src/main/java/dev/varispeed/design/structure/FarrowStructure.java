package dev.varispeed.design.structure;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;

/**
 * The Farrow structure: a subfilter for each power, then Horner's rule in the fractional position. With several
 * segments to a sample it is the generalized form, with one bank of subfilters for each. The modified form folds a
 * symmetric kernel, and so halves the multiplications.
 */
public final class FarrowStructure {
    private final int segments;
    private final int banks;
    private final int taps;
    private final boolean folded;

    /** By bank, power and tap, the earliest sample first. */
    private final double[][][] subfilters;

    /** The kernel has no FIR. A folded one is symmetric, with one segment to a sample. */
    public FarrowStructure(Filter kernel, boolean folded) {
        double[][] polynomials = kernel.segments();
        this.folded = folded;
        segments = polynomials.length;
        banks = kernel.segmentsPerSample();
        taps = (segments + banks - 1) / banks;
        subfilters = new double[banks][kernel.order() + 1][taps];
        for (int j = 0; j < segments; j++) {
            for (int m = 0; m <= kernel.order(); m++) {
                subfilters[j % banks][m][taps - 1 - j / banks] = polynomials[j][m];
            }
        }
    }

    /** Reads the signal at each position. Positions within one segment share the subfilters' outputs. */
    public double[] read(double[] signal, double[] positions) {
        double[] output = new double[positions.length];
        double[] polynomial = new double[subfilters[0].length];
        double[] window = new double[taps];
        long loaded = Long.MIN_VALUE;
        for (int i = 0; i < output.length; i++) {
            double place = positions[i] * banks + segments / 2.0;
            long cell = (long) Math.floor(place);
            if (cell != loaded) {
                ZeroPadding.copy(signal, Math.floorDiv(cell, banks) - taps + 1, window);
                double[][] bank = subfilters[Math.floorMod(cell, banks)];
                for (int m = 0; m < polynomial.length; m++) {
                    polynomial[m] = folded ? foldedSum(bank[m], window, m % 2 == 0) : sum(bank[m], window);
                }
                loaded = cell;
            }
            output[i] = Polynomials.valueAt(polynomial, place - cell - 0.5);
        }
        return output;
    }

    private double sum(double[] subfilter, double[] window) {
        double sum = 0;
        for (int n = 0; n < taps; n++) {
            sum += subfilter[n] * window[n];
        }
        return sum;
    }

    private double foldedSum(double[] subfilter, double[] window, boolean even) {
        double sum = taps % 2 == 1 ? subfilter[taps / 2] * window[taps / 2] : 0;
        for (int n = 0; n < taps / 2; n++) {
            sum += subfilter[n] * (even ? window[n] + window[taps - 1 - n] : window[n] - window[taps - 1 - n]);
        }
        return sum;
    }
}
