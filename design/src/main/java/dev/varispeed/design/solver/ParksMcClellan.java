package dev.varispeed.design.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** An equiripple low-pass FIR by the Remez exchange. Band edges here are shares of the FIR's own Nyquist frequency. */
public final class ParksMcClellan {
    /** The usual grid density of the Parks-McClellan program. */
    private static final int POINTS_PER_LOBE = 16;

    private static final int MAX_EXCHANGES = 80;

    private final int taps;
    private final double passbandEnd;
    private final double[] grid;
    private final double[] gridCosines;

    /** Indices into the grid, one more than there are distinct taps. */
    private int[] extremals;

    private double passbandError;
    private double stopbandWeight = 1;

    /** Prepares a design, with the extremal frequencies first spread as Chebyshev's theory expects them. */
    public ParksMcClellan(int taps, double passbandEnd, double stopbandStart) {
        this.taps = taps;
        this.passbandEnd = passbandEnd;
        double transition = stopbandStart - passbandEnd;
        int count = (taps + 1) / 2 + 1;
        // An even length has a zero at Nyquist, which the grid must stay clear of.
        double stopbandWidth = 1 - stopbandStart - (taps % 2 == 0 ? Math.min(0.2 / taps, (1 - stopbandStart) / 2) : 0);
        double passLobes = FrequencyGrid.lobes(passbandEnd, transition, taps);
        double stopLobes = FrequencyGrid.lobes(stopbandWidth, transition, taps);
        int inPassband = (int) Math.max(1, Math.round(1 + (count - 2) * passLobes / (passLobes + stopLobes)));
        int passPoints = POINTS_PER_LOBE * Math.max(1, inPassband - 1);
        int stopPoints = POINTS_PER_LOBE * Math.max(1, count - inPassband - 1);
        DoubleStream.Builder frequencies = DoubleStream.builder();
        for (int i = passPoints; i >= 0; i--) {
            frequencies.add(
                    passbandEnd - Math.max(0, FrequencyGrid.distance(passLobes * i / passPoints, transition, taps)));
        }
        for (int i = 0; i <= stopPoints; i++) {
            frequencies.add(stopbandStart + FrequencyGrid.distance(stopLobes * i / stopPoints, transition, taps));
        }
        grid = frequencies.build().toArray();
        gridCosines = Arrays.stream(grid).map(f -> Math.cos(Math.PI * f)).toArray();
        extremals = new int[count];
        for (int k = 0; k < count; k++) {
            extremals[k] = passPoints
                    + (k < inPassband
                            ? (k + 1 - inPassband) * POINTS_PER_LOBE
                            : 1 + (k - inPassband) * POINTS_PER_LOBE);
        }
    }

    /** Levels the error so that the passband's is this many times the stopband's, and returns the passband's. */
    public double level(double weight, Runnable onExchange) {
        stopbandWeight = weight;
        for (int exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
            double[] errors = levelledErrors();
            double peak = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
            if (peak <= passbandError * (1 + Approximation.OVERSHOOT)) {
                return peak;
            }
            extremals = alternatingPeaks(errors);
            onExchange.run();
        }
        throw notConverged();
    }

    private static ArithmeticException notConverged() {
        return new ArithmeticException("the Parks-McClellan exchange did not converge: try fewer taps or phases");
    }

    /** The taps of the last levelled design, for unit gain. */
    public double[] taps() {
        // Sampling the interpolant would lose digits in the transition band; solving on the extremals does not.
        int count = extremals.length;
        double[][] equations = new double[count][count];
        double[] wanted = new double[count];
        for (int k = 0; k < count; k++) {
            for (int n = 0; n < count - 1; n++) {
                double offset = (taps - 1) / 2.0 - n;
                equations[k][n] = (offset == 0 ? 1 : 2) * Math.cos(Math.PI * grid[extremals[k]] * offset);
            }
            equations[k][count - 1] = sign(k) / weight(extremals[k]);
            wanted[k] = target(extremals[k]);
        }
        double[] half = DenseMatrices.solve(equations, wanted);
        double[] filter = new double[taps];
        Arrays.setAll(filter, n -> half[Math.min(n, taps - 1 - n)]);
        return filter;
    }

    private static int sign(int k) {
        return k % 2 == 0 ? 1 : -1;
    }

    private double target(int point) {
        return grid[point] <= passbandEnd ? 1 : 0;
    }

    private double weight(int point) {
        return grid[point] <= passbandEnd ? 1 : stopbandWeight;
    }

    /** The factor that turns a polynomial in the cosine into the response. */
    private double factor(int point) {
        return taps % 2 == 0 ? Math.cos(Math.PI * grid[point] / 2) : 1;
    }

    /** The weighted error on the whole grid, of the response whose error alternates on the extremals. */
    private double[] levelledErrors() {
        int count = extremals.length;
        double[] nodes =
                Arrays.stream(extremals).mapToDouble(i -> gridCosines[i]).toArray();
        double[] barycentric = barycentricWeights(nodes);
        double numerator = 0;
        double denominator = 0;
        for (int k = 0; k < count; k++) {
            numerator += barycentric[k] * target(extremals[k]) / factor(extremals[k]);
            denominator += barycentric[k] * sign(k) / (weight(extremals[k]) * factor(extremals[k]));
        }
        double ripple = numerator / denominator;
        passbandError = Math.abs(ripple);
        double[] values = new double[count];
        Arrays.setAll(
                values, k -> (target(extremals[k]) - ripple * sign(k) / weight(extremals[k])) / factor(extremals[k]));
        double[] errors = new double[grid.length];
        for (int i = 0, next = 0; i < grid.length; i++) {
            if (next < count && extremals[next] == i) {
                errors[i] = -ripple * sign(next++);
                continue;
            }
            double sum = 0;
            double norm = 0;
            for (int k = 0; k < count; k++) {
                double term = barycentric[k] / (gridCosines[i] - nodes[k]);
                sum += term * values[k];
                norm += term;
            }
            errors[i] = weight(i) * (factor(i) * sum / norm - target(i));
        }
        return errors;
    }

    /** The products overflow for long filters, so their exponents are kept apart. */
    private static double[] barycentricWeights(double[] nodes) {
        double[] weights = new double[nodes.length];
        int[] exponents = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            double product = 1;
            for (int j = 0; j < nodes.length; j++) {
                product *= j == k ? 1 : nodes[k] - nodes[j];
                if (j % 16 == 15) {
                    exponents[k] += Math.getExponent(product);
                    product = Math.scalb(product, -Math.getExponent(product));
                }
            }
            weights[k] = 1 / product;
        }
        Arrays.setAll(weights, k -> Math.scalb(weights[k], exponents[0] - exponents[k]));
        return weights;
    }

    /** The highest point of each run of one sign, thinned to the size of the reference. */
    private int[] alternatingPeaks(double[] errors) {
        List<Integer> peaks = new ArrayList<>();
        for (int i = 0; i < errors.length; i++) {
            int last = peaks.size() - 1;
            if (!(Math.abs(errors[i]) >= passbandError)) {
                continue;
            }
            if (last < 0 || errors[i] * errors[peaks.get(last)] < 0) {
                peaks.add(i);
            } else if (Math.abs(errors[i]) > Math.abs(errors[peaks.get(last)])) {
                peaks.set(last, i);
            }
        }
        if (peaks.size() < extremals.length) {
            throw notConverged();
        }
        while (peaks.size() > extremals.length) {
            double[] heights =
                    peaks.stream().mapToDouble(i -> Math.abs(errors[i])).toArray();
            int last = heights.length - 1;
            int lowest = heights[0] < heights[last] ? 0 : last;
            for (int k = 1; k < last && peaks.size() > extremals.length + 1; k++) {
                lowest = heights[k] < heights[lowest] ? k : lowest;
            }
            peaks.remove(lowest);
            if (lowest > 0 && lowest < last) {
                peaks.remove(heights[lowest - 1] < heights[lowest + 1] ? lowest - 1 : lowest);
            }
        }
        return peaks.stream().mapToInt(Integer::intValue).toArray();
    }
}
