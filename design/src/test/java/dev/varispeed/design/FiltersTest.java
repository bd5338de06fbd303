package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.varispeed.Filter;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
    @Property(seed = "5", tries = 40)
    void lagrangeReproducesPolynomialsOfItsOrder(
            @ForAll @IntRange(max = 20) int order, @ForAll @DoubleRange(min = 14, max = 16) double position) {
        double[] signal = IntStream.range(0, 31)
                .mapToDouble(n -> Math.pow(n / 15.0, order))
                .toArray();
        assertThat(Obvious.read(Filters.lagrange(order), signal, position, 1))
                .isCloseTo(Math.pow(position / 15, order), within(1e-11));
    }

    @Property(seed = "5", tries = 30)
    void splinesReproduceTheSamplesWithinTheirTolerance(
            @ForAll @IntRange(max = 9) int order, @ForAll @IntRange(min = 2, max = 12) int digits) {
        double tolerance = Math.pow(10, -digits);
        for (Filter filter : List.of(Filters.bSpline(order, tolerance), Filters.oMoms(order, tolerance))) {
            double worstCase = IntStream.rangeClosed(-200, 200)
                    .mapToDouble(n -> Math.abs(filter.valueAt(n) - (n == 0 ? 1 : 0)))
                    .sum();
            assertThat(worstCase).isLessThanOrEqualTo(tolerance * 1.01);
        }
    }

    @Test
    void theCubicSplinesPrefilterIsTheKnownExponential() {
        double[] fir = Filters.bSpline(3, 1e-6).fir();
        assertThat(fir).hasSizeBetween(19, 25);
        for (int n = 0; n < fir.length; n++) {
            assertThat(fir[n])
                    .isCloseTo(Math.sqrt(3) * Math.pow(Math.sqrt(3) - 2, Math.abs(n - fir.length / 2)), within(1e-14));
        }
    }

    @Test
    void oMomsHasThePublishedWeights() {
        Response cubic = Response.of(Filter.of(1, Filters.oMoms(3, 0.1).segments()));
        Response quintic = Response.of(Filter.of(1, Filters.oMoms(5, 0.1).segments()));
        double square = Math.pow(1.3 * Math.PI, 2);
        assertThat(cubic.gain(1.3)).isCloseTo(Math.pow(Obvious.sinc(0.65), 4) * (1 - square / 42), within(1e-14));
        assertThat(quintic.gain(1.3))
                .isCloseTo(Math.pow(Obvious.sinc(0.65), 6) * (1 - square / 33 + square * square / 7920), within(1e-14));
    }

    @Test
    void aSincTableInterpolatesAndReachesItsAttenuation() {
        Filter filter = Filters.sinc(13, 128, 80, 1);
        assertThat(filter.length()).isEqualTo(26);
        assertThat(filter.valueAt(0)).isCloseTo(1, within(1e-14));
        assertThat(filter.valueAt(3)).isCloseTo(0, within(1e-14));
        assertThat(Obvious.worstErrorDb(filter, 0.8)).isGreaterThan(78);
    }

    @Test
    void aCoarseTableLeavesTheImageOfLinearInterpolation() {
        // A tone at f returns at 2L - f with the gain (f / (2L - f))^2.
        assertThat(Response.of(Filters.sinc(20, 8, 120, 1)).gain(15.5))
                .isCloseTo(Math.pow(0.5 / 15.5, 2), withinPercentage(1));
    }

    @Test
    void aSincTablesCutoffIsWhereItsGainIsOneHalf() {
        assertThat(Response.of(Filters.sinc(16, 100, 90, 0.63)).gain(0.63)).isCloseTo(0.5, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 60, 120, 190})
    void aPrefilterReachesItsAttenuation(double attenuationDb) {
        Filter kernel = Filters.lagrange(1);
        Response both = Response.of(Filters.prefiltered(kernel, 0.6, 0.8, attenuationDb));
        for (double f = 0.8; f <= 1; f += 0.001) {
            assertThat(both.gain(f) / Math.pow(Obvious.sinc(f / 2), 2)).isLessThan(Math.pow(10, -attenuationDb / 20));
        }
    }

    @Test
    void anUnreachableToleranceIsRefused() {
        assertThatThrownBy(() -> Filters.bSpline(22, 1e-14)).hasMessageContaining("rounding errors");
    }
}
