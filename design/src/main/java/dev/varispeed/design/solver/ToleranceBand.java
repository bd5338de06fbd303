package dev.varispeed.design.solver;

/**
 * A range of frequencies in which the response stays within {@code limit + slope * level} of a target. The solver
 * minimises the level, which all bands share. A band with a limit only constrains; one without is optimised.
 */
public record ToleranceBand(double start, double end, double target, double slope, double limit) {
    boolean isOptimised() {
        return limit == 0;
    }

    double tolerance(double level) {
        return limit + slope * level;
    }
}
