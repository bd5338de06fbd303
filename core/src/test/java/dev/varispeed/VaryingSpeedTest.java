package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VaryingSpeedTest {
    private static final double RATE = 48_000;
    private static final int FRAMES = 12_000;
    private static final double NONE = Double.NaN;

    /** One straight ramp of speed, whose positions are a parabola. */
    record Ramp(double from, double to, double outputRate) {
        SpeedCurve curve() {
            return SpeedCurve.of(new double[] {0, FRAMES / outputRate}, new double[] {from, to});
        }

        double step(double frame) {
            return (from + (to - from) * frame / FRAMES) * RATE / outputRate;
        }

        double position(int frame) {
            return frame * step(frame / 2.0);
        }

        double[] play(Resampler.Builder builder, double frequency) {
            return builder.curve(curve()).build().processAll(Tones.sine((int) position(FRAMES), frequency));
        }
    }

    static Stream<Arguments> ramps() {
        List<Ramp> ramps = List.of(
                new Ramp(0.98, 1.02, RATE),
                new Ramp(0.5, 2, RATE),
                new Ramp(2.9, 0.3, RATE),
                new Ramp(0.125, 8, RATE),
                new Ramp(1 / 256.0, 0.9, RATE),
                new Ramp(0.9, 1.2, 44_100),
                new Ramp(0.97, 1.3, 5_000),
                new Ramp(0.5, 3, 96_000));
        return Stream.of(Quality.FAST, Quality.HIGH, Quality.BEST)
                .flatMap(quality -> ramps.stream().map(ramp -> Arguments.of(quality, ramp)));
    }

    @ParameterizedTest
    @MethodSource("ramps")
    void theCutoffFollowsTheSpeed(Quality quality, Ramp ramp) {
        double errorLimitDb = -quality.attenuationDb() + (quality.equals(Quality.FAST) ? 6 : 10);
        double reach = quality.attenuationDb() / 14 / (1 - quality.passband());
        for (int variant = 0; variant < 3; variant++) {
            Resampler.Builder builder = Resampler.builder(RATE, ramp.outputRate())
                    .quality(quality)
                    .lowLatency(variant == 1)
                    .vectorized(variant != 2);
            // Each tone is at the passband's edge, or at Nyquist, somewhere along the ramp.
            for (int edgeAt : new int[] {3000, 6000, 11_000}) {
                double frequency = quality.passband() * 0.5 / Math.max(1, ramp.step(edgeAt));
                double[] out = ramp.play(builder, frequency);
                double[] exact = Tones.sineAt(out.length, ramp::position, frequency);
                for (int start = 2500; start < 11_000; start += 500) {
                    // A gliding tone is in a band only if it stays there for as long as the filter looks.
                    double slow = Math.min(ramp.step(start - reach), ramp.step(start + 500 + reach)) * frequency;
                    double fast = Math.max(ramp.step(start - reach), ramp.step(start + 500 + reach)) * frequency;
                    if (fast <= quality.passband() * 0.5) {
                        assertThat(Tones.errorDb(out, exact, start, start + 500))
                                .isLessThan(errorLimitDb);
                    } else if (slow >= 0.5) {
                        assertThat(Tones.errorDb(out, new double[out.length], start, start + 500))
                                .isLessThan(-quality.attenuationDb());
                    }
                }
            }
        }
    }

    /** The top speeds are those at which the engine starts to read more densely. The margins are the manual's. */
    @ParameterizedTest
    @CsvSource({"1.5, 0.6", "0.6, 1.5", "0.5, 2", "3, 0.3", "0.125, 8"})
    void noToneAliasesOnceItHasGlidedPastNyquist(double from, double to) {
        Ramp ramp = new Ramp(from, to, RATE);
        for (Quality quality : List.of(Quality.HIGH, Quality.BEST)) {
            int margin = quality.equals(Quality.HIGH) ? 130 : 310;
            List<Double> levelsDb = new ArrayList<>();
            for (double frequency = 0.499; frequency > 0.3; frequency -= 0.0131) {
                double[] out = ramp.play(Resampler.builder(RATE, RATE).quality(quality), frequency);
                double[] silence = new double[out.length];
                for (int start = 1000; start < 10_500; start += 50) {
                    if (Math.min(ramp.step(start - margin), ramp.step(start + 500 + margin)) * frequency >= 0.5) {
                        levelsDb.add(Tones.errorDb(out, silence, start, start + 500));
                    }
                }
            }
            assertThat(Collections.max(levelsDb)).isLessThan(-quality.attenuationDb());
        }
    }

    @ParameterizedTest
    @CsvSource({"0.98, 1.02, 0.4999", "0.5, 2, 0.45", "1, 8, 0.45"})
    void minimumPhaseRemovesWhatRisesPastNyquist(double from, double to, double frequency) {
        Ramp ramp = new Ramp(from, to, RATE);
        Resampler.Builder builder = Resampler.builder(RATE, RATE).phase(Phase.MINIMUM);
        double[] out = ramp.play(builder, frequency);
        assertThat(Tones.errorDb(out, new double[out.length], 8000, 11_000)).isLessThan(-130);
        assertThat(Tones.levelDb(ramp.play(builder, 0.04))).isCloseTo(0, within(0.02));
    }

    /** The speeds lie within each level of the mipmap, in each fade between two, and on their edges. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 2.4, 2.7, 3, 3.1, 4.8, 5.5, 6, 8, 10.9, 12.01, 16})
    void aShuttleKeepsThePromiseAtEverySteadySpeed(double speed) {
        Resampler shuttle = Resampler.builder(RATE, RATE).speedRange(0.5, 16).build();
        shuttle.setSpeed(speed);
        double nyquist = 0.5 / Math.max(1, speed);
        double[] out = shuttle.processAll(Tones.sine((int) (1200 * speed), 0.91 * nyquist));
        assertThat(Tones.errorDb(out, Tones.sineAt(out.length, frame -> frame * speed, 0.91 * nyquist)))
                .isLessThan(-120);
        for (double frequency = 1.0002 * nyquist; frequency < 0.5; frequency *= 1.11) {
            assertThat(Tones.levelDb(shuttle.processAll(Tones.sine((int) (1200 * speed), frequency))))
                    .isLessThan(-130);
        }
    }

    @Test
    void fadingBetweenLevelsFoldsNoToneIntoTheBand() {
        Ramp ramp = new Ramp(1.5, 16, RATE);
        for (double frequency = 0.47; frequency > 0.035; frequency /= 1.19) {
            double[] out = ramp.play(Resampler.builder(RATE, RATE), frequency);
            for (int start = 500; start < 11_000; start += 500) {
                if (ramp.step(start - 130) * frequency >= 0.5) {
                    assertThat(Tones.errorDb(out, new double[out.length], start, start + 500))
                            .isLessThan(-130);
                }
            }
        }
    }

    @Test
    void theTopSpeedKeepsThePromise() {
        Ramp ramp = new Ramp(1, 256, RATE);
        double[] out = ramp.play(Resampler.builder(RATE, RATE), 0.003);
        double[] exact = Tones.sineAt(out.length, ramp::position, 0.003);
        assertThat(Tones.errorDb(out, exact, 1000, 7000)).isLessThan(-120);
        assertThat(Tones.errorDb(out, new double[out.length], 8000, 11_500)).isLessThan(-130);
    }

    @ParameterizedTest
    @CsvSource({"0.98, 1.02", "0.5, 2", "4, 0.4"})
    void theInverseTurnsAChirpBackIntoItsSine(double from, double to) {
        Ramp ramp = new Ramp(from, to, RATE);
        double[] chirp = Tones.sineAt(FRAMES, ramp::position, 0.09);
        double[] sine = Resampler.builder(RATE, RATE)
                .quality(Quality.BEST)
                .curve(ramp.curve().inverse())
                .build()
                .processAll(chirp);
        assertThat(sine).hasSize((int) Math.round(ramp.position(FRAMES)));
        assertThat(Tones.errorDb(sine, Tones.sine(sine.length, 0.09))).isLessThan(-160);
    }

    @ParameterizedTest
    @CsvSource({"0.98, 1.02", "0.5, 2", "0.3, 6"})
    void aSpeedForEachFrameIsACurveWithARowForEachFrame(double min, double max) {
        double[] speeds = new double[FRAMES];
        double[] positions = new double[FRAMES];
        for (int frame = 0; frame < FRAMES; frame++) {
            speeds[frame] = min + (max - min) * (0.5 + 0.49 * Math.sin(frame * 0.001));
            positions[frame] = frame == 0 ? 0 : positions[frame - 1] + (speeds[frame - 1] + speeds[frame]) / 2;
        }
        double frequency = 0.4 / max;
        double[] tone = Tones.sine((int) positions[FRAMES - 500], frequency);
        Resampler resampler = Resampler.builder(RATE, RATE).speedRange(min, max).build();
        double[] whole = withSpeeds(resampler, tone, speeds, 1 << 20);
        assertThat(whole).hasSize((int) Arrays.stream(positions)
                .filter(position -> position < tone.length)
                .count());
        assertThat(Tones.errorDb(whole, Tones.sineAt(whole.length, frame -> positions[frame], frequency)))
                .isLessThan(-120);
        for (int block : new int[] {1, 7, 333}) {
            assertThat(withSpeeds(resampler, tone, speeds, block)).isEqualTo(whole);
        }
    }

    private static double[] withSpeeds(Resampler resampler, double[] signal, double[] speeds, int block) {
        resampler.reset();
        DoubleBuffer in = DoubleBuffer.wrap(signal);
        DoubleBuffer given = DoubleBuffer.wrap(speeds);
        DoubleBuffer out = DoubleBuffer.allocate(speeds.length);
        while (in.position() < signal.length) {
            resampler.process(window(in, block), window(out, block), window(given, block));
        }
        boolean drained = false;
        while (!drained) {
            drained = resampler.flush(window(out, block), given.limit(speeds.length));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static DoubleBuffer window(DoubleBuffer buffer, int length) {
        return buffer.limit(Math.min(buffer.capacity(), buffer.position() + length));
    }

    private static SpeedCurve jumping(double start, double at, double to) {
        return SpeedCurve.of(new double[] {0, at / RATE}, new double[] {1, 1}, new double[] {start / RATE, to / RATE});
    }

    @ParameterizedTest
    @CsvSource({"100.25, 4000, 90000.5", "20000, 30000, 700.75", "-3000.5, 5000, 2500"})
    void readingJumpsToAStatedPosition(double start, int at, double to) {
        double[] out = Resampler.builder(RATE, RATE)
                .curve(jumping(start, at, to))
                .build()
                .processAll(Tones.sine(100_000, 0.1));
        assertThat(out).hasSize(at + (int) Math.ceil(100_000 - to));
        double[] exact = Tones.sineAt(out.length, frame -> frame < at ? start + frame : to + frame - at, 0.1);
        assertThat(Tones.errorDb(out, exact, (int) Math.max(0, -start) + 200, out.length - 200))
                .isLessThan(-120);
        assertThat(Arrays.copyOf(out, (int) Math.max(0, -start - 500)))
                .isEqualTo(new double[(int) Math.max(0, -start - 500)]);
    }

    @Test
    void undoingAForwardJumpLeavesSilenceAndDropsWhatFallsBeforeZero() {
        SpeedCurve undo = jumping(-1000.5, 5000, 6000).inverse();
        double[] out = Resampler.builder(RATE, RATE).curve(undo).build().processAll(Tones.sine(9000, 0.1));
        assertThat(out).hasSize(10_000);
        double[] exact = Tones.sineAt(out.length, frame -> frame < 4000 ? frame + 1000.5 : frame - 1000, 0.1);
        assertThat(Tones.errorDb(out, exact, 0, 4000)).isLessThan(-120);
        assertThat(Arrays.copyOfRange(out, 4000, 6000)).containsOnly(0.0);
        assertThat(Tones.errorDb(out, exact, 6000, 9800)).isLessThan(-120);
    }

    @ParameterizedTest
    @CsvSource({"480, 480", "4790, 4790", "4810, 4800"})
    void aJumpFarPastTheEndEndsTheOutputAtOnce(int at, int length) {
        SpeedCurve curve = SpeedCurve.of(
                new double[] {0, at / RATE, at / RATE}, new double[] {1, 1, 2}, new double[] {NONE, NONE, 1e8});
        assertThat(Resampler.builder(RATE, RATE).curve(curve).build().processAll(new float[4800]))
                .hasSize(length);
    }

    @ParameterizedTest
    @CsvSource({"10", "100"})
    void settingASpeedDropsTheSpeedsThatWereTakenAhead(int room) {
        Resampler resampler = Resampler.builder(RATE, RATE).speedRange(0.5, 1).build();
        double[] speeds = new double[100];
        Arrays.setAll(speeds, frame -> frame < 10 ? 1 : 0.5);
        DoubleBuffer in = DoubleBuffer.allocate((int) resampler.inputFramesNeeded(10));
        resampler.process(in, DoubleBuffer.allocate(room), DoubleBuffer.wrap(speeds));
        resampler.setSpeed(1);
        assertThat(resampler.position()).isEqualTo(10);
    }

    @Test
    void aJumpBackIsRefusedWhereItCannotBeFollowed() {
        assertThatIllegalArgumentException()
                .isThrownBy(jumping(0, 5000, 100)::inverse)
                .withMessageContaining("backward");
        assertThatIllegalArgumentException()
                .isThrownBy(Resampler.builder(RATE, RATE).curve(jumping(0, 1e9, 0))::build)
                .withMessageContaining("jumps back over 1000000000 frames");
    }

    @Test
    void positionsKeepTheirFractionsHoursIntoACurve() {
        // Ten hours of rows come before the moment at which reading starts.
        double[] times = new double[36_001];
        double[] speeds = new double[times.length];
        double[] positions = new double[times.length];
        Arrays.setAll(times, row -> row - 36_000);
        Arrays.setAll(speeds, row -> row % 2 == 0 ? 0.75 : 1.25);
        Arrays.fill(positions, NONE);
        positions[0] = -36_000;
        Resampler resampler = Resampler.builder(RATE, RATE)
                .quality(Quality.BEST)
                .curve(SpeedCurve.of(times, speeds, positions))
                .build();
        double[] out = resampler.processAll(Tones.sine(6000, 0.4));
        assertThat(Tones.errorDb(out, Tones.sineAt(8000, frame -> 0.75 * frame, 0.4)))
                .isLessThan(-160);
    }
}
