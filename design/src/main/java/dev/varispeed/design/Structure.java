package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;
import dev.varispeed.design.structure.Farrow;
import dev.varispeed.design.structure.LinearLagrange;
import dev.varispeed.design.structure.StretchedKernel;
import dev.varispeed.design.structure.TransposedFarrow;
import java.util.function.BinaryOperator;

/**
 * One of the papers' ways to read a mono signal between its samples, in plain scalar code for study and comparison.
 * For speed and streaming, give the filter to a {@link dev.varispeed.Resampler}. A filter's FIR is folded into its
 * kernel first. Structures are immutable.
 */
public final class Structure {
    private static final double MAX_POSITION = 1e10;

    private final BinaryOperator<double[]> reader;

    private Structure(BinaryOperator<double[]> reader) {
        this.reader = reader;
    }

    /** Farrow's own structure, for a filter with one segment to an input sample. */
    public static Structure directFarrow(Filter filter) {
        return new Structure(new Farrow(singleBank(filter), false)::read);
    }

    /** The same with half the multiplications, for a symmetric filter. */
    public static Structure modifiedFarrow(Filter filter) {
        Filter kernel = singleBank(filter);
        if (!Polynomials.isSymmetric(kernel.segments())) {
            throw new IllegalArgumentException("the modified Farrow structure needs a symmetric filter");
        }
        return new Structure(new Farrow(kernel, true)::read);
    }

    private static Filter singleBank(Filter filter) {
        Filter kernel = Polynomials.flatten(filter);
        if (kernel.segmentsPerSample() != 1) {
            throw new IllegalArgumentException("a filter with " + kernel.segmentsPerSample()
                    + " segments to a sample needs the generalized structure");
        }
        return kernel;
    }

    /** A bank of subfilters for each segment of a sample. Runs any filter. */
    public static Structure generalizedFarrow(Filter filter) {
        return new Structure(new Farrow(Polynomials.flatten(filter), false)::read);
    }

    /** The cutoff follows the output rate, at a fixed cost for each input. Positions must rise by a sample or more. */
    public static Structure transposedFarrow(Filter filter) {
        return new Structure(new TransposedFarrow(Polynomials.flatten(filter))::read);
    }

    /** Smith's method: the kernel widens wherever positions lie more than a sample apart. */
    public static Structure stretchedKernel(Filter filter) {
        return new Structure(new StretchedKernel(Polynomials.flatten(filter))::read);
    }

    /** {@link Filters#lagrange} at a cost that is linear in the order, where Farrow's is quadratic. */
    public static Structure linearLagrange(int order) {
        Require.within("order", order, 0, 63);
        return new Structure(new LinearLagrange(order)::read);
    }

    /** The signal's value at each position, counted in samples. It is silent beyond its ends. */
    public double[] read(double[] signal, double[] positions) {
        for (double position : positions) {
            Require.within("position", position, -MAX_POSITION, MAX_POSITION);
        }
        return reader.apply(signal, positions);
    }
}
