package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.varispeed.Filter;
import dev.varispeed.design.FractionalDelay.Criterion;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FractionalDelayTest {
    private static double peak(double[] taps, double delay, double band) {
        return Obvious.delayErrors(taps, delay, band).max().orElseThrow();
    }

    private static double energy(double[] taps, double delay, double band) {
        return Obvious.delayErrors(taps, delay, band)
                .map(error -> error * error)
                .sum();
    }

    @Test
    void theMaximallyFlatFilterIsTheTextbookOne() {
        assertThat(FractionalDelay.optimal(Criterion.MAXIMALLY_FLAT, 4, 0.5).taps(1.5))
                .containsExactly(new double[] {-1 / 16.0, 9 / 16.0, 9 / 16.0, -1 / 16.0}, within(1e-15));
    }

    @Test
    void theLeastSquaresFilterSolvesItsNormalEquations() {
        double[] taps =
                FractionalDelay.optimal(Criterion.LEAST_SQUARES, 12, 0.8).taps(5.2);
        for (int k = 0; k < taps.length; k++) {
            double sum = 0;
            for (int n = 0; n < taps.length; n++) {
                sum += taps[n] * Obvious.sinc(0.8 * (k - n));
            }
            assertThat(sum).isCloseTo(Obvious.sinc(0.8 * (k - 5.2)), within(1e-13));
        }
    }

    @Property(seed = "5", tries = 20)
    void noNearbyFilterBeatsTheMinimaxOne(
            @ForAll @IntRange(min = 2, max = 15) int length,
            @ForAll @DoubleRange(min = 0.5, max = 0.95) double band,
            @ForAll @DoubleRange(min = 0.03, max = 0.47) double netDelay) {
        double delay = (length - 1) / 2.0 + netDelay;
        double[] minimax =
                FractionalDelay.optimal(Criterion.MINIMAX, length, band).taps(delay);
        double[] squares =
                FractionalDelay.optimal(Criterion.LEAST_SQUARES, length, band).taps(delay);
        double least = peak(minimax, delay, band);
        assertThat(least).isLessThan(peak(squares, delay, band));
        assertThat(energy(squares, delay, band)).isLessThan(energy(minimax, delay, band));
        for (int seed = 0; seed < 4; seed++) {
            double[] nudge = Obvious.noise(seed, length);
            Arrays.setAll(nudge, n -> minimax[n] + 0.02 * least * nudge[n]);
            assertThat(peak(nudge, delay, band)).isGreaterThan(least * 0.9995);
        }
    }

    @ParameterizedTest
    @EnumSource(Criterion.class)
    void aWholeDelayIsASingleTap(Criterion criterion) {
        assertThat(FractionalDelay.optimal(criterion, 4, 0.8).taps(2))
                .containsExactly(new double[] {0, 0, 1, 0}, within(1e-15));
    }

    @ParameterizedTest
    @EnumSource(Criterion.class)
    void theExtractedWindowIsNearlyOptimalAtEveryDelay(Criterion criterion) {
        for (int length : new int[] {16, 17}) {
            for (double netDelay : new double[] {-0.4, 0.1, 0.3}) {
                double delay = (length - 1) / 2.0 + netDelay;
                double optimal =
                        peak(FractionalDelay.optimal(criterion, length, 0.8).taps(delay), delay, 0.8);
                assertThat(peak(
                                FractionalDelay.extractedWindow(criterion, length, 0.8)
                                        .taps(delay),
                                delay,
                                0.8))
                        .isCloseTo(optimal, withinPercentage(12));
            }
        }
    }

    @Test
    void theFarrowKernelHoldsTheFilterOfEachDelay() {
        FractionalDelay family = FractionalDelay.optimal(Criterion.MINIMAX, 10, 0.7);
        Filter filter = family.toFarrow(8);
        double[] taps = family.taps(4.83);
        for (int n = 0; n < taps.length; n++) {
            assertThat(filter.valueAt(n - 4.83)).isCloseTo(taps[n], within(1e-6));
        }
    }

    @Test
    void theOffsetWindowRemovesTheOptimalFamilysLobes() {
        Filter optimal = FractionalDelay.optimal(Criterion.MINIMAX, 17, 0.8).toFarrow(5);
        Response offset = Response.of(
                FractionalDelay.offsetWindow(Criterion.MINIMAX, 17, 0.8, 0.8, 5).toFarrow(5));
        assertThat(Response.of(optimal).attenuationDb(1.2)).isLessThan(45);
        assertThat(offset.attenuationDb(1.02)).isCloseTo(60, within(0.5));
        assertThat(offset.passbandError(0.58)).isLessThan(0.0015);
    }

    @Test
    void aPrefilterRemovesThemToo() {
        Filter optimal = FractionalDelay.optimal(Criterion.MINIMAX, 17, 0.8).toFarrow(5);
        assertThat(Response.of(Filters.prefiltered(optimal, 0.7, 0.8, 60)).attenuationDb(0.8))
                .isGreaterThan(59);
    }

    @Test
    void continuousWindowsReachKaisersEstimate() {
        // 31 taps over a transition of 0.4 promise 97 dB, which the formula overstates by a few.
        for (FractionalDelay family :
                List.of(FractionalDelay.kaiserWindow(31, 0.8, 0.9), FractionalDelay.raisedCosineWindow(31, 0.8, 0.9))) {
            Response response = Response.of(family.toFarrow(8));
            assertThat(response.gain(0.9)).isCloseTo(0.5, within(1e-3));
            assertThat(response.attenuationDb(1.11)).isGreaterThan(85);
            assertThat(response.passbandError(0.69)).isLessThan(1e-4);
        }
    }

    @Test
    void aLengthBeyondDoublePrecisionIsRefused() {
        assertThatThrownBy(() -> FractionalDelay.optimal(Criterion.MINIMAX, 256, 0.5))
                .hasMessageContaining("use at most 26");
    }
}
