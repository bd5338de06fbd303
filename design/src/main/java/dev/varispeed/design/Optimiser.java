package dev.varispeed.design;

import dev.varispeed.design.solver.Approximation;
import dev.varispeed.design.solver.Approximation.Solution;
import dev.varispeed.design.solver.Equalities;
import dev.varispeed.design.solver.ResponseModel;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Solves a specification for a model, and refuses a result that is no filter at all. */
final class Optimiser {
    /** An error of -6 dB, which a constant gain of one half would match. */
    private static final double USELESS_ERROR = 0.5;

    private Optimiser() {}

    static Solution solve(
            Specification specification, ResponseModel model, Equalities equalities, DoubleConsumer progress) {
        Approximation approximation = new Approximation(
                model, specification.bands(model.highestFrequency()), specification.transition(), equalities, progress);
        Solution solution = specification.isLeastSquares() ? approximation.leastSquares() : approximation.minimax();
        boolean fixedPassband = specification.passbandLimit() > 0;
        double error = solution.error()
                * (fixedPassband || specification.isLeastSquares() ? 1 : Math.max(1, specification.weight()));
        if (error < USELESS_ERROR) {
            return solution;
        }
        throw new IllegalArgumentException((fixedPassband
                        ? "a passband error of " + specification.passbandLimit() + " leaves no stopband at this size"
                        : String.format(
                                Locale.ROOT,
                                "the best filter of this size has an error of %.1f dB",
                                20 * Math.log10(error)))
                + ": raise the taps or the order, or ask for less");
    }

    /** Reports a step's progress as part of a whole. */
    static DoubleConsumer part(DoubleConsumer whole, double start, double end) {
        return share -> whole.accept(start + share * (end - start));
    }
}
