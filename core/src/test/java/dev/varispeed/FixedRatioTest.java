package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FixedRatioTest {
    private static final double[][] RATES = {
        {44_100, 48_000},
        {48_000, 44_100},
        {48_000, 16_000},
        {96_000, 44_100},
        {16_000, 48_000},
        {48_000, 24_000},
        {24_000, 48_000},
        {12_000, 48_000},
        {8_000, 44_100},
        {44_100, 8_000},
        {192_000, 44_100},
        {44_100, 22_254},
        {44_100, 48_510},
        {16_007, 44_100},
        {48_000, 48_000 / Math.sqrt(2)},
        {192_000, 8_000},
        {44_100, 7_001.5}
    };

    static Stream<Arguments> cases() {
        return Stream.of(Quality.FAST, Quality.HIGH, Quality.BEST)
                .flatMap(quality -> Stream.of(RATES).map(rates -> Arguments.of(quality, rates[0], rates[1])));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void presetsKeepTheirPromises(Quality quality, double in, double out) {
        for (boolean lowLatency : List.of(false, true)) {
            for (boolean vectorized : List.of(true, false)) {
                Resampler.Builder builder =
                        Resampler.builder(in, out).lowLatency(lowLatency).vectorized(vectorized);
                assertPromise(builder, quality, in / out, Phase.LINEAR);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void minimumPhaseKeepsTheSameMagnitudes(Quality quality, double in, double out) {
        assertPromise(Resampler.builder(in, out), quality, in / out, Phase.MINIMUM);
    }

    @ParameterizedTest
    @CsvSource({"4096, 1", "1, 4096", "4095.7, 1", "1, 4095.7"})
    void theExtremeRatiosKeepThePromise(double in, double out) {
        assertPromise(Resampler.builder(in, out), Quality.HIGH, in / out, Phase.LINEAR);
    }

    @Property(seed = "20", tries = 30)
    void anyQualityIsKeptAtAnyRatio(
            @ForAll @DoubleRange(min = 0.1, max = 0.99) double passband,
            @ForAll @IntRange(min = 40, max = 200) int attenuationDb,
            @ForAll @IntRange(min = 4_000, max = 190_000) int rate) {
        if (rate != 48_000) {
            assertPromise(
                    Resampler.builder(48_000, rate),
                    Quality.of(passband, attenuationDb),
                    48_000.0 / rate,
                    Phase.LINEAR);
        }
    }

    @Property(seed = "21", tries = 40)
    void anyQualityIsKeptAtARatioOfSmallNumbers(
            @ForAll @DoubleRange(min = 0.1, max = 0.99) double passband,
            @ForAll @IntRange(min = 40, max = 200) int attenuationDb,
            @ForAll @IntRange(min = 1, max = 28) int in,
            @ForAll @IntRange(min = 1, max = 28) int out) {
        Assume.that(in != out);
        assertPromise(Resampler.builder(in, out), Quality.of(passband, attenuationDb), (double) in / out, Phase.LINEAR);
    }

    /** Such a filter runs directly and alone, with the least margin of any. */
    @ParameterizedTest
    @CsvSource({"0.1, 40", "0.1, 50", "0.1, 75", "0.5, 90", "0.8, 90", "0.5, 96", "0.6, 110", "0.1, 120", "0.1, 130"})
    void aShortFilterKeepsItsPromise(double passband, double attenuationDb) {
        for (int[] rates : new int[][] {{48_000, 44_100}, {44_100, 48_000}, {5, 4}}) {
            Resampler.Builder builder = Resampler.builder(rates[0], rates[1]);
            assertPromise(builder, Quality.of(passband, attenuationDb), (double) rates[0] / rates[1], Phase.LINEAR);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.9, 200", "0.5, 200", "0.7, 185", "0.3, 171", "0.97, 60"})
    void minimumPhaseKeepsAnyQuality(double passband, double attenuationDb) {
        assertPromise(Resampler.builder(48_000, 16_000), Quality.of(passband, attenuationDb), 3, Phase.MINIMUM);
    }

    @Test
    void minimumPhaseAnswersAnImpulseWithinAMillisecond() {
        for (int[] rates : new int[][] {{44_100, 48_000}, {48_000, 44_100}}) {
            Resampler resampler =
                    Resampler.builder(rates[0], rates[1]).phase(Phase.MINIMUM).build();
            for (int at = 500; at < 540; at++) {
                assertThat(ReportedFaultsTest.framesUntilPeak(resampler, at) / (double) rates[0])
                        .isLessThan(0.001);
            }
        }
    }

    private static void assertPromise(Resampler.Builder builder, Quality quality, double step, Phase phase) {
        Resampler resampler = builder.quality(quality).phase(phase).build();
        double nyquist = 0.5 / Math.max(1, step);
        double reach = quality.attenuationDb() / 14 / (1 - quality.passband()) + 20;
        int frames = (int) ((phase == Phase.MINIMUM ? 10 : 5) * reach * Math.max(1, step));
        frames = Math.max(frames, (int) Math.min(2000 * step, 600_000));
        double errorLimitDb = -quality.attenuationDb() + (quality.equals(Quality.FAST) ? 6 : 10);
        for (double share : new double[] {0.11, 0.83, 1}) {
            double frequency = share * quality.passband() * nyquist;
            double[] out = resampler.processAll(Tones.sine(frames, frequency));
            if (phase == Phase.LINEAR) {
                double[] exact = Tones.sineAt(out.length, frame -> frame * step, frequency);
                assertThat(Tones.errorDb(out, exact)).as("error at %s", share).isLessThan(errorLimitDb);
            } else {
                double gainErrorDb = 20 * Math.log10(Math.abs(Tones.gain(out, frequency * step) - 1));
                assertThat(gainErrorDb).as("gain at %s", share).isLessThan(errorLimitDb);
            }
            assertThat(Tones.errorDb(out, Tones.fit(out, frequency * step)))
                    .as("images of %s", share)
                    .isLessThan(-quality.attenuationDb());
        }
        for (double share : new double[] {0.0002, 0.004, 0.012, 0.3, 0.71, 0.988, 0.998}) {
            double low = step > 1 ? nyquist : quality.passband() / 2;
            double frequency = low + share * (0.5 - low);
            double[] out = resampler.processAll(Tones.sine(frames, frequency));
            double leftDb = step > 1 ? Tones.levelDb(out) : Tones.errorDb(out, Tones.fit(out, frequency * step));
            assertThat(leftDb).as("alias at %s", share).isLessThan(-quality.attenuationDb());
        }
    }
}
