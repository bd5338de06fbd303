package dev.varispeed.design.solver;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;

/** The matrix products in which the solver spends its time, as row updates that the JIT compiler vectorises. */
final class DenseMatrices {
    /** Result rows that stay in cache while the other operand streams past. A multiple of four. */
    static final int BLOCK = 32;

    /** Multiplications from which a product is worth sharing among threads. */
    private static final double PARALLEL_WORK = 1e8;

    private DenseMatrices() {}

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
        addScaled(sum, 0, scale, row);
    }

    static void addScaled(double[] sum, int from, double scale, double[] row) {
        for (int j = from; j < row.length; j++) {
            sum[j] += scale * row[j];
        }
    }

    /** Adds to a range of columns the four rows that start at the first, or those that are left, each times its scale. */
    static void addScaled(double[] sum, int from, int to, double[] scales, double[][] rows, int first) {
        if (first + 4 > rows.length) {
            for (int k = first; k < rows.length; k++) {
                for (int j = from; j < to; j++) {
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
        for (int j = from; j < to; j++) {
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
                    addScaled(product[i], 0, columns, scales, right, k);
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
                    addScaled(gram[i], 0, i + 1, scales, rows, k);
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

    /** Threads take the blocks one at a time from the end, since an even split of a triangle would leave some idle. */
    private static void inBlocks(int count, double work, IntConsumer block) {
        AtomicInteger left = new AtomicInteger((count + BLOCK - 1) / BLOCK);
        int threads = work > PARALLEL_WORK ? Runtime.getRuntime().availableProcessors() : 1;
        IntStream.range(0, threads).parallel().forEach(thread -> {
            for (int index = left.decrementAndGet(); index >= 0; index = left.decrementAndGet()) {
                block.accept(index * BLOCK);
            }
        });
    }

    /** Solves equations by QR, in the least-squares sense where there are more of them than unknowns. */
    static double[] solve(double[][] equations, double[] wanted) {
        return new QRDecomposition(new Array2DRowRealMatrix(equations, false), -1)
                .getSolver()
                .solve(new ArrayRealVector(wanted, false))
                .toArray();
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
        return Cholesky.of(gram).inverseFactor();
    }
}
