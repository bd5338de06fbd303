package dev.varispeed.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Quality;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VaryingRatesTest {
    private static double[] times(double[] rates) {
        double[] times = new double[rates.length];
        for (int n = 1; n < times.length; n++) {
            times[n] = times[n - 1] + 1 / rates[n - 1];
        }
        return times;
    }

    private static double[] tone(double hertz, double[] rates) {
        return Arrays.stream(times(rates))
                .map(time -> Math.sin(2 * Math.PI * hertz * time))
                .toArray();
    }

    @Property(seed = "5", tries = 30)
    void eachOutputFallsWhereItsTimeLiesAmongTheInputs(@ForAll long seed) {
        double[] inputRates = new Random(seed).doubles(400, 1000, 9000).toArray();
        double[] outputRates = new Random(seed + 1).doubles(100, 2000, 20_000).toArray();
        double[] inputTimes = times(inputRates);
        double[] positions = VaryingRates.positions(inputRates, outputRates);
        double[] reached = Arrays.stream(positions)
                .map(at -> inputTimes[(int) at] + at % 1 / inputRates[(int) at])
                .toArray();
        assertThat(reached).containsExactly(times(outputRates), within(1e-14));
    }

    @Test
    void aToneSampledOnOneWanderingClockMovesToAnother() {
        double[] inputRates = IntStream.range(0, 9000)
                .mapToDouble(n -> 8000 + 1500 * Math.sin(n / 900.0))
                .toArray();
        double[] outputRates =
                IntStream.range(0, 8000).mapToDouble(n -> 6000 + 0.6 * n).toArray();
        double[] output = VaryingRates.convert(tone(700, inputRates), inputRates, outputRates, Quality.HIGH);
        assertThat(Arrays.copyOfRange(output, 400, 8000))
                .containsExactly(Arrays.copyOfRange(tone(700, outputRates), 400, 8000), within(5e-5));
    }

    @Test
    void aSineBecomesAChirpAndReturns() {
        double[] steady = DoubleStream.generate(() -> 8000).limit(6000).toArray();
        double[] falling = IntStream.range(0, 6000)
                .mapToDouble(m -> 8000 / (0.5 + m / 6000.0))
                .toArray();
        double[] sine = tone(1000, steady);
        double[] chirp = VaryingRates.convert(sine, steady, falling, Quality.HIGH);
        double[] back = VaryingRates.convert(chirp, falling, steady, Quality.HIGH);
        for (int n = 600; n < 5400; n++) {
            assertThat(chirp[n]).isCloseTo(Math.sin(Math.PI / 4 * (0.5 * n + n * (n - 1.0) / 12_000)), within(5e-5));
            assertThat(back[n]).isCloseTo(sine[n], within(1e-4));
        }
    }

    @Test
    void aRateThatIsNotPositiveIsRefused() {
        assertThatThrownBy(() -> VaryingRates.positions(new double[] {1, 0}, new double[] {1}))
                .hasMessageContaining("input rate 0.0");
    }
}
