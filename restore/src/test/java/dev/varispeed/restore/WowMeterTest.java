package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WowMeterTest {
    private static final double RATE = 11_025;
    /** A sinusoid exceeds this share of its peak 5% of the time. */
    private static final double TWO_SIGMA = Math.sin(0.95 * Math.PI / 2);

    private static float[] tone(Damage damage, double hertz, double seconds) {
        return damage.play(t -> 0.5 * Math.sin(2 * Math.PI * hertz * t), seconds, RATE);
    }

    private static WowReading read(float[] samples) throws IOException {
        return WowMeter.measure(Recording.of(samples, RATE, 1)).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"0.8,-6", "4,0", "20,-5.9", "100,-17.3", "200,-23"})
    void weightsEachRateAsPublished(double rateHz, double weightDb) throws IOException {
        WowReading reading = read(tone(Damage.NONE.plus(0.001, rateHz), 3150, 20));
        double peak = 0.1 * Math.pow(10, weightDb / 20);

        assertThat(reading.weightedPeakPercent()).isCloseTo(TWO_SIGMA * peak, withinPercentage(5));
        assertThat(reading.weightedRmsPercent()).isCloseTo(peak / Math.sqrt(2), withinPercentage(5));
    }

    @Test
    void partsDriftWowAndFlutterAndNamesEach() throws IOException {
        Damage damage =
                Damage.NONE.plus(0.003, 2).plus(0.002, 0.25).plus(0.001, 31).times(1.01);
        WowReading reading = read(tone(damage, 3150, 24));

        assertThat(reading.speedErrorPercent()).isCloseTo(1, within(0.005));
        assertThat(reading.driftRmsPercent()).isCloseTo(0.2 / Math.sqrt(2), withinPercentage(4));
        assertThat(reading.wowRmsPercent()).isCloseTo(0.3 / Math.sqrt(2), withinPercentage(2));
        assertThat(reading.flutterRmsPercent()).isCloseTo(0.1 / Math.sqrt(2), withinPercentage(2));
        assertThat(reading.unweightedRmsPercent()).isCloseTo(Math.sqrt(0.05), withinPercentage(2));
        assertThat(reading.components()).hasSize(3);
        for (int i = 0; i < 3; i++) {
            Damage.Swing swing = damage.swings().get(i);
            assertThat(reading.components().get(i).rateHz()).isCloseTo(swing.hertz(), within(0.01));
            assertThat(reading.components().get(i).peakPercent()).isCloseTo(100 * swing.depth(), withinPercentage(3));
        }
    }

    @Test
    void skipsLeadInClicksAndSilence() throws IOException {
        float[] samples = tone(Damage.NONE.plus(0.001, 4), 3000, 18);
        float[] announcement = Ensemble.SPEECH.play(Damage.NONE, 5, 1);
        System.arraycopy(announcement, 0, samples, 0, announcement.length);
        Arrays.fill(samples, (int) (15 * RATE), samples.length, 0);
        for (int second = 6; second < 15; second += 2) {
            samples[(int) (second * RATE)] += 3;
        }
        WowReading reading = read(samples);

        assertThat(reading.toneSeconds()).isBetween(9.0, 10.0);
        assertThat(reading.nominalHz()).isEqualTo(3000);
        assertThat(reading.weightedPeakPercent()).isCloseTo(0.1 * TWO_SIGMA, withinPercentage(3));
    }

    @Property(seed = "6", tries = 8)
    void findsAnySteadyToneAndReadsNoWow(@ForAll @IntRange(min = 300, max = 5000) int hertz) throws IOException {
        WowReading reading = read(tone(Damage.NONE, hertz + 0.3, 3));

        assertThat(reading.frequencyHz()).isCloseTo(hertz + 0.3, within(0.01));
        assertThat(reading.weightedPeakPercent()).isLessThan(0.001);
        assertThat(reading.isShort()).isTrue();
    }

    @Test
    void givesNoReadingWithoutASteadyTone() throws IOException {
        Random random = new Random(1);
        for (float[] samples : new float[][] {
            new float[50_000],
            Damage.NONE.play(t -> random.nextGaussian(), 5, RATE),
            Damage.NONE.play(t -> Math.sin(2 * Math.PI * (300 + 200 * t) * t), 8, RATE),
            Ensemble.ORGAN.play(Damage.NONE, 8, 1),
            Ensemble.VIOLIN.play(Damage.NONE, 8, 1),
            tone(Damage.NONE, 3150, 0.5)
        }) {
            assertThat(WowMeter.measure(Recording.of(samples, RATE, 1))).isEmpty();
        }
    }

    @Test
    void refusesAToneThatTheRateCannotHold() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WowMeter.measure(Recording.of(new float[9], RATE, 1), 19_000))
                .withMessageContaining("half the sampling rate");
    }
}
