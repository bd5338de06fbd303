package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;
import dev.varispeed.design.structure.FarrowStructure;
import dev.varispeed.design.structure.LinearLagrange;
import dev.varispeed.design.structure.StretchedKernel;
import dev.varispeed.design.structure.TransposedFarrowStructure;
import java.util.function.BinaryOperator;

/**
 * One of the papers' ways to read a mono signal between its samples, in plain scalar code for study and comparison. For
 * speed and streaming, give the filter to a {@link dev.varispeed.Resampler}. A filter's FIR is folded into its kernel
 * first. Structures are immutable.
 *
 * <pre>{@code
 * double[] squares = {0, 1, 4, 9};
 * double[] between = Structure.modifiedFarrow(Filters.lagrange(3)).read(squares, new double[] {1.5}); // 2.25
 * }</pre>
 */
public final class Structure {
    /** Further out, a double keeps less than six digits of a position's fraction. */
    private static final double MAX_POSITION = 1e10;

    private final BinaryOperator<double[]> reader;

    private Structure(BinaryOperator<double[]> reader) {
        this.reader = reader;
    }

    /**
     * Makes Farrow's own structure: a subfilter for each power of the fractional position.
     *
     * @param filter a filter with one segment to an input sample
     * @return the structure
     * @throws IllegalArgumentException if the filter has more segments, or is too large to fold into one kernel
     */
    public static Structure directFarrow(Filter filter) {
        return new Structure(new FarrowStructure(singleBank(filter), false)::read);
    }

    /**
     * Makes the modified Farrow structure, in which symmetry halves the multiplications.
     *
     * @param filter a symmetric filter with one segment to an input sample
     * @return the structure
     * @throws IllegalArgumentException if the filter is not of that kind, or is too large to fold into one kernel
     */
    public static Structure modifiedFarrow(Filter filter) {
        Filter kernel = singleBank(filter);
        if (!Polynomials.isSymmetric(kernel.segments())) {
            throw new IllegalArgumentException("the modified Farrow structure needs a symmetric filter");
        }
        return new Structure(new FarrowStructure(kernel, true)::read);
    }

    private static Filter singleBank(Filter filter) {
        Filter kernel = Polynomials.flatten(filter);
        if (kernel.segmentsPerSample() != 1) {
            throw new IllegalArgumentException("a filter with " + kernel.segmentsPerSample()
                    + " segments to a sample needs the generalized structure");
        }
        return kernel;
    }

    /**
     * Makes the generalized Farrow structure: a bank of subfilters for each segment of a sample.
     *
     * @param filter any filter
     * @return the structure
     * @throws IllegalArgumentException if the filter is too large to fold into one kernel
     */
    public static Structure generalizedFarrow(Filter filter) {
        return new Structure(new FarrowStructure(Polynomials.flatten(filter), false)::read);
    }

    /**
     * Makes the transposed Farrow structure, whose cutoff follows the output rate at a fixed cost for each input. It
     * reads two or more positions, each at least a sample after the last.
     *
     * @param filter any filter
     * @return the structure
     * @throws IllegalArgumentException if the filter is too large to fold into one kernel
     */
    public static Structure transposedFarrow(Filter filter) {
        return new Structure(new TransposedFarrowStructure(Polynomials.flatten(filter))::read);
    }

    /**
     * Makes Smith's structure, whose kernel widens wherever positions lie more than a sample apart.
     *
     * @param filter any filter
     * @return the structure
     * @throws IllegalArgumentException if the filter is too large to fold into one kernel
     */
    public static Structure stretchedKernel(Filter filter) {
        return new Structure(new StretchedKernel(Polynomials.flatten(filter))::read);
    }

    /**
     * Makes a structure for {@link Filters#lagrange} whose cost is linear in the order, where Farrow's is quadratic.
     *
     * @param order 0 to 63
     * @return the structure
     * @throws IllegalArgumentException if the order is out of range
     */
    public static Structure linearLagrange(int order) {
        Require.within("order", order, 0, Filters.MAX_ORDER);
        return new Structure(new LinearLagrange(order)::read);
    }

    /**
     * Reads a signal between its samples.
     *
     * @param signal mono samples, with silence beyond their ends
     * @param positions where to read, in samples from the first; within 1e10 either way
     * @return the signal's value at each position
     * @throws IllegalArgumentException if a position is out of range, or the positions do not suit a
     *     {@link #transposedFarrow} structure
     */
    public double[] read(double[] signal, double[] positions) {
        for (double position : positions) {
            Require.within("position", position, -MAX_POSITION, MAX_POSITION);
        }
        return reader.apply(signal, positions);
    }
}
