package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import dev.varispeed.design.Designer.Kernel;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTest {
    @Property(seed = "5", tries = 40)
    void theClosedFormIsTheFourierIntegralOfAnyKernel(
            @ForAll @IntRange(min = 1, max = 3) int factor,
            @ForAll @IntRange(min = 1, max = 3) int perSample,
            @ForAll @IntRange(min = 1, max = 6) int segments,
            @ForAll @IntRange(max = 7) int order,
            @ForAll @DoubleRange(max = 9) double frequency) {
        Filter filter = Obvious.randomFilter(order, factor, segments + 1, perSample, segments, order);
        assertThat(Response.of(filter).gain(frequency)).isCloseTo(Obvious.gain(filter, frequency), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-12, 1e-6, 1e-3, 0.3, 0.637, 1.9, 7.3, 41.1})
    void aHighOrderBSplineKeepsItsDigitsNearZeroFrequency(double frequency) {
        for (int order : new int[] {1, 4, 15, 40}) {
            Response response =
                    Response.of(Filter.of(1, Filters.bSpline(order, 0.1).segments()));
            assertThat(response.gain(frequency))
                    .isCloseTo(Math.pow(Math.abs(Obvious.sinc(frequency / 2)), order + 1), within(1e-14));
        }
    }

    @Test
    void cubicLagrangeHasItsPublishedResponse() {
        Response response = Response.of(Filters.lagrange(3));
        for (double f = 0; f < 12; f += 0.07) {
            assertThat(response.gain(f))
                    .isCloseTo(Math.pow(Obvious.sinc(f / 2), 4) * (1 + Math.pow(Math.PI * f, 2) / 6), within(1e-14));
        }
        assertThat(response.attenuationDb(response.stopbandStart())).isCloseTo(29.7, within(0.05));
    }

    @Property(seed = "5", tries = 15)
    void noSampleOfTheResponseExceedsTheReportedPeak(
            @ForAll @IntRange(min = 1, max = 12) int segments, @ForAll @IntRange(max = 4) int order) {
        Response response = Response.of(Obvious.randomFilter(segments, 2, 5, 1, segments, order));
        double sampled = IntStream.range(0, 15_000)
                .mapToDouble(i -> response.gain(1.3 + i * 0.002))
                .max()
                .orElseThrow();
        assertThat(Math.pow(10, -response.attenuationDb(1.3) / 20)).isBetween(sampled * (1 - 1e-5), sampled * 1.001);
    }

    @Test
    void totalErrorIsWhatAResampledToneShows() {
        Filter filter = Filters.lagrange(5);
        double[] tone = IntStream.range(0, 40)
                .mapToDouble(n -> Math.cos(0.4 * Math.PI * n))
                .toArray();
        double power = IntStream.range(0, 5000)
                .mapToDouble(i -> 10 + (i + 0.5) / 1000)
                .map(at -> Math.pow(Obvious.read(filter, tone, at, 1) - Math.cos(0.4 * Math.PI * at), 2))
                .average()
                .orElseThrow();
        assertThat(Response.of(filter).totalErrorDb(0.4)).isCloseTo(10 * Math.log10(2 * power), within(0.001));
    }

    @Test
    void takingTheNearestSampleErrsByHalfASampleAndByTheKnownPower() {
        Response response = Response.of(Filters.lagrange(0));
        assertThat(response.delayError(0.3)).isCloseTo(0.5, within(0.005));
        assertThat(response.totalErrorDb(0.3)).isCloseTo(10 * Math.log10(2 - 2 * Obvious.sinc(0.15)), within(1e-9));
    }

    @Test
    void theSquareErrorObeysParseval() {
        // A triangle has the energy 2/3, and half of it lies at positive frequencies.
        Response response = Response.of(Filters.lagrange(1));
        double below = IntStream.range(0, 10_000)
                .mapToDouble(i -> Math.pow(Obvious.sinc((i + 0.5) / 20_000), 4))
                .average()
                .orElseThrow();
        assertThat(Math.pow(response.squareError(1, 14), 2)).isCloseTo(Math.PI * (2.0 / 3 - below), within(1e-4));
    }

    @Test
    void aDesignsBandsAreFoundFromItsResponse() {
        Response response =
                Response.of(new Designer().farrow(Specification.forBand(0.7).stopbandFrom(1.1), 5, 20));
        assertThat(response.passbandEnd()).isCloseTo(0.7, within(0.001));
        assertThat(response.stopbandStart()).isCloseTo(1.1, within(0.001));
    }

    @Test
    void lobesInATransitionAreNotMistakenForABands() {
        Specification specification = Specification.forBand(0.8);
        Designer designer = new Designer();
        for (Filter filter : List.of(
                designer.farrow(specification, 5, 32),
                designer.oversampled(specification, Kernel.LAGRANGE, 4, 3, 128))) {
            assertThat(Response.of(filter).passbandEnd()).isCloseTo(0.8, within(0.002));
            assertThat(Response.of(filter).stopbandStart()).isBetween(1.17, 1.201);
        }
    }

    @Test
    void aSilentFilterHasFiniteFigures() {
        Response response = Response.of(Filter.of(1, new double[][] {{0}}));
        assertThat(response.passbandError(response.passbandEnd())).isEqualTo(1);
        assertThat(response.attenuationDb(response.stopbandStart())).isEqualTo(400);
    }

    @Test
    void aMeasuredPresetKeepsItsPromise() {
        Response response = Response.of(Quality.FAST);
        assertThat(response.attenuationDb(1)).isBetween(96.0, 130.0);
        assertThat(response.totalErrorDb(0.8)).isLessThan(-90);
    }
}
