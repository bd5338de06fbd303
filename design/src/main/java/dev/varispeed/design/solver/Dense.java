package dev.varispeed.design.solver;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.QRDecomposition;

/** The matrix products in which the solver spends its time, as row updates that the JIT compiler vectorises. */
final class Dense {
    /** Result rows that stay in cache while the other operand streams past. */
    private static final int BLOCK = 32;

    private static final double PARALLEL_WORK = 1e8;

    private Dense() {}

    static double dot(double[] a, double[] b, int length) {
        double even = 0;
        double odd = 0;
        int j = 0;
        for (; j + 1 < length; j += 2) {
            even += a[j] * b[j];
            odd += a[j + 1] * b[j + 1];
        }
        return even + odd + (j < length ? a[j] * b[j] : 0);
    }

    static void addScaled(double[] sum, double scale, double[] row) {
        for (int j = 0; j < row.length; j++) {
            sum[j] += scale * row[j];
        }
    }

    private static void addScaled(double[] sum, int length, double[] scales, double[][] rows, int first) {
        if (first + 4 > rows.length) {
            for (int k = first; k < rows.length; k++) {
                for (int j = 0; j < length; j++) {
                    sum[j] += scales[k - first] * rows[k][j];
                }
            }
            return;
        }
        double s0 = scales[0];
        double s1 = scales[1];
        double s2 = scales[2];
        double s3 = scales[3];
        double[] r0 = rows[first];
        double[] r1 = rows[first + 1];
        double[] r2 = rows[first + 2];
        double[] r3 = rows[first + 3];
        for (int j = 0; j < length; j++) {
            sum[j] += (s0 * r0[j] + s1 * r1[j]) + (s2 * r2[j] + s3 * r3[j]);
        }
    }

    static double[][] product(double[][] left, double[][] right) {
        int columns = right[0].length;
        double[][] product = new double[left.length][columns];
        inBlocks(left.length, (double) left.length * right.length * columns, start -> {
            double[] scales = new double[4];
            for (int k = 0; k < right.length; k += 4) {
                for (int i = start; i < Math.min(left.length, start + BLOCK); i++) {
                    System.arraycopy(left[i], k, scales, 0, Math.min(4, right.length - k));
                    addScaled(product[i], columns, scales, right, k);
                }
            }
        });
        return product;
    }

    /** The sum of each row's outer product with itself, times its weight, in the top left of a square matrix. */
    static double[][] gram(double[][] rows, double[] weights, int size) {
        int columns = rows[0].length;
        double[][] gram = new double[size][size];
        inBlocks(columns, (double) rows.length * columns * columns / 2, start -> {
            double[] scales = new double[4];
            for (int k = 0; k < rows.length; k += 4) {
                for (int i = start; i < Math.min(columns, start + BLOCK); i++) {
                    for (int r = k; r < Math.min(rows.length, k + 4); r++) {
                        scales[r - k] = weights[r] * rows[r][i];
                    }
                    addScaled(gram[i], i + 1, scales, rows, k);
                }
            }
        });
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }

    private static void inBlocks(int count, double work, IntConsumer block) {
        IntStream starts = IntStream.range(0, (count + BLOCK - 1) / BLOCK).map(index -> index * BLOCK);
        (work > PARALLEL_WORK ? starts.parallel() : starts).forEach(block);
    }

    /** Solves equations by QR, in the least-squares sense where there are more of them than unknowns. */
    static double[] solve(double[][] equations, double[] wanted) {
        return new QRDecomposition(new Array2DRowRealMatrix(equations, false), -1)
                .getSolver()
                .solve(new ArrayRealVector(wanted, false))
                .toArray();
    }

    /** Factors a positive semidefinite matrix, raising its diagonal in place as far as rounding errors demand. */
    static CholeskyDecomposition cholesky(double[][] matrix) {
        for (double shift = 1e-14; ; shift *= 100) {
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] += shift * matrix[i][i] + Double.MIN_NORMAL;
            }
            try {
                return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1, 0);
            } catch (MathIllegalArgumentException notPositive) {
                if (shift > 1e-3) {
                    throw new ArithmeticException("the solver did not converge: its equations became singular");
                }
            }
        }
    }

    /**
     * A matrix that gives the weighted rows orthonormal columns: the inverse of R in their QR factorisation, found by
     * two shifted Cholesky passes. Directions 10^10 times weaker than the rest are left short.
     */
    static double[][] orthonormaliser(double[][] rows, double[] squaredWeights) {
        double[][] first = inverseFactor(rows, squaredWeights, 1e-12);
        return product(first, inverseFactor(product(rows, first), squaredWeights, 1e-8));
    }

    private static double[][] inverseFactor(double[][] rows, double[] squaredWeights, double shift) {
        int size = rows[0].length;
        double[][] gram = gram(rows, squaredWeights, size);
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, gram[i][i]);
        }
        for (int i = 0; i < size; i++) {
            gram[i][i] += shift * largest;
        }
        double[][] upper = cholesky(gram).getLT().getData();
        double[][] inverse = new double[size][size];
        for (int i = size - 1; i >= 0; i--) {
            inverse[i][i] = 1 / upper[i][i];
            for (int k = i + 1; k < size; k++) {
                addScaled(inverse[i], -upper[i][k] / upper[i][i], inverse[k]);
            }
        }
        return inverse;
    }
}
