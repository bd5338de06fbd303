package dev.varispeed.design.solver;

import java.util.function.DoubleUnaryOperator;

/** A real frequency response that is linear in its unknowns. */
public interface ResponseModel {
    /** The number of unknowns. */
    int size();

    /** Writes what each unknown adds to the response at a frequency. */
    void basisAt(double frequency, double[] basis);

    /** The width of the impulse response in input samples, which sets how fast the response can ripple. */
    double length();

    /** A frequency below which the response pins down every unknown. */
    double resolvingFrequency();

    /** A frequency above which the response only decays. */
    double highestFrequency();

    /** The response with given unknowns, as a function of frequency. The function is for one thread. */
    default DoubleUnaryOperator response(double[] unknowns) {
        double[] basis = new double[size()];
        return frequency -> {
            basisAt(frequency, basis);
            return DenseMatrices.dot(basis, unknowns, basis.length);
        };
    }
}
