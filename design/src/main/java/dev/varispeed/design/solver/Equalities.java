package dev.varispeed.design.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;

/** Linear equations that a design must meet exactly. They may repeat each other. */
public final class Equalities {
    /** An equation repeats the earlier ones if less than this share of it is independent of them. */
    private static final double NEGLIGIBLE = 1e-11;

    /** Orthonormal rows, each followed by its value. */
    private final List<double[]> equations = new ArrayList<>();

    /** Demands that the unknowns, weighted by the row, add up to the value. */
    public Equalities add(double[] row, double value) {
        double[] equation = Arrays.copyOf(row, row.length + 1);
        equation[row.length] = value;
        double norm = Math.sqrt(DenseMatrices.dot(row, row, row.length));
        // Gram-Schmidt needs its second pass to stay orthogonal.
        for (int pass = 0; pass < 2; pass++) {
            for (double[] earlier : equations) {
                DenseMatrices.addScaled(equation, -DenseMatrices.dot(equation, earlier, row.length), earlier);
            }
        }
        double independentNorm = Math.sqrt(DenseMatrices.dot(equation, equation, row.length));
        if (independentNorm > NEGLIGIBLE * norm) {
            equations.add(
                    Arrays.stream(equation).map(term -> term / independentNorm).toArray());
        } else if (Math.abs(equation[row.length]) > 1000 * NEGLIGIBLE * norm) {
            throw new IllegalArgumentException("the constraints contradict each other: raise the order or drop one");
        }
        return this;
    }

    /** One solution, and as columns the directions that keep it one; null where every direction does. */
    @SuppressWarnings("ArrayRecordComponent")
    record Solutions(double[] origin, double @Nullable [][] directions) {}

    Solutions solve(int unknowns) {
        double[] origin = new double[unknowns];
        int rank = equations.size();
        if (rank == 0) {
            return new Solutions(origin, null);
        }
        if (rank == unknowns) {
            throw new IllegalArgumentException(
                    "the constraints leave nothing to optimise: raise the order or drop a constraint");
        }
        double[][] rows = new double[rank][];
        for (int i = 0; i < rank; i++) {
            rows[i] = Arrays.copyOf(equations.get(i), unknowns);
            DenseMatrices.addScaled(origin, equations.get(i)[unknowns], rows[i]);
        }
        return new Solutions(
                origin,
                new QRDecomposition(new Array2DRowRealMatrix(rows, false).transpose())
                        .getQ()
                        .getSubMatrix(0, unknowns - 1, rank, unknowns - 1)
                        .getData());
    }
}
