package dev.varispeed.math;

/** A small square system, factored once by Gaussian elimination with row pivoting. */
public final class LinearSystem {
    private final double[][] factors;
    private final int[] order;

    /** Takes over the matrix. */
    public LinearSystem(double[][] matrix) {
        factors = matrix;
        order = new int[matrix.length];
        for (int row = 0; row < order.length; row++) {
            order[row] = row;
        }
        for (int column = 0; column < order.length; column++) {
            pivot(column);
            for (int row = column + 1; row < order.length; row++) {
                double factor = factors[row][column] / factors[column][column];
                factors[row][column] = factor;
                for (int k = column + 1; k < order.length; k++) {
                    factors[row][k] -= factor * factors[column][k];
                }
            }
        }
    }

    private void pivot(int column) {
        int largest = column;
        for (int row = column + 1; row < order.length; row++) {
            if (Math.abs(factors[row][column]) > Math.abs(factors[largest][column])) {
                largest = row;
            }
        }
        double[] heldRow = factors[column];
        factors[column] = factors[largest];
        factors[largest] = heldRow;
        int heldIndex = order[column];
        order[column] = order[largest];
        order[largest] = heldIndex;
    }

    public double[] solve(double[] rightSide) {
        double[] x = new double[order.length];
        for (int row = 0; row < x.length; row++) {
            x[row] = rightSide[order[row]];
            for (int k = 0; k < row; k++) {
                x[row] -= factors[row][k] * x[k];
            }
        }
        for (int row = x.length - 1; row >= 0; row--) {
            for (int k = row + 1; k < x.length; k++) {
                x[row] -= factors[row][k] * x[k];
            }
            x[row] /= factors[row][row];
        }
        return x;
    }
}
