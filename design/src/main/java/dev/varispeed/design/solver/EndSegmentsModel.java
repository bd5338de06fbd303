package dev.varispeed.design.solver;

/** A kernel in which only the first and last segment may change. The unknowns are that change, then a fixed 1. */
public final class EndSegmentsModel implements ResponseModel {
    private final KernelModel kernel;
    private final double[] start;
    private final double[] kernelBasis;
    private final int terms;

    /** Starts from a symmetric kernel of two segments or more, one to a sample. */
    public EndSegmentsModel(double[][] segments) {
        terms = segments[0].length;
        kernel = new KernelModel(segments.length, 1, terms - 1);
        start = kernel.unknowns(segments);
        kernelBasis = new double[kernel.size()];
    }

    @Override
    public int size() {
        return terms + 1;
    }

    @Override
    public void basisAt(double frequency, double[] basis) {
        kernel.basisAt(frequency, kernelBasis);
        System.arraycopy(kernelBasis, start.length - terms, basis, 0, terms);
        basis[terms] = DenseMatrices.dot(kernelBasis, start, start.length);
    }

    @Override
    public double length() {
        return kernel.length();
    }

    @Override
    public double resolvingFrequency() {
        return kernel.resolvingFrequency();
    }

    @Override
    public double highestFrequency() {
        return kernel.highestFrequency();
    }

    /** Holds the last unknown at 1. */
    public Equalities restUnchanged() {
        double[] row = new double[size()];
        row[terms] = 1;
        return new Equalities().add(row, 1);
    }

    /** The kernel after the change. */
    public double[][] polynomials(double[] unknowns) {
        double[] changed = start.clone();
        for (int m = 0; m < terms; m++) {
            changed[changed.length - terms + m] += unknowns[m];
        }
        return kernel.polynomials(changed);
    }
}
