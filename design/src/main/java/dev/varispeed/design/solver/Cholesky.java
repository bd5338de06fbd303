package dev.varispeed.design.solver;

import java.util.Arrays;

/** A symmetric matrix as U'U, with U upper triangular. Hipparchus's is not vectorised, and would hold up a long design. */
final class Cholesky {
    private final double[][] upper;

    private Cholesky(int size) {
        upper = new double[size][size];
    }

    /** Factors a positive semidefinite matrix, with its diagonal raised as far as rounding errors demand. */
    static Cholesky of(double[][] matrix) {
        Cholesky factors = new Cholesky(matrix.length);
        // The shift is a share of the diagonal, and grows from the size of rounding until the factors exist.
        for (double shift = 1e-14; shift < 0.1; shift *= 100) {
            if (factors.factor(matrix, shift)) {
                return factors;
            }
        }
        throw new ArithmeticException("the solver did not converge: its equations became singular");
    }

    private boolean factor(double[][] matrix, double shift) {
        int size = upper.length;
        for (int start = 0; start < size; start += DenseMatrices.BLOCK) {
            int end = Math.min(size, start + DenseMatrices.BLOCK);
            for (int i = start; i < end; i++) {
                System.arraycopy(matrix[i], i, upper[i], i, size - i);
                upper[i][i] += shift * upper[i][i] + Double.MIN_NORMAL;
            }
            subtractRowsAbove(start, end);
            for (int i = start; i < end; i++) {
                if (!finishRow(i, start)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void subtractRowsAbove(int start, int end) {
        double[] scales = new double[4];
        for (int k = 0; k < start; k += 4) {
            for (int i = start; i < end; i++) {
                for (int r = 0; r < 4; r++) {
                    scales[r] = -upper[k + r][i];
                }
                DenseMatrices.addScaled(upper[i], i, upper.length, scales, upper, k);
            }
        }
    }

    private boolean finishRow(int i, int blockStart) {
        double[] row = upper[i];
        for (int k = blockStart; k < i; k++) {
            DenseMatrices.addScaled(row, i, -upper[k][i], upper[k]);
        }
        double root = Math.sqrt(row[i]);
        for (int j = i; j < row.length; j++) {
            row[j] /= root;
        }
        return root > 0;
    }

    /** The vector that the matrix turns into the given one. */
    double[] solve(double[] wanted) {
        int size = upper.length;
        double[] remainder = Arrays.copyOf(wanted, size);
        for (int i = 0; i < size; i++) {
            remainder[i] /= upper[i][i];
            DenseMatrices.addScaled(remainder, i + 1, -remainder[i], upper[i]);
        }
        double[] solution = new double[size];
        for (int i = size - 1; i >= 0; i--) {
            solution[i] = (remainder[i] - DenseMatrices.dot(upper[i], solution, size)) / upper[i][i];
        }
        return solution;
    }

    /** The inverse of U. */
    double[][] inverseFactor() {
        int size = upper.length;
        double[][] inverse = new double[size][size];
        for (int i = size - 1; i >= 0; i--) {
            inverse[i][i] = 1 / upper[i][i];
            for (int k = i + 1; k < size; k++) {
                DenseMatrices.addScaled(inverse[i], k, -upper[i][k] / upper[i][i], inverse[k]);
            }
        }
        return inverse;
    }
}
