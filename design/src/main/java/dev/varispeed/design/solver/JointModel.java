package dev.varispeed.design.solver;

import java.util.function.DoubleUnaryOperator;

/**
 * The product of an FIR and a kernel, linearised about a design. The unknowns are the new FIR's, then the change in
 * the kernel's.
 *
 * @param fir the FIR before the present kernel
 * @param firGain the present FIR's gain
 */
public record JointModel(FirModel fir, KernelModel kernel, DoubleUnaryOperator firGain) implements ResponseModel {

    @Override
    public int size() {
        return fir.size() + kernel.size();
    }

    @Override
    public void basisAt(double frequency, double[] basis) {
        kernel.basisAt(frequency, basis);
        double gain = firGain.applyAsDouble(frequency);
        for (int j = kernel.size() - 1; j >= 0; j--) {
            basis[fir.size() + j] = gain * basis[j];
        }
        fir.basisAt(frequency, basis);
    }

    @Override
    public double length() {
        return fir.length();
    }

    @Override
    public double resolvingFrequency() {
        return kernel.resolvingFrequency();
    }

    @Override
    public double highestFrequency() {
        return kernel.highestFrequency();
    }

    /** Holds the kernel's gain at zero frequency, which the FIR could otherwise trade against without end. */
    public Equalities fixedDcGain() {
        double[] basis = new double[kernel.size()];
        kernel.basisAt(0, basis);
        double[] row = new double[size()];
        System.arraycopy(basis, 0, row, fir.size(), basis.length);
        return new Equalities().add(row, 0);
    }
}
