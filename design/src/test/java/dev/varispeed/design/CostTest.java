package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostTest {
    private static Filter symmetric(int order, int taps) {
        return FractionalDelay.kaiserWindow(taps, 0.7, 1).toFarrow(order);
    }

    @Test
    void theThesissTableOfWaveFieldCostsIsReproduced() {
        Filter oversampled =
                Filter.of(4, Obvious.noise(1, 128), 1, Filters.lagrange(3).segments());
        assertThat(Cost.of(Filters.lagrange(3))).isEqualTo(new Cost("Lagrange", 0, 19, 1, 4, 2));
        assertThat(Cost.of(oversampled)).isEqualTo(new Cost("oversampling + Lagrange", 252, 19, 4, 4, 131 / 8.0));
        assertThat(Cost.of(symmetric(5, 32))).isEqualTo(new Cost("modified Farrow", 282, 10, 6, 6, 16));
        assertThat(Cost.of(symmetric(5, 32)).operations(256)).isCloseTo(11.1, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7})
    void aKernelAfterOversamplingCostsWhatEquation615Says(int order) {
        Filter filter = Filter.of(
                2, Obvious.noise(1, 40), 1, Filters.bSpline(order, 0.1).segments());
        double expected = 1.5 * order * order + (order % 2 == 0 ? 3.5 * order + 1 : 4 * order + 0.5);
        assertThat(Cost.of(filter).operationsPerOutput()).isEqualTo((int) expected);
    }

    @Test
    void otherShapesGetTheirOwnStructures() {
        assertThat(Cost.of(Filters.sinc(13, 512, 80, 1))).isEqualTo(new Cost("table", 0, 26 * 4 - 1, 1, 26, 13));
        assertThat(Cost.of(Filter.of(1, new double[][] {{1, 2}, {3, 4}})))
                .isEqualTo(new Cost("direct Farrow", 6, 2, 2, 2, 1));
        assertThat(Cost.of(Filter.of(2, new double[][] {{1, 2}, {3, 4}})))
                .isEqualTo(new Cost("generalized Farrow", 4, 2, 4, 2, 0.5));
    }
}
