package dev.varispeed.restore.wow.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.restore.wow.model.Observations;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class LineSearchTest {
    private static final double RATE = 40;

    private static Observations noiseAnd(double cents, double hertz, double seconds, Random random) {
        double[] values = new double[(int) (seconds * RATE)];
        Arrays.setAll(
                values, i -> random.nextGaussian() + Math.sqrt(2) * cents * Math.sin(2 * Math.PI * hertz * i / RATE));
        double[] weights = new double[values.length];
        Arrays.fill(weights, 1);
        return new Observations(
                RATE, new double[][] {weights}, new double[][] {values}, (series, at) -> new double[] {1, 0});
    }

    /** The upper 1% points of F(2, 10), F(4, 20) and F(10, 60), as tables print them. */
    @Example
    void theChanceOfAContrastIsFishers() {
        assertThat(Math.exp(-LineSearch.nats(7.56, 1, 5))).isCloseTo(0.01, within(2e-4));
        assertThat(Math.exp(-LineSearch.nats(4.43, 2, 10))).isCloseTo(0.01, within(2e-4));
        assertThat(Math.exp(-LineSearch.nats(2.63, 5, 30))).isCloseTo(0.01, within(2e-4));
    }

    @Property(seed = "6", tries = 20)
    void findsTheRateAndDepthOfALine(@ForAll @DoubleRange(min = 0.3, max = 6.9) double hertz) {
        SpectralLine line = new LineSearch(noiseAnd(1, hertz, 30, new Random(1)), 7, 30)
                .lines(0.25, 7)
                .get(0);

        assertThat(line.hertz()).isCloseTo(hertz, within(0.003));
        assertThat(line.rmsCents()).isCloseTo(1, within(0.1));
    }

    @Example
    void noiseCrossesTheBarNoMoreOftenThanItsFalseAlarmRate() {
        Random random = new Random(1);
        long alarms = IntStream.range(0, 300)
                .filter(trial -> {
                    LineSearch search = new LineSearch(noiseAnd(0, 1, 4 + trial % 20, random), 7, 20);
                    double needed = Math.log(search.tries(0.25, 7) / 0.1);
                    return search.lines(0.25, 7).stream().anyMatch(line -> line.nats() > needed);
                })
                .count();

        assertThat(alarms).isBetween(3L, 30L);
    }
}
