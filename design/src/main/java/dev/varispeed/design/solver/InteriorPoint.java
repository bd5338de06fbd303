package dev.varispeed.design.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor-corrector method for a step y and a level t under {@code |error + row . y| <= limit + slope t}.
 * It minimises t, or else a sum of squares with t held still. Where many designs are equally good it ends in the middle
 * of them, which keeps the response low between the grid's points too.
 */
final class InteriorPoint {
    /** Below this level, -200 dB, rounding takes over and the search stops. */
    static final double FLOOR = 1e-10;

    private static final int MAX_ITERATIONS = 120;

    /** A step stops this far along the way to the nearest bound, so that the point stays interior. */
    private static final double STEP_TO_BOUNDARY = 0.98;

    /** Each slack starts at this share of its tolerance or more, even where the bound is broken. */
    private static final double MIN_START_SLACK = 0.2;

    /** One frequency's two-sided constraint. */
    @SuppressWarnings("ArrayRecordComponent")
    record Bound(double[] row, double error, double slope, double limit) {}

    /** The objective {@code constant + gradient . y + y . hessian . y / 2}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Squares(double constant, double[] gradient, double[][] hessian) {}

    private final Bound[] bounds;
    private final double[][] rows;
    private final @Nullable Squares squares;
    private final int size;
    private final Runnable onIteration;

    /** The step, then the level. */
    private final double[] point;

    /** Two to a bound: its upper side, then its lower. */
    private final double[] slack;

    private final double[] dual;

    InteriorPoint(List<Bound> bounds, @Nullable Squares squares, double level, Runnable onIteration) {
        this.bounds = bounds.toArray(Bound[]::new);
        this.rows = bounds.stream().map(Bound::row).toArray(double[][]::new);
        this.squares = squares;
        this.size = rows[0].length;
        this.onIteration = onIteration;
        point = new double[size + 1];
        point[size] = level;
        slack = new double[2 * rows.length];
        dual = new double[slack.length];
        double share = 0;
        for (int i = 0; i < slack.length; i++) {
            Bound bound = this.bounds[i / 2];
            double tolerance = bound.limit + bound.slope * level;
            slack[i] = Math.max(tolerance - side(i) * bound.error, MIN_START_SLACK * tolerance);
            dual[i] = 1 / tolerance;
            share += squares == null ? bound.slope / tolerance : 1 / squares.constant;
        }
        for (int i = 0; i < dual.length; i++) {
            dual[i] /= share;
        }
    }

    private static int side(int index) {
        return index % 2 == 0 ? 1 : -1;
    }

    /** Returns the step followed by the level, with the objective within a relative gap of its least. */
    double[] solve(double gap) {
        double dualInfeasibility = squares == null ? 0 : 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] excess = constrain(point);
            double worstExcess = 0;
            for (int i = 0; i < slack.length; i++) {
                Bound bound = bounds[i / 2];
                excess[i] += side(i) * bound.error - bound.limit + slack[i];
                double tolerance = bound.limit + bound.slope * Math.max(point[size], FLOOR);
                worstExcess = Math.max(worstExcess, Math.abs(excess[i]) / tolerance);
            }
            double[] gradient = gradient();
            double objective = objective(gradient);
            double complementarity = DenseMatrices.dot(slack, dual, slack.length);
            boolean optimal = complementarity <= gap * objective && dualInfeasibility <= gap * gap;
            if (worstExcess <= gap && (optimal || objective <= (squares == null ? FLOOR : FLOOR * FLOOR))) {
                return point;
            }
            dualInfeasibility *= 1 - advance(excess, gradient, complementarity);
            onIteration.run();
        }
        throw new ArithmeticException("the solver did not converge in " + MAX_ITERATIONS + " iterations");
    }

    private double[] gradient() {
        double[] gradient = new double[size + 1];
        if (squares == null) {
            gradient[size] = 1;
        } else {
            for (int j = 0; j < size; j++) {
                gradient[j] = squares.gradient[j] + DenseMatrices.dot(squares.hessian[j], point, size);
            }
        }
        return gradient;
    }

    private double objective(double[] gradient) {
        return squares == null
                ? point[size]
                : squares.constant
                        + (DenseMatrices.dot(squares.gradient, point, size) + DenseMatrices.dot(gradient, point, size))
                                / 2;
    }

    /** Takes one predictor-corrector step, and returns the share of it that the duals took. */
    private double advance(double[] excess, double[] gradient, double complementarity) {
        Cholesky newton = Cholesky.of(normalMatrix());
        double[] target = new double[slack.length];
        double[] slackStep = new double[slack.length];
        double[] dualStep = new double[slack.length];
        direction(newton, excess, gradient, target, slackStep, dualStep);
        double primalShare = stepLength(slack, slackStep, 1);
        double dualShare = stepLength(dual, dualStep, 1);
        double predicted = 0;
        for (int i = 0; i < slack.length; i++) {
            predicted += (slack[i] + primalShare * slackStep[i]) * (dual[i] + dualShare * dualStep[i]);
        }
        double centre = Math.pow(predicted / complementarity, 3) * complementarity / slack.length;
        for (int i = 0; i < slack.length; i++) {
            target[i] = centre - primalShare * dualShare * slackStep[i] * dualStep[i];
        }
        double[] step = direction(newton, excess, gradient, target, slackStep, dualStep);
        primalShare = stepLength(slack, slackStep, STEP_TO_BOUNDARY);
        dualShare = stepLength(dual, dualStep, STEP_TO_BOUNDARY);
        if (squares != null) {
            primalShare = Math.min(primalShare, dualShare);
            dualShare = primalShare;
        }
        DenseMatrices.addScaled(point, primalShare, step);
        DenseMatrices.addScaled(slack, primalShare, slackStep);
        DenseMatrices.addScaled(dual, dualShare, dualStep);
        return dualShare;
    }

    private double[][] normalMatrix() {
        double[] weights = new double[rows.length];
        double[] border = new double[size + 1];
        for (int i = 0; i < rows.length; i++) {
            double upper = dual[2 * i] / slack[2 * i];
            double lower = dual[2 * i + 1] / slack[2 * i + 1];
            weights[i] = upper + lower;
            DenseMatrices.addScaled(border, (lower - upper) * bounds[i].slope, rows[i]);
            border[size] += weights[i] * bounds[i].slope * bounds[i].slope;
        }
        double[][] normal = DenseMatrices.gram(rows, weights, size + 1);
        normal[size] = border;
        for (int j = 0; j < size; j++) {
            normal[j][size] = border[j];
            if (squares != null) {
                DenseMatrices.addScaled(normal[j], 1, squares.hessian[j]);
            }
        }
        if (squares != null) {
            border[size] = 1;
        }
        return normal;
    }

    /** The Newton step towards the point at which each slack times its dual equals its target. */
    private double[] direction(
            Cholesky newton,
            double[] excess,
            double[] gradient,
            double[] target,
            double[] slackStep,
            double[] dualStep) {
        double[] right = Arrays.stream(gradient).map(value -> -value).toArray();
        for (int i = 0; i < slack.length; i += 2) {
            double upper = (target[i] + dual[i] * excess[i]) / slack[i];
            double lower = (target[i + 1] + dual[i + 1] * excess[i + 1]) / slack[i + 1];
            DenseMatrices.addScaled(right, lower - upper, rows[i / 2]);
            right[size] += (upper + lower) * bounds[i / 2].slope;
        }
        double[] step = newton.solve(right);
        double[] change = constrain(step);
        for (int i = 0; i < slack.length; i++) {
            slackStep[i] = -excess[i] - change[i];
            dualStep[i] = (target[i] - dual[i] * slackStep[i]) / slack[i] - dual[i];
        }
        return step;
    }

    /** The constraint matrix times a step and level. */
    private double[] constrain(double[] vector) {
        double[] values = new double[slack.length];
        for (int i = 0; i < rows.length; i++) {
            double response = DenseMatrices.dot(rows[i], vector, size);
            values[2 * i] = response - bounds[i].slope * vector[size];
            values[2 * i + 1] = -response - bounds[i].slope * vector[size];
        }
        return values;
    }

    /** The share of a step, at most all, that uses up the given part of the way to zero. */
    private static double stepLength(double[] values, double[] step, double part) {
        double share = 1;
        for (int i = 0; i < values.length; i++) {
            if (step[i] < 0) {
                share = Math.min(share, -part * values[i] / step[i]);
            }
        }
        return share;
    }
}
