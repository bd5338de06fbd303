package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Partials are synthesised from a known speed, so the truth is a closed form. */
class PartialTracerTest {
    private static final int RATE = 16_000;
    private static final SpeedCurve FLAT = SpeedCurve.constant(1);
    private static final DoubleUnaryOperator WOW =
            t -> 18 * Math.sin(2 * Math.PI * 0.8 * t) + 7 * Math.sin(2 * Math.PI * 2.9 * t + 1);

    private final float[] samples = new float[6 * RATE];

    private void addPartial(double hertz, double level, double from, double to, DoubleUnaryOperator cents) {
        double phase = 0;
        for (int i = (int) (from * RATE); i < to * RATE; i++) {
            samples[i] += (float) (level * Math.sin(phase));
            phase += 2 * Math.PI * hertz / RATE * Math.pow(2, cents.applyAsDouble((i + 0.5) / RATE) / 1200);
        }
    }

    private void addNoise(double level, long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += (float) (level * random.nextGaussian());
        }
    }

    private PartialTracer tracer() {
        return new PartialTracer(Recording.of(samples, RATE, 1));
    }

    /** A line that is 35 cents off at either end, as a hand draws it. */
    private static boolean follow(PartialTracer tracer, double hertz, double from, double to) throws IOException {
        return tracer.follow(new double[] {from, to}, new double[] {1.02 * hertz, 0.98 * hertz}, 100);
    }

    private static double cents(SpeedCurve curve, double seconds) {
        return 1200 * Math.log(curve.speedAt(seconds)) / Math.log(2);
    }

    private static double deviation(DoubleUnaryOperator value, double from, double to) {
        double[] values = IntStream.range(0, 2000)
                .mapToDouble(i -> value.applyAsDouble(from + (to - from) * i / 2000))
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(v -> (v - mean) * (v - mean))
                .average()
                .orElseThrow());
    }

    private static double shareLeft(SpeedCurve curve, DoubleUnaryOperator truth, double from, double to) {
        return deviation(t -> cents(curve, t) - truth.applyAsDouble(t), from, to) / deviation(truth, from, to);
    }

    @ParameterizedTest
    @CsvSource({"110, 0.001, 0.05", "440, 0.001, 0.02", "440, 0.1, 0.12", "3000, 0.001, 0.02", "3000, 0.2, 0.12"})
    void aRoughLineGivesTheWow(double hertz, double noise, double limit) throws IOException {
        addPartial(hertz, 0.1, 0, 6, WOW);
        addPartial(2 * hertz, 0.2, 0, 6, WOW);
        addNoise(noise, 1);
        PartialTracer tracer = tracer();
        assertThat(follow(tracer, hertz, 0, 6)).isTrue();
        assertThat(shareLeft(tracer.applyTo(FLAT), WOW, 0.25, 5.75)).isLessThan(limit);
        assertThat(shareLeft(tracer.applyTo(FLAT), WOW, 0, 6))
                .as("with the extrapolated ends")
                .isLessThan(2 * limit);
    }

    @Test
    void flutterThatNoSpectrogramResolvesIsRead() throws IOException {
        DoubleUnaryOperator flutter = t -> 5 * Math.sin(2 * Math.PI * 22 * t);
        addPartial(1500, 0.1, 0, 6, flutter);
        addNoise(0.001, 2);
        PartialTracer tracer = tracer();
        follow(tracer, 1500, 1, 5);
        assertThat(shareLeft(tracer.applyTo(FLAT), flutter, 1, 5)).isLessThan(0.1);
    }

    @Test
    void aLouderNeighbourWithVibratoIsLeftAlone() throws IOException {
        addPartial(880, 0.05, 0, 6, WOW);
        addPartial(988, 0.2, 0, 6, t -> WOW.applyAsDouble(t) + 30 * Math.sin(2 * Math.PI * 5.5 * t));
        addNoise(0.001, 3);
        PartialTracer tracer = tracer();
        follow(tracer, 880, 1, 5);
        assertThat(shareLeft(tracer.applyTo(FLAT), WOW, 1, 5)).isLessThan(0.05);
    }

    @Test
    void overlappingNotesJoinIntoOneCurveEvenUnderDrift() throws IOException {
        DoubleUnaryOperator drifting = t -> WOW.applyAsDouble(t) + 10 * t;
        addPartial(500, 0.1, 0, 2.5, drifting);
        addPartial(1250, 0.1, 2, 4.3, drifting);
        addPartial(800, 0.1, 3.8, 6, drifting);
        addNoise(0.003, 4);
        PartialTracer tracer = tracer();
        follow(tracer, 820, 3.8, 6);
        follow(tracer, 500, 0, 2.5);
        follow(tracer, 1270, 2, 4.3);
        assertThat(shareLeft(tracer.applyTo(FLAT), drifting, 0, 6)).isLessThan(0.03);
    }

    @Test
    void theClearerOfTwoTracesCountsForMore() throws IOException {
        addPartial(200, 0.015, 0, 6, WOW);
        addPartial(2000, 0.3, 0, 6, WOW);
        addNoise(0.02, 5);
        PartialTracer tracer = tracer();
        assertThat(follow(tracer, 200, 1, 5)).isTrue();
        double alone = shareLeft(tracer.applyTo(FLAT), WOW, 1.2, 4.8);
        follow(tracer, 2000, 1, 5);
        assertThat(shareLeft(tracer.applyTo(FLAT), WOW, 1.2, 4.8)).isLessThan(alone / 5);
    }

    @Test
    void theEndsBlendInAndTheMeanSpeedStays() throws IOException {
        addPartial(700, 0.1, 0, 6, WOW);
        PartialTracer tracer = tracer();
        follow(tracer, 700, 1.55, 4.05);
        SpeedCurve curve = tracer.applyTo(SpeedCurve.constant(1.01));
        assertThat(curve.speedAt(1.44)).isEqualTo(1.01);
        assertThat(curve.speedAt(4.16)).isEqualTo(1.01);
        assertThat((curve.positionAt(4.05) - curve.positionAt(1.55)) / 2.5).isCloseTo(1.01, within(1e-4));
        for (double t = 1; t < 5; t += 0.001) {
            assertThat(cents(curve, t + 0.001)).isCloseTo(cents(curve, t), within(0.5));
        }
    }

    @Test
    void aDropoutIsBridgedAndAnOvershootIsCutOff() throws IOException {
        addPartial(1000, 0.1, 1.5, 3, WOW);
        addPartial(1000, 0.1, 3.06, 4.5, WOW);
        addNoise(0.003, 6);
        PartialTracer tracer = tracer();
        follow(tracer, 1000, 0.5, 5.5);
        SpeedCurve curve = tracer.applyTo(FLAT);
        assertThat(shareLeft(curve, WOW, 1.55, 4.45)).isLessThan(0.1);
        assertThat(curve.speedAt(1.3)).isEqualTo(1);
        assertThat(curve.speedAt(4.7)).isEqualTo(1);
    }

    @Test
    void channelsInOppositePolarityDoNotCancel() throws IOException {
        addPartial(600, 0.1, 0, 6, WOW);
        float[] stereo = new float[2 * samples.length];
        for (int i = 0; i < samples.length; i++) {
            stereo[2 * i] = samples[i];
            stereo[2 * i + 1] = -samples[i];
        }
        PartialTracer tracer = new PartialTracer(Recording.of(stereo, RATE, 2));
        follow(tracer, 600, 1, 3);
        assertThat(shareLeft(tracer.applyTo(FLAT), WOW, 1, 3)).isLessThan(0.02);
    }

    @Test
    void silenceAndNoiseGiveNoTrace() throws IOException {
        assertThat(follow(tracer(), 1000, 1, 3)).isFalse();
        addNoise(0.1, 7);
        PartialTracer tracer = tracer();
        for (int line = 0; line < 12; line++) {
            assertThat(follow(tracer, 80 * Math.pow(1.45, line), 0.3 * line, 0.3 * line + 0.5 + line % 3))
                    .as("line %d", line)
                    .isFalse();
        }
        assertThat(follow(tracer, 1000, 20, 22)).as("past the end").isFalse();
        assertThat(tracer.applyTo(FLAT)).isEqualTo(FLAT);
    }

    @ParameterizedTest
    @CsvSource({"1000, 2, 1", "1000, 1, 1.1", "1000, 0, 301", "1000, -1, 1", "9000, 1, 2", "10, 1, 2", "NaN, 1, 2"})
    void aLineOutsideTheLimitsIsRefused(double hertz, double from, double to) {
        assertThatIllegalArgumentException().isThrownBy(() -> follow(tracer(), hertz, from, to));
    }
}
