package dev.varispeed.design.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CholeskyTest {
    private static RealMatrix positiveDefinite(int size, Random random) {
        RealMatrix tall = MatrixUtils.createRealMatrix(2 * size + 5, size);
        for (int i = 0; i < tall.getRowDimension(); i++) {
            tall.setRow(i, random.doubles(size, -1, 1).toArray());
        }
        return tall.transposeMultiply(tall);
    }

    @Property(tries = 60, seed = "1")
    void agreesWithHipparchus(@ForAll @IntRange(min = 1, max = 100) int size, @ForAll long seed) {
        Random random = new Random(seed);
        RealMatrix matrix = positiveDefinite(size, random);
        double[] solution = random.doubles(size, -1, 1).toArray();
        RealMatrix inverse = MatrixUtils.inverse(new CholeskyDecomposition(matrix).getLT());

        Cholesky factors = Cholesky.of(matrix.getData());

        assertThat(factors.solve(matrix.operate(solution))).containsExactly(solution, within(1e-11));
        assertThat(MatrixUtils.createRealMatrix(factors.inverseFactor())
                        .subtract(inverse)
                        .getFrobeniusNorm())
                .isLessThan(1e-11);
    }

    @Test
    void solvesAMatrixThatRoundingLeftSlightlyIndefinite() {
        double[] solution = Cholesky.of(new double[][] {{1, 1}, {1, 1 - 1e-11}}).solve(new double[] {2, 2});

        assertThat(solution[0] + solution[1]).isCloseTo(2, within(1e-8));
    }

    @Test
    void refusesWhatIsFarFromPositive() {
        for (double corner : new double[] {-1, 0.5, Double.NaN}) {
            assertThatThrownBy(() -> Cholesky.of(new double[][] {{1, 1}, {1, corner}}))
                    .isInstanceOf(ArithmeticException.class)
                    .hasMessageContaining("singular");
        }
    }
}
