package dev.varispeed.design.solver;

import dev.varispeed.design.kernel.Moments;
import dev.varispeed.design.kernel.Phasor;

/**
 * A symmetric piecewise polynomial kernel. The unknowns are the coefficients of (2x)^m in the segments from the middle
 * on; a segment that straddles the middle has even powers only.
 *
 * @param segmentsPerSample segments to each input sample
 */
public record KernelModel(int segments, int segmentsPerSample, int order) implements ResponseModel {
    @Override
    public int size() {
        return segments / 2 * (order + 1) + segments % 2 * (order / 2 + 1);
    }

    @Override
    public void basisAt(double frequency, double[] basis) {
        double angle = Math.PI * frequency / segmentsPerSample;
        double[] moments = Moments.of(angle / 2, order);
        for (int m = 0; m <= order; m++) {
            moments[m] *= (m % 2 == 0 ? 2.0 : -2.0) / segmentsPerSample;
        }
        int index = 0;
        for (int m = 0; m <= order && segments % 2 == 1; m += 2) {
            basis[index++] = moments[m] / 2;
        }
        Phasor phasor = new Phasor(segments % 2 == 1 ? angle : angle / 2, angle);
        for (int pair = 0; pair < segments / 2; pair++) {
            for (int m = 0; m <= order; m++) {
                basis[index++] = moments[m] * (m % 2 == 0 ? phasor.cos() : phasor.sin());
            }
            phasor.advance();
        }
    }

    @Override
    public double length() {
        return (double) segments / segmentsPerSample;
    }

    @Override
    public double resolvingFrequency() {
        return (order + 2.5) * segmentsPerSample;
    }

    @Override
    public double highestFrequency() {
        return Moments.decayFrequency(order) * segmentsPerSample;
    }

    /** The unknown behind a segment's power, or -1 where symmetry makes it zero. */
    private int indexOf(int segment, int power) {
        int fromMiddle = Math.max(segment, segments - 1 - segment) - (segments + 1) / 2;
        if (fromMiddle < 0) {
            return power % 2 == 0 ? power / 2 : -1;
        }
        return segments % 2 * (order / 2 + 1) + fromMiddle * (order + 1) + power;
    }

    /** What one unit of that unknown adds to the coefficient of x^power. */
    private double scaleOf(int segment, int power) {
        return Math.pow(segment < segments / 2 ? -2 : 2, power);
    }

    /** The polynomials that the unknowns stand for. */
    public double[][] polynomials(double[] unknowns) {
        double[][] polynomials = new double[segments][order + 1];
        for (int segment = 0; segment < segments; segment++) {
            for (int m = 0; m <= order; m++) {
                int index = indexOf(segment, m);
                polynomials[segment][m] = index < 0 ? 0 : unknowns[index] * scaleOf(segment, m);
            }
        }
        return polynomials;
    }

    /** The unknowns behind symmetric polynomials. */
    public double[] unknowns(double[][] polynomials) {
        double[] unknowns = new double[size()];
        for (int segment = segments / 2; segment < segments; segment++) {
            for (int m = 0; m <= order; m++) {
                if (indexOf(segment, m) >= 0) {
                    unknowns[indexOf(segment, m)] = polynomials[segment][m] / scaleOf(segment, m);
                }
            }
        }
        return unknowns;
    }

    /** Demands the value 1 at time zero and 0 at every other sample, from both sides. */
    public void interpolate(Equalities equalities) {
        for (int time = 0; time <= length() / 2; time++) {
            int place = segments / 2 + time * segmentsPerSample;
            double value = time == 0 ? 1 : 0;
            if (segments % 2 == 1) {
                equalities.add(derivative(place, 0, 0), value);
            } else {
                equalities.add(derivative(place - 1, 0, 0.5), value);
                equalities.add(derivative(place, 0, -0.5), value);
            }
        }
    }

    /** Demands that one derivative has no jump between any two segments, nor at the kernel's ends. */
    public void join(int derivative, Equalities equalities) {
        for (int segment = (segments + 1) / 2; segment <= segments; segment++) {
            double[] jump = derivative(segment, derivative, -0.5);
            DenseMatrices.addScaled(jump, -1, derivative(segment - 1, derivative, 0.5));
            equalities.add(jump, 0);
        }
    }

    private double[] derivative(int segment, int derivative, double x) {
        double[] row = new double[size()];
        for (int m = derivative; m <= order && segment < segments; m++) {
            double factor = scaleOf(segment, m) * Math.pow(x, m - derivative);
            for (int k = 0; k < derivative; k++) {
                factor *= m - k;
            }
            if (indexOf(segment, m) >= 0) {
                row[indexOf(segment, m)] = factor;
            }
        }
        return row;
    }
}
