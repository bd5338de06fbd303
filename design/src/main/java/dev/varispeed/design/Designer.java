package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.solver.Equalities;
import dev.varispeed.design.solver.KernelModel;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Designs filters by optimisation. {@link Filters} has those that need none.
 *
 * <pre>{@code
 * Specification specification = Specification.forBand(0.8);
 * Filter filter = new Designer().farrow(specification, 5, 32);
 * Resampler resampler = Resampler.builder(44_100, 96_000).filter(filter).build();
 * }</pre>
 *
 * <p>Optimisation stops once the error is near -200 dB. A specification counts as impossible if its constraints
 * contradict each other, or if its best filter errs by more than -6 dB.
 */
public final class Designer {
    static final int MAX_ORDER = 12;

    /** The solver's time grows with the cube of this. Symmetry makes one unknown stand for two coefficients. */
    private static final int MAX_UNKNOWNS = 2048;

    private static final int MAX_FIR_TAPS = 2048;

    /** The most segments or oversampled points to a sample. The range that the solver scans grows with it. */
    private static final int MAX_FACTOR = 32;

    /** The kernel that follows an oversampling FIR. */
    public enum Kernel {
        /** The Lagrange interpolator. */
        LAGRANGE,
        /** The B-spline. */
        B_SPLINE,
        /** The optimal maximal-order, minimal-support function of Blu, Thévenaz and Unser. */
        O_MOMS,
        /** Optimised image bands: the kernel that suppresses the images of the oversampled band most. */
        OIB,
        /** A kernel optimised together with the FIR. The optimum is a local one. */
        JOINT
    }

    /**
     * A filter that meets a demand, and what it costs.
     *
     * @param filter the filter
     * @param kernel the kernel after the oversampling FIR, or empty for a modified Farrow filter
     * @param attenuationDb how far down the larger of its passband and stopband errors is, as a positive number
     * @param cost its cost
     */
    public record Candidate(Filter filter, Optional<Kernel> kernel, double attenuationDb, Cost cost) {}

    private final DoubleConsumer progress;

    /** Makes a designer that reports no progress. */
    public Designer() {
        this(share -> {});
    }

    /**
     * Makes a designer that reports its progress.
     *
     * @param progress receives the estimated share of each design that is done, from 0 towards 1
     */
    public Designer(DoubleConsumer progress) {
        this.progress = progress;
    }

    /**
     * Designs the best modified Farrow filter, which has one polynomial for each tap.
     *
     * @param specification what the filter should do
     * @param order the polynomials' order, 0 to 12
     * @param taps the length in input samples, 1 to {@code 4096 / (order + 1)}
     * @return the filter
     * @throws IllegalArgumentException if a size is out of range or the specification is impossible
     * @throws ArithmeticException if the solver does not converge
     */
    public Filter farrow(Specification specification, int order, int taps) {
        return generalizedFarrow(specification, order, taps, 1);
    }

    /**
     * Designs the best generalized Farrow filter, which has several polynomials to a sample and so needs a lower order.
     *
     * @param specification what the filter should do
     * @param order the polynomials' order, 0 to 12
     * @param segments the polynomials in all, which is the taps times {@code segmentsPerSample}; at most {@code 4096 /
     *     (order + 1)}
     * @param segmentsPerSample the polynomials to an input sample, 1 to 32
     * @return the filter
     * @throws IllegalArgumentException if a size is out of range or the specification is impossible
     * @throws ArithmeticException if the solver does not converge
     */
    public Filter generalizedFarrow(Specification specification, int order, int segments, int segmentsPerSample) {
        Require.within("order", order, 0, MAX_ORDER);
        Require.within("segments per sample", segmentsPerSample, 1, MAX_FACTOR);
        Require.within(
                segmentsPerSample == 1 ? "taps" : "segments",
                segments,
                segmentsPerSample,
                2 * MAX_UNKNOWNS / (order + 1));
        KernelModel model = new KernelModel(segments, segmentsPerSample, order);
        Equalities equalities = new Equalities();
        if (specification.isInterpolating()) {
            model.interpolate(equalities);
        }
        if (specification.continuity() >= order) {
            throw new IllegalArgumentException("polynomials of order " + order
                    + " cannot be continuous up to derivative " + specification.continuity() + ": raise the order");
        }
        for (int derivative = 0; derivative <= specification.continuity(); derivative++) {
            model.join(derivative, equalities);
        }
        double[] unknowns =
                Optimiser.solve(specification, model, equalities, progress).unknowns();
        return Filter.of(segmentsPerSample, model.polynomials(unknowns));
    }

    /**
     * Designs an oversampling FIR that is optimal for the response of it and a short kernel together.
     *
     * @param specification what the filter should do
     * @param kernel the kernel after the FIR
     * @param factor by how much the FIR raises the rate, 2 to 32
     * @param order the kernel's order, 1 to 12
     * @param taps the FIR's length at the raised rate, from {@code factor} to 2,048
     * @return the filter
     * @throws IllegalArgumentException if a size is out of range or the specification is impossible, or if it demands
     *     interpolation or continuity
     * @throws ArithmeticException if the solver does not converge
     */
    public Filter oversampled(Specification specification, Kernel kernel, int factor, int order, int taps) {
        return oversampling(specification, factor, order, taps).overall(kernel, taps, progress);
    }

    /**
     * Makes the conventional design, for comparison: the FIR is a low-pass that takes no account of the kernel.
     *
     * @param specification what the filter should do
     * @param kernel the kernel after the FIR; not {@link Kernel#JOINT}
     * @param factor by how much the FIR raises the rate, 2 to 32
     * @param order the kernel's order, 1 to 12
     * @param taps the FIR's length at the raised rate, from {@code factor} to 2,048
     * @return the filter
     * @throws IllegalArgumentException if a size is out of range or the specification is impossible, or if it demands
     *     interpolation or continuity
     * @throws ArithmeticException if the solver does not converge
     */
    public Filter oversampledSeparately(Specification specification, Kernel kernel, int factor, int order, int taps) {
        return oversampling(specification, factor, order, taps).separate(kernel, taps, progress);
    }

    private static OversampledDesign oversampling(Specification specification, int factor, int order, int taps) {
        requireNoTimeConstraint(specification);
        Require.within("factor", factor, 2, MAX_FACTOR);
        Require.within("order", order, 1, MAX_ORDER);
        Require.within("taps", taps, factor, MAX_FIR_TAPS);
        return new OversampledDesign(specification, factor, order);
    }

    /**
     * Designs a Parks-McClellan prototype of {@code taps * phases} coefficients, and fits a Farrow kernel to it. The
     * fit adds an error of its own, which {@link Response} shows.
     *
     * @param specification what the filter should do; minimax with a uniform stopband, and no demand for interpolation
     *     or continuity
     * @param order the polynomials' order, 1 to 12 and below {@code phases}
     * @param taps the length in input samples, 2 to {@code 4096 / phases}
     * @param phases the prototype's coefficients to an input sample, 2 to 64
     * @return the filter
     * @throws IllegalArgumentException if a size is out of range or the specification is impossible, or if the error
     *     would be below what doubles resolve
     * @throws ArithmeticException if the solver does not converge
     */
    public Filter polyphase(Specification specification, int order, int taps, int phases) {
        requireNoTimeConstraint(specification);
        if (specification.isLeastSquares() || specification.isImagesOnly()) {
            throw new IllegalArgumentException("a polyphase design is minimax, with a uniform stopband");
        }
        Require.within("phases", phases, 2, 64);
        Require.within("order", order, 1, Math.min(MAX_ORDER, phases - 1));
        Require.within("taps", taps, 2, 2 * MAX_UNKNOWNS / phases);
        return PolyphaseDesign.design(specification, taps, phases, order, progress);
    }

    private static void requireNoTimeConstraint(Specification specification) {
        if (specification.isInterpolating() || specification.continuity() >= 0) {
            throw new IllegalArgumentException("only Farrow designs take interpolation and continuity constraints");
        }
    }

    /**
     * Finds the smallest filter of each structure that meets a demand. The structures are modified Farrow, and 2-, 3-,
     * 4- and 8-fold oversampling before a Lagrange or an OIB kernel.
     *
     * @param band where the passband ends, 0.01 to 0.999 of the Nyquist frequency
     * @param attenuationDb how far down the passband's error and the stopband must be, 20 to 170
     * @return one candidate for each structure that can meet the demand, not sorted by cost
     * @throws IllegalArgumentException if an argument is out of range, or no structure meets the demand
     * @throws ArithmeticException if the solver does not converge
     */
    public List<Candidate> candidates(double band, double attenuationDb) {
        Require.within("attenuation", attenuationDb, 20, 170);
        return new CandidateSearch(Specification.forBand(band), attenuationDb).run(progress);
    }
}
