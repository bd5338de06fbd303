package dev.varispeed.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.restore.Alignment.Dropout;
import java.io.IOException;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RecorderSyncTest {
    private static final double RATE = 8000;

    /** A quarter of a frame at 44.1 kHz. */
    private static final double EXACT_SECONDS = 5.7e-6;

    private static final Performance MUSIC = new Performance(1, 20);
    private static final Recording REFERENCE = record(MUSIC, 20, t -> t);

    @Test
    void findsTheOffsetAndAFastClockAcrossRatesAndChannels() throws IOException {
        DoubleUnaryOperator clock = t -> 1.234_56 + t * (1 + 137e-6);
        float[] mono = MUSIC.record(22_050, 18, clock);
        float[] stereo = new float[2 * mono.length];
        for (int i = 0; i < mono.length; i++) {
            stereo[2 * i + 1] = mono[i];
        }

        Alignment found = align(REFERENCE, Recording.of(stereo, 22_050, 2));

        assertThat(found.speedErrorPpm()).isCloseTo(137, within(0.1));
        assertThat(found.offsetSeconds()).isCloseTo(1.234_56, within(EXACT_SECONDS));
        assertThat(found.inverted()).isFalse();
        assertThat(found.confidence()).isBetween(0.9, 1.0);
        assertThat(found.dropouts()).isEmpty();
    }

    @Property(seed = "7", tries = 5, shrinking = ShrinkingMode.OFF)
    void findsAnyDriftUpToFivePercent(
            @ForAll @IntRange(min = -50_000, max = 50_000) int ppm,
            @ForAll @IntRange(min = -3000, max = 9000) int millis)
            throws IOException {
        DoubleUnaryOperator clock = t -> millis / 1000.0 + t * (1 + ppm * 1e-6);

        assertThat(worstError(align(REFERENCE, record(MUSIC, 11, clock)), clock, 3, 10))
                .isLessThan(EXACT_SECONDS);
    }

    @Test
    @Tag("slow")
    void findsAnOffsetOfMinutesEitherWay() throws IOException {
        Performance concert = new Performance(2, 200).pause(20, 150);
        Recording whole = record(concert, 200, t -> t);
        Recording excerpt = record(concert, 10, t -> 180.5 + 1.02 * t);

        assertThat(align(whole, excerpt).offsetSeconds()).isCloseTo(180.5, within(1e-5));
        Alignment reverse = align(excerpt, whole);
        assertThat(reverse.curve().positionAt(185.6)).isCloseTo(5, within(1e-5));
        assertThat(reverse.offsetSeconds()).isCloseTo(-180.5 / 1.02, within(1e-3));
    }

    @Test
    void reportsInvertedPolarityAtAnyLevelDespiteSamplesThatAreNotNumbers() throws IOException {
        DoubleUnaryOperator clock = t -> 2 + t * 0.98;
        float[] faint = MUSIC.record(RATE, 10, clock);
        for (int i = 0; i < faint.length; i++) {
            faint[i] *= i % 9999 == 0 ? Float.NaN : -1e-6f;
        }

        Alignment found = align(REFERENCE, Recording.of(faint, RATE, 1));

        assertThat(found.inverted()).isTrue();
        assertThat(worstError(found, clock, 0, 10)).isLessThan(EXACT_SECONDS);
    }

    @Test
    void hearsThroughAnotherMicrophoneInARoom() throws IOException {
        DoubleUnaryOperator clock = t -> 0.7 + t * (1 - 250e-6);
        float[] dry = MUSIC.record(RATE, 19, clock);
        float[] heard = dry.clone();
        Random random = new Random(3);
        for (int echo = 0; echo < 150; echo++) {
            int delay = 40 + random.nextInt(3000);
            double gain = 0.2 * random.nextGaussian() * Math.exp(-delay / 1000.0);
            for (int i = delay; i < dry.length; i++) {
                heard[i] += (float) (gain * dry[i - delay]);
            }
        }
        for (int i = 1; i < heard.length; i++) {
            heard[i] = (float) (0.5 * heard[i - 1] + heard[i] + 0.03 * random.nextGaussian());
        }

        Alignment found = align(REFERENCE, Recording.of(heard, RATE, 1));

        assertThat(found.speedErrorPpm()).isCloseTo(-250, within(1.0));
        assertThat(found.offsetSeconds()).isCloseTo(0.7, within(2e-4));
        assertThat(found.dropouts()).isEmpty();
    }

    @Test
    void findsLongAndShortDropoutsToTheMillisecond() throws IOException {
        DoubleUnaryOperator clock = t -> 0.3 + t * 1.0002 + (t > 5.15 ? 0.5 : 0) + (t > 11.07 ? 0.004 : 0);

        Alignment found = align(REFERENCE, record(MUSIC, 18, clock));

        assertThat(found.dropouts()).hasSize(2);
        assertDropout(found.dropouts().get(0), 5.15, 0.5);
        assertDropout(found.dropouts().get(1), 11.07, 0.004);
        assertThat(found.dropouts().get(0).referenceSeconds()).isCloseTo(0.3 + 5.15 * 1.0002, within(0.002));
        assertThat(found.speedErrorPpm()).isCloseTo(200, within(0.5));
        assertThat(worstError(found, clock, 11.1, 18)).isLessThan(EXACT_SECONDS);
    }

    @Test
    @Tag("slow")
    void measuresADropoutOfAnySizeAtTheEdgeOfTheSpeedRange() throws IOException {
        for (double lost : new double[] {0.01, 0.03, 0.05, 0.08}) {
            Alignment found = align(REFERENCE, record(MUSIC, 18, t -> 0.3 + t * 1.049 + (t > 9.15 ? lost : 0)));

            assertThat(found.speedErrorPpm()).isCloseTo(49_000, within(1.0));
            assertThat(found.dropouts()).hasSize(1);
            assertThat(found.dropouts().get(0).lengthSeconds()).isCloseTo(lost, within(1e-5));
        }
    }

    @Test
    void catchesUpWithAReferenceThatDroppedAudio() throws IOException {
        Recording gappy = record(MUSIC, 18, t -> t + (t > 9.13 ? 0.25 : 0));

        Alignment found = align(gappy, REFERENCE);

        assertThat(found.dropouts()).isEmpty();
        assertThat(found.referenceDropouts()).hasSize(1);
        assertDropout(found.referenceDropouts().get(0), 9.13, 0.25);
        assertThat(found.curve().inverse().positionAt(12)).isCloseTo(12.25, within(EXACT_SECONDS));
    }

    @Test
    @Tag("slow")
    void doesNotTakeAChangeOfTalkerForADropout() throws IOException {
        Alignment found = align(REFERENCE, record(MUSIC, 20, t -> t * 1.0001 + ((int) (t / 5) % 2) * 0.006));

        assertThat(found.dropouts()).isEmpty();
        assertThat(found.referenceDropouts()).isEmpty();
        assertThat(found.speedErrorPpm()).isCloseTo(100, within(2.0));
    }

    @Test
    void followsWowAndFindsADropoutInIt() throws IOException {
        DoubleUnaryOperator clock = t -> 0.5 + t + wow(t, 0.01, 0.55) + wow(t, 0.001, 3.1) + (t > 8.4 ? 0.3 : 0);

        Alignment found = follow(REFERENCE, record(MUSIC, 18, clock));

        assertThat(found.dropouts()).hasSize(1);
        assertThat(found.dropouts().get(0).lengthSeconds()).isCloseTo(0.3, within(0.002));
        // The wow moves the audio by 2.9 ms.
        assertThat(worstError(found, clock, 0.5, 8)).isLessThan(1e-4);
        assertThat(worstError(found, clock, 9, 17.5)).isLessThan(1e-4);
    }

    @Test
    void doesNotTakeSteepWowAcrossARestForADropout() throws IOException {
        Performance halting =
                new Performance(9, 10).pause(2.5, 3).pause(4.25, 4.75).pause(7, 7.25);

        Alignment found = follow(record(halting, 10, t -> t), record(halting, 10, t -> t + wow(t, 0.015, 0.55)));

        assertThat(found.dropouts()).isEmpty();
        assertThat(found.referenceDropouts()).isEmpty();
    }

    @Test
    @Tag("slow")
    void holdsSteadyThroughALongPause() throws IOException {
        Performance interrupted = new Performance(4, 60).pause(8, 52);
        Recording reference = record(interrupted, 60, t -> t);
        DoubleUnaryOperator clock = t -> t * 1.0005 + wow(t, 0.003, 1.3);

        Alignment found = follow(reference, record(interrupted, 59, clock));

        assertThat(found.dropouts()).isEmpty();
        for (double time = 10; time < 50; time += 0.1) {
            assertThat(found.curve().speedAt(time)).isCloseTo(1.0005, within(3e-5));
        }
        assertThat(worstError(found, clock, 53, 58)).isLessThan(5e-5);
        assertThat(align(reference, record(interrupted, 59, t -> t * 1.0005)).speedErrorPpm())
                .isCloseTo(500, within(0.1));
    }

    @Test
    @Tag("slow")
    void inventsNoWanderInASteadyClock() throws IOException {
        DoubleUnaryOperator clock = t -> 1 + t * 1.0003;

        assertThat(worstError(follow(REFERENCE, record(MUSIC, 12, clock)), clock, 0.5, 11.5))
                .isLessThan(EXACT_SECONDS);
    }

    @Test
    @Tag("slow")
    void aRateThatChangesPartwayShowsInTheResidualAndIsFollowedAsWander() throws IOException {
        DoubleUnaryOperator clock = t -> t + 0.001 * Math.max(0, t - 10);
        Recording input = record(MUSIC, 19, clock);

        Alignment steady = align(REFERENCE, input);

        assertThat(steady.dropouts()).isEmpty();
        assertThat(steady.residualSeconds()).isGreaterThan(5e-4);
        assertThat(worstError(follow(REFERENCE, input), clock, 0.5, 18.5)).isLessThan(3e-5);
    }

    @Test
    void findsNoMatchInUnrelatedSilentOrTinyRecordings() throws IOException {
        Recording other = record(new Performance(5, 12), 12, t -> t);

        assertThat(estimate(REFERENCE, other, false)).isEmpty();
        assertThat(estimate(REFERENCE, other, true)).isEmpty();
        assertThat(estimate(REFERENCE, Recording.of(new float[40_000], RATE, 1), false))
                .isEmpty();
        assertThat(estimate(Recording.of(new float[0], RATE, 1), REFERENCE, true))
                .isEmpty();
    }

    @Test
    @Tag("slow")
    void findsNoMatchBetweenTwoTunesFromOneSequencer() throws IOException {
        Recording tune = record(new Performance(6, 15, true), 15, t -> t);

        assertThat(estimate(tune, record(new Performance(7, 15, true), 15, t -> t), false))
                .isEmpty();
        assertThat(align(tune, record(new Performance(6, 15, true), 12, t -> t + 1))
                        .offsetSeconds())
                .isCloseTo(1, within(EXACT_SECONDS));
    }

    @Test
    @Tag("slow")
    void alignsRecordingsTooLongToKeepInMemory() throws IOException {
        Performance concert = new Performance(8, 1500);
        DoubleUnaryOperator clock = t -> 200 + t * (1 - 40e-6) + (t > 1000.15 ? 0.1 : 0);

        Alignment found = align(record(concert, 1500, t -> t), record(concert, 1200, clock));

        assertThat(found.speedErrorPpm()).isCloseTo(-40, within(0.01));
        assertThat(found.dropouts()).hasSize(1);
        assertThat(worstError(found, clock, 1001, 1200)).isLessThan(EXACT_SECONDS);
    }

    private static void assertDropout(Dropout dropout, double inputSeconds, double lengthSeconds) {
        assertThat(dropout.inputSeconds()).isCloseTo(inputSeconds, within(0.002));
        assertThat(dropout.lengthSeconds()).isCloseTo(lengthSeconds, within(1e-5));
    }

    /** The time gained by a speed of {@code 1 + depth * cos(2 pi hertz t)}. */
    private static double wow(double time, double depth, double hertz) {
        return depth * Math.sin(2 * Math.PI * hertz * time) / (2 * Math.PI * hertz);
    }

    private static double worstError(Alignment found, DoubleUnaryOperator clock, double from, double to) {
        return DoubleStream.iterate(from, t -> t < to, t -> t + 0.01)
                .map(t -> Math.abs(found.curve().positionAt(t) - clock.applyAsDouble(t)))
                .max()
                .orElseThrow();
    }

    private static Recording record(Performance performance, double seconds, DoubleUnaryOperator clock) {
        return Recording.of(performance.record(RATE, seconds, clock), RATE, 1);
    }

    private static Alignment align(Recording reference, Recording input) throws IOException {
        return estimate(reference, input, false).orElseThrow();
    }

    private static Alignment follow(Recording reference, Recording input) throws IOException {
        return estimate(reference, input, true).orElseThrow();
    }

    private static Optional<Alignment> estimate(Recording reference, Recording input, boolean wander)
            throws IOException {
        return RecorderSync.create().wander(wander).estimate(reference, input);
    }
}
