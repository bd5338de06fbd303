package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class WowTest {
    @Property(seed = "6", tries = 30)
    void aSineFollowsItsFormulaToTheEndOfTheSource(
            @ForAll @DoubleRange(min = 0.01, max = 50) double percent,
            @ForAll @DoubleRange(min = 0.01, max = 200) double hertz) {
        SpeedCurve curve = Wow.sine(percent, hertz).curve(5, 1);

        for (double seconds = 0; seconds < curve.timeAt(5); seconds += 0.0137) {
            double expected = 1 + percent / 100 * Math.sin(2 * Math.PI * hertz * seconds);
            assertThat(curve.speedAt(seconds)).isCloseTo(expected, within(0.005 * percent / 100));
        }
    }

    @Test
    void driftHasItsDepthAndStaysInItsBand() {
        SpeedCurve curve = Wow.drift(0.3, 2, 5).curve(100, 7);
        double meanSquare = IntStream.range(0, 10_000)
                .mapToDouble(i -> Math.pow(100 * (curve.speedAt(i / 100.0) - 1), 2))
                .average()
                .orElseThrow();
        WowSpectrum spectrum = WowSpectrum.of(curve);
        double[] rates = spectrum.ratesHz();
        double[] percents = spectrum.peakPercents();

        assertThat(Math.sqrt(meanSquare)).isCloseTo(0.3, within(0.005));
        for (int bin = 0; bin < rates.length; bin++) {
            if (rates[bin] < 1.5 || rates[bin] > 5.5) {
                assertThat(percents[bin]).isLessThan(0.003);
            }
        }
    }

    @Test
    void bumpsAndARunDownFollowTheirFormulas() {
        SpeedCurve curve = Wow.bump(-30, 2, 0.1)
                .plus(Wow.bump(30, 7, 0.2))
                .plus(Wow.runDown(4))
                .curve(10, 1);

        assertThat(curve.speedAt(0)).isCloseTo(1.02, within(1e-6));
        assertThat(curve.speedAt(2)).isCloseTo(1.012 - 0.3, within(1e-3));
        assertThat(curve.speedAt(7.2)).isCloseTo(1 - 0.0088 + 0.3 / Math.E, within(1e-3));
        assertThat(curve.speedAt(10)).isCloseTo(0.98, within(1e-6));
    }

    @Test
    void theSeedAloneDecidesTheDrift() {
        assertThat(Wow.cassette().curve(3, 1))
                .isEqualTo(Wow.cassette().curve(3, 1))
                .isNotEqualTo(Wow.cassette().curve(3, 2));
    }

    @Test
    void discsTurnAtTheirOwnRates() {
        assertThat(WowSpectrum.of(Wow.offCentreLp().curve(30, 1))
                        .components()
                        .get(0)
                        .rateHz())
                .isCloseTo(100 / 3.0 / 60, within(0.002));
        assertThat(WowSpectrum.of(Wow.shellac78().curve(30, 1))
                        .components()
                        .get(0)
                        .rateHz())
                .isCloseTo(78 / 60.0, within(0.002));
    }

    @Test
    void refusesWhatCannotBePlayed() {
        assertThatIllegalArgumentException().isThrownBy(() -> Wow.sine(-1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Wow.sine(1, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Wow.bump(3, 1, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Wow.bump(30, 1, 0.1).plus(Wow.bump(30, 1.1, 0.1)));
        assertThatIllegalArgumentException().isThrownBy(() -> Wow.runDown(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> Wow.drift(1, 6, 0.5));
        assertThatIllegalArgumentException().isThrownBy(() -> Wow.sine(30, 1).plus(Wow.sine(30, 2)));
        assertThatIllegalArgumentException().isThrownBy(() -> Wow.sine(1, 200).curve(1e6, 1));
    }
}
