package dev.varispeed.restore.signal;

/** Symmetric positive-definite equations whose entries lie near the diagonal, solved by Cholesky's method. */
public final class BandedSystem {
    private final int size;
    private final int reach;
    /** Row by row, the entries from column {@code row - reach} to the diagonal. */
    private final double[] band;

    private boolean factored;

    /** A zero matrix with room for {@code reach} entries either side of the diagonal. */
    public BandedSystem(int size, int reach) {
        this.size = size;
        this.reach = reach;
        band = new double[Math.multiplyExact(size, reach + 1)];
    }

    /** Adds to an entry and, off the diagonal, to its mirror image. */
    public void add(int row, int column, double value) {
        if (factored || Math.abs(row - column) > reach) {
            throw new IllegalStateException(
                    factored ? "already solved" : "entry " + row + ", " + column + " is outside the band");
        }
        band[at(Math.max(row, column), Math.min(row, column))] += value;
    }

    /** Adds the least-squares term {@code weight * (coefficients . x[first...])^2}. */
    public void addSquare(int first, double[] coefficients, double weight) {
        for (int i = 0; i < coefficients.length; i++) {
            for (int j = 0; j <= i; j++) {
                add(first + i, first + j, weight * coefficients[i] * coefficients[j]);
            }
        }
    }

    /**
     * The solution for one right-hand side. Further sides reuse the factors.
     *
     * @throws ArithmeticException if the matrix is not positive definite
     */
    public double[] solve(double[] rightSide) {
        factor();
        double[] x = rightSide.clone();
        for (int row = 0; row < size; row++) {
            double sum = x[row];
            for (int column = Math.max(0, row - reach); column < row; column++) {
                sum -= band[at(row, column)] * x[column];
            }
            x[row] = sum / band[at(row, row)];
        }
        for (int row = size - 1; row >= 0; row--) {
            x[row] /= band[at(row, row)];
            for (int column = Math.max(0, row - reach); column < row; column++) {
                x[column] -= band[at(row, column)] * x[row];
            }
        }
        return x;
    }

    private void factor() {
        for (int row = 0; row < size && !factored; row++) {
            int first = Math.max(0, row - reach);
            for (int column = first; column <= row; column++) {
                double sum = band[at(row, column)];
                for (int k = first; k < column; k++) {
                    sum -= band[at(row, k)] * band[at(column, k)];
                }
                if (column == row && !(sum > 0)) {
                    throw new ArithmeticException("the matrix is not positive definite at row " + row);
                }
                band[at(row, column)] = column < row ? sum / band[at(column, column)] : Math.sqrt(sum);
            }
        }
        factored = true;
    }

    private int at(int row, int column) {
        return (row + 1) * reach + column;
    }
}
