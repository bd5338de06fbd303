package dev.varispeed.design.solver;

import dev.varispeed.design.solver.InteriorPoint.Bound;
import dev.varispeed.design.solver.InteriorPoint.Squares;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;

/**
 * Fits a model to bands. It solves on a coarse grid in an orthonormal basis, adds the peaks that a fine scan finds out
 * of bounds, and repeats until there are none. Each round solves for a correction, so small errors keep their digits.
 */
public final class Approximation {
    /** How far a peak may pass its bound, as a share of it: 0.02 dB. */
    public static final double OVERSHOOT = 2e-3;

    /** The grids' densities: for the first solution, for finding its peaks, and for integrating a squared error. */
    private static final double COARSE_POINTS_PER_LOBE = 2.2;

    private static final double FINE_POINTS_PER_LOBE = 7;
    private static final double SQUARES_POINTS_PER_LOBE = 3;
    private static final int MAX_ROUNDS = 30;

    /** Above this many unknowns, the last 0.1 dB would take as long as all the rest, and is given up. */
    private static final int LARGE_UNKNOWNS = 400;

    /** The level for which the basis is made orthonormal; real levels lie within a few decades of it. */
    private static final double TYPICAL_LEVEL = 1e-5;

    /** The level that weighs bands with a limit in a least-squares fit, too small to bias it. */
    private static final double SLIGHT_LEVEL = 1e-9;

    /** That 0.1 dB, as a share of the level. */
    private static final double LARGE_ALLOWANCE = 0.01;

    /**
     * The first round's duality gap. It tightens as the overshoot falls, since a rough grid needs no exact solution.
     */
    private static final double FIRST_GAP = 0.05;

    /** An added point whose error is below this share of its bound is dropped, which keeps the early rounds small. */
    private static final double SLACK_SHARE = 0.7;

    /** Peaks of the fine scan above this share of their bound are located exactly. */
    private static final double MIN_REFINED_SHARE = 0.8;

    /** Those above this share join the grid, since the next round would push them over. */
    private static final double MIN_ADDED_SHARE = 0.97;

    /** The unknowns, and the least level (minimax) or weighted root-square error (least squares) that they reach. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Solution(double[] unknowns, double error) {
        /** Whether the search stopped at the limit of double precision. */
        public boolean isAtFloor() {
            return error <= 2 * InteriorPoint.FLOOR;
        }
    }

    private record Point(double frequency, ToleranceBand band, double width) {}

    private record Peak(Point point, double shareOfBound) {}

    private final ResponseModel model;
    private final List<ToleranceBand> bands;
    private final double transition;
    private final Equalities.Solutions allowed;
    private final DoubleConsumer progress;
    private final double[] unknowns;
    private final double[] scratch;
    private final List<Point> points = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private double[][] basis = {};
    private double level;
    private int iterations;

    /** The transition width only shapes the grid. Progress is reported from 0 towards 1. */
    public Approximation(
            ResponseModel model,
            List<ToleranceBand> bands,
            double transition,
            Equalities equalities,
            DoubleConsumer progress) {
        this.model = model;
        this.bands = bands;
        this.transition = transition;
        this.allowed = equalities.solve(model.size());
        this.progress = progress;
        this.unknowns = allowed.origin().clone();
        this.scratch = new double[model.size()];
    }

    /** Minimises the level that all bands keep to. */
    public Solution minimax() {
        List<Point> coarse = grid(model.resolvingFrequency(), COARSE_POINTS_PER_LOBE);
        double[] weights = coarse.stream()
                .mapToDouble(point -> squaredWeight(point.band, TYPICAL_LEVEL))
                .toArray();
        System.arraycopy(allowed.origin(), 0, unknowns, 0, unknowns.length);
        fitSquares(coarse, weights);
        include(coarse);
        int fixedPoints = points.size();
        double allowance = model.size() > LARGE_UNKNOWNS ? LARGE_ALLOWANCE : 0;
        double finalGap = Math.max(OVERSHOOT / 2, allowance / 2);
        double gap = FIRST_GAP;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double start = InteriorPoint.FLOOR;
            List<Bound> bounds = new ArrayList<>();
            for (int i = 0; i < points.size(); i++) {
                ToleranceBand band = points.get(i).band;
                double error = errorAt(points.get(i));
                bounds.add(new Bound(rows.get(i), error, band.slope(), band.limit()));
                // The search copes with a limit that is broken a little, but crawls when it starts far outside one.
                start = Math.max(start, (Math.abs(error) - 1.3 * band.limit()) / band.slope());
            }
            double[] step = new InteriorPoint(bounds, null, 1.2 * start, this::reportIteration).solve(gap);
            move(step);
            level = Math.max(step[step.length - 1], InteriorPoint.FLOOR);
            boolean atFloor = level < 2 * InteriorPoint.FLOOR;
            level = atFloor ? 2 * InteriorPoint.FLOOR : level * (1 + allowance);
            List<Peak> peaks = highPeaks(band -> true);
            double overshoot = peaks.isEmpty() ? 0 : peaks.get(0).shareOfBound - 1;
            if (overshoot <= OVERSHOOT && (gap <= 2 * finalGap || atFloor)) {
                return new Solution(unknowns.clone(), level);
            }
            gap = Math.max(finalGap, Math.min(gap, overshoot / 20));
            if (round < MAX_ROUNDS / 5) {
                dropSlackPoints(fixedPoints);
            }
            include(worst(peaks));
        }
        throw notConverged();
    }

    /** Minimises the weighted squared error in the optimised bands, while the others keep their limits. */
    public Solution leastSquares() {
        List<Point> all = grid(2 * model.resolvingFrequency(), SQUARES_POINTS_PER_LOBE);
        fitSquares(
                all,
                all.stream()
                        .mapToDouble(point -> point.width * squaredWeight(point.band, SLIGHT_LEVEL))
                        .toArray());
        List<Point> optimised =
                all.stream().filter(point -> point.band.isOptimised()).toList();
        if (highPeaks(band -> !band.isOptimised()).stream().anyMatch(peak -> peak.shareOfBound > 1)) {
            // The minimax design shows whether the limits can be kept, and starts the search inside them.
            if (minimax().error >= 1) {
                return new Solution(unknowns.clone(), level);
            }
            fitSquaresWithinLimits(optimised);
        }
        return new Solution(unknowns.clone(), Math.sqrt(squaredError(optimised)));
    }

    private void fitSquaresWithinLimits(List<Point> optimised) {
        double[][] objectiveRows = DenseMatrices.product(basisRows(optimised), basis);
        double[] weights = optimised.stream()
                .mapToDouble(point -> point.width * squaredWeight(point.band, 1))
                .toArray();
        double[][] hessian = DenseMatrices.gram(objectiveRows, weights, basis[0].length);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<Bound> bounds = new ArrayList<>();
            for (int i = 0; i < points.size(); i++) {
                Point point = points.get(i);
                if (!point.band.isOptimised()) {
                    bounds.add(new Bound(rows.get(i), errorAt(point), 0, point.band.tolerance(level)));
                }
            }
            Squares squares =
                    new Squares(squaredError(optimised) / 2, gradient(optimised, objectiveRows, weights), hessian);
            move(new InteriorPoint(bounds, squares, 0, this::reportIteration).solve(OVERSHOOT / 2));
            List<Peak> peaks = highPeaks(band -> !band.isOptimised());
            if (peaks.isEmpty() || peaks.get(0).shareOfBound <= 1 + OVERSHOOT) {
                return;
            }
            include(worst(peaks));
        }
        throw notConverged();
    }

    private static ArithmeticException notConverged() {
        return new ArithmeticException("the solver did not converge in " + MAX_ROUNDS + " refinements of its grid");
    }

    private static double squaredWeight(ToleranceBand band, double level) {
        return Math.pow(level / band.tolerance(level), 2);
    }

    private double squaredError(List<Point> grid) {
        return grid.stream()
                .mapToDouble(point -> point.width * Math.pow(errorAt(point) / point.band.slope(), 2))
                .sum();
    }

    /** Builds the orthonormal basis for these weights, and moves to their least-squares solution. */
    private void fitSquares(List<Point> grid, double[] weights) {
        double[][] raw = basisRows(grid);
        double[][] directions = allowed.directions();
        basis = directions == null
                ? DenseMatrices.orthonormaliser(raw, weights)
                : DenseMatrices.product(
                        directions, DenseMatrices.orthonormaliser(DenseMatrices.product(raw, directions), weights));
        for (int refinement = 0; refinement < 3; refinement++) {
            double[] gradient = gradient(grid, raw, weights);
            double[] step = new double[basis[0].length];
            for (int j = 0; j < basis.length; j++) {
                DenseMatrices.addScaled(step, -gradient[j], basis[j]);
            }
            move(step);
            reportIteration();
        }
    }

    private double[] gradient(List<Point> grid, double[][] gridRows, double[] weights) {
        double[] gradient = new double[gridRows[0].length];
        for (int i = 0; i < gridRows.length; i++) {
            DenseMatrices.addScaled(gradient, weights[i] * errorAt(grid.get(i)), gridRows[i]);
        }
        return gradient;
    }

    private void move(double[] step) {
        for (int j = 0; j < unknowns.length; j++) {
            unknowns[j] += DenseMatrices.dot(basis[j], step, basis[j].length);
        }
    }

    private void reportIteration() {
        iterations++;
        // The number of iterations is not known, so the estimate only approaches 1.
        progress.accept(1 - Math.exp(-iterations / 30.0));
    }

    private double errorAt(Point point) {
        model.basisAt(point.frequency, scratch);
        return DenseMatrices.dot(scratch, unknowns, unknowns.length) - point.band.target();
    }

    private double shareOfBound(Point point) {
        return Math.abs(errorAt(point)) / point.band.tolerance(level);
    }

    private double[][] basisRows(List<Point> grid) {
        double[][] raw = new double[grid.size()][model.size()];
        for (int i = 0; i < raw.length; i++) {
            model.basisAt(grid.get(i).frequency, raw[i]);
        }
        return raw;
    }

    private void include(List<Point> more) {
        points.addAll(more);
        rows.addAll(List.of(DenseMatrices.product(basisRows(more), basis)));
    }

    private void dropSlackPoints(int keep) {
        for (int i = points.size() - 1; i >= keep; i--) {
            if (shareOfBound(points.get(i)) < SLACK_SHARE) {
                points.remove(i);
                rows.remove(i);
            }
        }
    }

    private List<Point> worst(List<Peak> peaks) {
        return peaks.stream().limit(2L * model.size() + 20).map(Peak::point).toList();
    }

    private List<Point> grid(double upTo, double pointsPerLobe) {
        List<Point> grid = new ArrayList<>();
        for (ToleranceBand band : bands) {
            grid.addAll(grid(band, upTo, pointsPerLobe));
        }
        return grid;
    }

    private List<Point> grid(ToleranceBand band, double upTo, double pointsPerLobe) {
        List<Point> grid = new ArrayList<>();
        double end = Math.min(band.end(), Math.min(upTo, model.highestFrequency()));
        if (band.start() < end) {
            double[] at = FrequencyGrid.over(band.start(), end, transition, model.length(), pointsPerLobe);
            for (int i = 0; i < at.length; i++) {
                grid.add(new Point(at[i], band, (at[Math.min(i + 1, at.length - 1)] - at[Math.max(i - 1, 0)]) / 2));
            }
        }
        return grid;
    }

    /** The local maxima of the error that pass their bound or nearly do, worst first. */
    private List<Peak> highPeaks(Predicate<ToleranceBand> scanned) {
        List<Peak> peaks = new ArrayList<>();
        for (ToleranceBand band : bands.stream().filter(scanned).toList()) {
            List<Point> fine = grid(band, Double.POSITIVE_INFINITY, FINE_POINTS_PER_LOBE);
            double[] shares = fine.stream().mapToDouble(this::shareOfBound).toArray();
            int last = shares.length - 1;
            for (int i = 0; i <= last; i++) {
                if (shares[i] > MIN_REFINED_SHARE
                        && shares[i] >= shares[Math.max(i - 1, 0)]
                        && shares[i] >= shares[Math.min(i + 1, last)]) {
                    peaks.add(refine(
                            new Peak(fine.get(i), shares[i]),
                            fine.get(Math.max(i - 1, 0)).frequency,
                            fine.get(Math.min(i + 1, last)).frequency));
                }
            }
        }
        peaks.removeIf(peak -> peak.shareOfBound <= MIN_ADDED_SHARE);
        peaks.sort(Comparator.comparingDouble(Peak::shareOfBound).reversed());
        return peaks;
    }

    private Peak refine(Peak start, double low, double high) {
        ToleranceBand band = start.point.band;
        double frequency =
                PeakSearch.locate(at -> shareOfBound(new Point(at, band, 0)), low, start.point.frequency, high);
        Point top = new Point(frequency, band, 0);
        return new Peak(top, shareOfBound(top));
    }
}
