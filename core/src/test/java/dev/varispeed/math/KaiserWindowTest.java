package dev.varispeed.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KaiserWindowTest {
    /** I0(x) is the mean of exp(x cos t) over a period, for which the trapezoid rule is exact to rounding. */
    private static double besselI0(double x) {
        double sum = 0;
        for (int i = 0; i < 200; i++) {
            sum += Math.exp(x * Math.cos(2 * Math.PI * i / 200));
        }
        return sum / 200;
    }

    @ParameterizedTest
    @CsvSource({"0, 0.5", "1, 1", "5, -0.3", "14.2, 0.9", "23, 0.999"})
    void theWindowIsARatioOfBesselFunctions(double beta, double x) {
        assertThat(new KaiserWindow(beta).at(x))
                .isCloseTo(besselI0(beta * Math.sqrt(1 - x * x)) / besselI0(beta), withinPercentage(1e-10));
    }
}
