package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.solver.Equalities;
import dev.varispeed.design.solver.KernelModel;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Designs filters by optimisation. Every method throws {@link IllegalArgumentException} for a specification that is
 * impossible or out of range, and {@link ArithmeticException} if the solver does not converge. Optimisation stops once
 * the error is near -200 dB.
 */
public final class Designer {
    static final int MAX_ORDER = 12;
    static final int MAX_UNKNOWNS = 2048;
    static final int MAX_FIR_TAPS = 2048;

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
     * @param kernel the kernel after the oversampling FIR, or empty for a modified Farrow filter
     */
    public record Candidate(Filter filter, Optional<Kernel> kernel, double attenuationDb, Cost cost) {}

    private final DoubleConsumer progress;

    /** A designer that works in silence. */
    public Designer() {
        this(share -> {});
    }

    /** A designer that reports the estimated share of each design that is done, from 0 towards 1. */
    public Designer(DoubleConsumer progress) {
        this.progress = progress;
    }

    /** The best modified Farrow filter: one polynomial for each tap. */
    public Filter farrow(Specification specification, int order, int taps) {
        return generalizedFarrow(specification, order, taps, 1);
    }

    /**
     * The best generalized Farrow filter, which has several polynomials to a sample and so needs a lower order.
     *
     * @param segments the polynomials in all, which is the taps times {@code segmentsPerSample}
     */
    public Filter generalizedFarrow(Specification specification, int order, int segments, int segmentsPerSample) {
        Require.within("order", order, 0, MAX_ORDER);
        Require.within("segments per sample", segmentsPerSample, 1, 32);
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

    /** An oversampling FIR of so many taps that is optimal for the response of it and the kernel together. */
    public Filter oversampled(Specification specification, Kernel kernel, int factor, int order, int taps) {
        return oversampling(specification, factor, order, taps).overall(kernel, taps, progress);
    }

    /** The conventional design, for comparison: the FIR is a low-pass that takes no account of the kernel. */
    public Filter oversampledSeparately(Specification specification, Kernel kernel, int factor, int order, int taps) {
        return oversampling(specification, factor, order, taps).separate(kernel, taps, progress);
    }

    private static OversampledDesign oversampling(Specification specification, int factor, int order, int taps) {
        requireNoTimeConstraint(specification);
        Require.within("factor", factor, 2, 32);
        Require.within("order", order, 1, MAX_ORDER);
        Require.within("taps", taps, factor, MAX_FIR_TAPS);
        return new OversampledDesign(specification, factor, order);
    }

    /**
     * A Parks-McClellan prototype of {@code taps * phases} coefficients, fitted to a Farrow kernel. The fit adds an
     * error of its own, which {@link Response} shows.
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
     * The smallest filter of each structure that keeps passband error and images this far down. The structures are
     * modified Farrow, and 2-, 3-, 4- and 8-fold oversampling before a Lagrange or an OIB kernel.
     */
    public List<Candidate> candidates(double band, double attenuationDb) {
        Require.within("attenuation", attenuationDb, 20, 170);
        return new Search(Specification.forBand(band), attenuationDb).run(progress);
    }
}
