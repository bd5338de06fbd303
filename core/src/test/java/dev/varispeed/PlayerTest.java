package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Players against closed forms. Frequencies are shares of the source's Nyquist frequency. */
class PlayerTest {
    private static final int RATE = 48_000;

    private static PreparedAudio prepare(Quality quality, int frames, DoubleUnaryOperator signal) {
        double[] samples = new double[frames];
        Arrays.setAll(samples, signal::applyAsDouble);
        return PreparedAudio.builder(RATE, 1).quality(quality).build(samples);
    }

    private static DoubleUnaryOperator tone(double share) {
        return position -> Math.sin(Math.PI * share * position + 1);
    }

    private static double[] read(Player player, int frames) {
        DoubleBuffer out = DoubleBuffer.allocate(frames * player.audio().channels());
        player.read(out);
        return out.array();
    }

    /** Relative to a full-scale tone. */
    private static double errorDb(double[] heard, DoubleUnaryOperator exact) {
        double sum = 0;
        for (int n = 0; n < heard.length; n++) {
            sum += Math.pow(heard[n] - exact.applyAsDouble(n), 2);
        }
        return 10 * Math.log10(2 * sum / heard.length);
    }

    static Stream<Quality> qualities() {
        return Stream.of(Quality.FAST, Quality.HIGH, Quality.BEST, Quality.of(0.3, 60));
    }

    private static double promisedErrorDb(Quality quality) {
        return quality.equals(Quality.FAST) ? -90 : 10 - quality.attenuationDb();
    }

    @ParameterizedTest
    @MethodSource("qualities")
    void aRampThroughAStopIntoReverseKeepsThePromise(Quality quality) {
        for (double share : new double[] {0.04, quality.passband() / 1.5}) {
            Player player = prepare(quality, 30_000, tone(share)).newPlayer(RATE);
            player.seek(12_000.25);
            player.setSpeed(1.5);
            player.rampSpeed(-1.5, 12_000);
            DoubleUnaryOperator position = n -> 12_000.25 + (n < 12_000 ? n * (1.5 - n / 8000) : 1.5 * (12_000 - n));
            assertThat(errorDb(read(player, 14_000), tone(share).compose(position)))
                    .isLessThan(promisedErrorDb(quality));
            assertThat(player.position()).isCloseTo(9000.25, within(1e-9));
            assertThat(player.speed()).isEqualTo(-1.5);
        }
    }

    @ParameterizedTest
    @MethodSource("qualities")
    void atEverySpeedThePassbandIsKeptAndWhatWouldAliasIsNot(Quality quality) {
        Random random = new Random(1);
        for (int trial = 0; trial < 14; trial++) {
            double speed = (trial % 2 == 0 ? 1 : -1) * Math.pow(2, (trial + random.nextDouble()) * 4 / 14);
            double nyquist = 1 / Math.abs(speed);
            double[] shares = {quality.passband() * nyquist, nyquist, random.nextDouble(nyquist, 1)};
            int frames = (int) (4000 * Math.abs(speed));
            for (double share : shares) {
                Player player = prepare(quality, frames, tone(share)).newPlayer(RATE);
                double start = frames / 2.0 - 700 * speed;
                player.seek(start);
                player.setSpeed(speed);
                boolean passes = share < nyquist;
                assertThat(errorDb(read(player, 1400), n -> passes ? tone(share).applyAsDouble(start + speed * n) : 0))
                        .as("%s at speed %s", share, speed)
                        .isLessThan(passes ? promisedErrorDb(quality) : -quality.attenuationDb());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.34, 0.5, 0.75, 0.99})
    void atThreeTimesBackwardATonePastNyquistIsGone(double share) {
        Player player = prepare(Quality.HIGH, 30_000, tone(share)).newPlayer(RATE);
        player.seek(25_000);
        player.setSpeed(-3);
        assertThat(errorDb(read(player, 6000), n -> 0)).isLessThan(-130);
    }

    @ParameterizedTest
    @CsvSource({"0.91, 0.13", "0.91, -0.61", "0.5, 0.031", "0.93, 0.27", "0.99, 0.4"})
    void slowSpeedsMakeNoImages(double share, double speed) {
        Player player = prepare(Quality.HIGH, 20_000, tone(share)).newPlayer(RATE);
        player.seek(10_000);
        player.setSpeed(speed);
        double[] heard = read(player, 8000);
        // A tone in the transition band may come out at any level.
        DoubleUnaryOperator exact = n -> tone(share).applyAsDouble(10_000 + speed * n);
        double gain = IntStream.range(0, 8000)
                        .mapToDouble(n -> heard[n] * exact.applyAsDouble(n))
                        .sum()
                / IntStream.range(0, 8000)
                        .mapToDouble(n -> Math.pow(exact.applyAsDouble(n), 2))
                        .sum();
        assertThat(errorDb(heard, n -> gain * exact.applyAsDouble(n))).isLessThan(-130);
    }

    @ParameterizedTest
    @CsvSource({"44100, 1, 1", "8000, -2, 1", "192000, 7, 1", "750, 16, 1", "48000, 1.9, 2", "44100, 2.5, 2"})
    void speedIsRelativeToTheSoundsOwnRate(double outputRate, double speed, double prefiltered) {
        double step = speed * RATE / outputRate;
        double share = 0.9 / Math.max(1, Math.abs(step));
        double[] samples = new double[2 * (int) (1600 * Math.max(4, Math.abs(step)))];
        Arrays.setAll(samples, i -> tone(share).applyAsDouble(i >> 1) * (i % 2 == 0 ? 1 : -0.5));
        Player player = PreparedAudio.builder(RATE, 2)
                .prefilterUpTo(prefiltered)
                .build(samples)
                .newPlayer(outputRate);
        player.seek(samples.length / 4.0);
        player.setSpeed(speed);
        assertThat(errorDb(
                        read(player, 200),
                        i -> tone(share).applyAsDouble(samples.length / 4.0 + step * Math.floor(i / 2))
                                * (i % 2 == 0 ? 1 : -0.5)))
                .isLessThan(-120);
    }

    @Test
    void oneSpeedAFrameIsLinearInBetween() {
        Player player = prepare(Quality.HIGH, 20_000, tone(0.3)).newPlayer(RATE);
        double[] speeds = new double[6000];
        Arrays.setAll(speeds, n -> 3 * Math.sin(n * 0.002 + 1));
        double[] positions = new double[speeds.length];
        Arrays.setAll(positions, n -> n == 0 ? 9000.5 : positions[n - 1] + (speeds[n - 1] + speeds[n]) / 2);
        player.seek(9000.5);
        DoubleBuffer out = DoubleBuffer.allocate(7000);
        player.read(out, DoubleBuffer.wrap(speeds, 0, 1001));
        player.read(out, DoubleBuffer.wrap(speeds, 1001, 4999));
        assertThat(out.position()).isEqualTo(6000);
        assertThat(errorDb(Arrays.copyOf(out.array(), 6000), n -> tone(0.3).applyAsDouble(positions[(int) n])))
                .isLessThan(-120);
        assertThat(player.speed()).isEqualTo(speeds[5999]);
        assertThat(player.position()).isCloseTo(positions[5999] + speeds[5999], within(1e-9));
    }

    @Test
    void outsideTheSoundThereIsSilenceAndThePositionGoesOn() {
        Player player = prepare(Quality.HIGH, 100, position -> 1).newPlayer(RATE);
        player.seek(-10);
        double[] heard = read(player, 200);
        assertThat(Arrays.copyOf(heard, 10)).containsOnly(0);
        assertThat(Arrays.copyOfRange(heard, 110, 200)).containsOnly(0);
        assertThat(heard[60]).isCloseTo(1, within(0.02));
        assertThat(player.position()).isEqualTo(190);
        assertThat(read(PreparedAudio.of(new float[0], RATE, 2).newPlayer(RATE), 9))
                .containsOnly(0);
    }

    @Test
    void aSeekCrossFadesEvenWhenAnotherIsUnderWay() {
        Player player = prepare(Quality.HIGH, 20_000, tone(0.01)).newPlayer(RATE);
        player.seek(5000);
        DoubleBuffer out = DoubleBuffer.allocate(2000);
        for (int seek = 0; seek < 5; seek++) {
            player.read(out.limit(100 * seek + 100));
            player.seek(6000.5 + 1033 * seek, 400);
        }
        assertThat(player.position()).isEqualTo(10_132.5);
        player.read(out.limit(2000));
        for (int n = 1; n < 2000; n++) {
            assertThat(out.get(n) - out.get(n - 1)).isCloseTo(0, within(0.01 * Math.PI + 0.01));
        }
        assertThat(errorDb(
                        Arrays.copyOfRange(out.array(), 900, 2000),
                        n -> tone(0.01).applyAsDouble(10_532.5 + n)))
                .isLessThan(-120);
    }

    static Stream<Arguments> loops() {
        return Stream.of(0.7, 1.0, -1.3, 2.7, -9.0)
                .flatMap(speed -> Stream.of(
                        Arguments.of("the whole sound", 5000, 0.0, 5000.0, 111, speed),
                        Arguments.of("up to the end", 5000, 1234.0, 5000.0, 80, speed),
                        Arguments.of("one cycle", 50, 0.0, 50.0, 1, speed),
                        Arguments.of("fractional", 9000, 1000.3, 7654.71, 200, speed),
                        Arguments.of("fractional from the start", 3000, 0.0, 1000.5, 30, speed),
                        Arguments.of("fractional to the end", 3000, 999.83, 3000.0, 70, speed),
                        Arguments.of("one fractional cycle", 110, 0.0, 109.09, 1, speed),
                        Arguments.of("short and fractional", 4000, 2000.3, 2109.39, 3, speed)));
    }

    @ParameterizedTest(name = "{0} at speed {5}")
    @MethodSource("loops")
    void aLoopOfWholePeriodsIsAnEndlessTone(
            String name, int frames, double start, double end, int cycles, double speed) {
        DoubleUnaryOperator tone = tone(2 * cycles / (end - start));
        Player player = prepare(Quality.HIGH, frames, tone).newPlayer(RATE);
        player.setLoop(start, end);
        player.seek(start + 7.5);
        player.setSpeed(speed);
        double[] heard = read(player, 12_000);
        for (int n = 0; n < heard.length; n++) {
            assertThat(heard[n] - tone.applyAsDouble(start + 7.5 + speed * n)).isBetween(-3e-6, 3e-6);
        }
        double turns = (7.5 + speed * 12_000) / (end - start);
        assertThat(player.position()).isCloseTo(start + (turns - Math.floor(turns)) * (end - start), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"0, 3000, 1.7", "0.3, 2998.6, 1.2", "0, 3000, -0.6", "700.25, 2100.9, 3.3", "1000.5, 1040, 0.9"})
    void aPingPongLoopBetweenPeaksIsAnEndlessTone(double start, double end, double speed) {
        double turn = Math.min(end, 2999);
        DoubleUnaryOperator tone = position -> Math.cos(7 * Math.PI * (position - start) / (turn - start));
        Player player = prepare(Quality.HIGH, 3000, tone).newPlayer(RATE);
        player.setPingPongLoop(start, end);
        player.seek(start + 5);
        player.setSpeed(speed);
        assertThat(errorDb(read(player, 9000), n -> tone.applyAsDouble(start + 5 + speed * n)))
                .isLessThan(-120);
        double folded = Math.abs(Math.IEEEremainder(5 + speed * 9000, 2 * (turn - start)));
        assertThat(player.position()).isCloseTo(start + folded, within(1e-8));
    }

    @Test
    void aLoopWhoseEndsDoNotMeetIsBandLimitedLikeItsRepeatsWrittenOut() {
        double[] noise = new Random(3).doubles(6000, -1, 1).toArray();
        for (double speed : new double[] {0.8, 1.5, 5}) {
            Player looped = prepare(Quality.HIGH, 6000, n -> noise[(int) n]).newPlayer(RATE);
            Player written = prepare(Quality.HIGH, 40_000, n -> noise[(int) (n < 1000 ? n : 1000 + (n - 1000) % 4096)])
                    .newPlayer(RATE);
            looped.setLoop(1000, 5096);
            looped.setSpeed(speed);
            written.setSpeed(speed);
            double[] expected = read(written, 6000);
            assertThat(errorDb(read(looped, 6000), n -> expected[(int) n])).isLessThan(-120);
        }
    }

    @Test
    void aReleasedLoopPlaysOnToTheEnd() {
        Player player = prepare(Quality.FAST, 1000, tone(0.1)).newPlayer(RATE);
        player.setLoop(100, 200);
        read(player, 400);
        player.clearLoop();
        assertThat(player.position()).isEqualTo(100);
        read(player, 500);
        player.setLoop(100, 200);
        read(player, 50);
        assertThat(player.position())
                .as("a loop behind the player does not catch it")
                .isEqualTo(650);
    }

    /** Random commands at frames that depend on the seed alone, with the output cut into blocks of up to a length. */
    private static float[] perform(Player player, long seed, int longestBlock) {
        Random commands = new Random(seed);
        Random blocks = new Random(longestBlock);
        FloatBuffer out = FloatBuffer.allocate(2 * 12 * 700);
        for (int command = 0; command < 12; command++) {
            double speed = 16 * Math.pow(commands.nextDouble(-1, 1), 5);
            double place = commands.nextDouble(9000);
            double length = commands.nextDouble(2, commands.nextBoolean() ? 30 : 3000);
            int kind = commands.nextInt(8);
            switch (kind) {
                case 0 -> player.seek(place - 200, commands.nextInt(3) * 500);
                case 1 -> player.setLoop(place, place + length);
                case 2 -> player.setPingPongLoop(place, place + length);
                case 3 -> player.seek(place);
                case 4 -> player.setSpeed(Math.rint(speed));
                default -> player.rampSpeed(speed, commands.nextInt(1500));
            }
            if (kind == 1 || kind == 2) {
                player.seek(place + commands.nextDouble(-100, 100), 300);
            }
            double[] speeds = new double[1 + commands.nextInt(700)];
            Arrays.setAll(speeds, n -> speed * Math.cos(n * 0.003));
            for (int done = 0; done < speeds.length; ) {
                int frames = Math.min(speeds.length - done, 1 + blocks.nextInt(longestBlock));
                out.limit(out.position() + 2 * frames);
                if (kind == 7) {
                    player.read(out, DoubleBuffer.wrap(speeds, done, frames));
                } else {
                    player.read(out);
                }
                assertThat(player.position()).isFinite();
                done += frames;
            }
        }
        return out.array();
    }

    private static PreparedAudio noise(boolean vectorized) {
        return PreparedAudio.builder(44_100, 2)
                .vectorized(vectorized)
                .build(new Random(2).doubles(24_000, -1, 1).toArray());
    }

    @Property(seed = "16", tries = 10)
    void theOutputDependsOnNeitherBlocksNorEarlierNotes(@ForAll long seed) {
        PreparedAudio audio = noise(true);
        Player player = audio.newPlayer(RATE);
        float[] whole = perform(player, seed, 10_000);
        player.reset();
        assertThat(Arrays.mismatch(perform(player, seed, 37), whole)).isEqualTo(-1);
        assertThat(Arrays.mismatch(perform(audio.newPlayer(RATE), seed, 1), whole))
                .isEqualTo(-1);
        assertThat(perform(noise(false).newPlayer(RATE), seed, 100)).containsExactly(whole, within(3e-6f));
    }

    @Test
    void playersShareOneSoundBetweenThreads() {
        PreparedAudio audio = noise(true);
        List<float[]> together = IntStream.range(0, 8)
                .parallel()
                .mapToObj(seed -> perform(audio.newPlayer(RATE), seed, 64))
                .toList();
        for (int seed = 0; seed < 8; seed++) {
            assertThat(together.get(seed)).isEqualTo(perform(audio.newPlayer(RATE), seed, 64));
        }
    }

    @Test
    void aRefusedCallChangesNothing() {
        Player player = noise(true).newPlayer(RATE);
        Player twin = player.audio().newPlayer(RATE);
        for (Player each : List.of(player, twin)) {
            each.setLoop(10, 500.5);
            each.rampSpeed(3, 1000);
            read(each, 333);
        }
        DoubleBuffer speeds = DoubleBuffer.wrap(new double[] {1, 2, Double.NaN});
        FloatBuffer out = FloatBuffer.allocate(6);
        List<Runnable> calls = List.of(
                () -> player.setSpeed(Double.NaN),
                () -> player.setSpeed(-16.001),
                () -> player.rampSpeed(17, 10),
                () -> player.rampSpeed(1, -1),
                () -> player.seek(Double.NaN),
                () -> player.seek(Double.POSITIVE_INFINITY),
                () -> player.seek(5, -1),
                () -> player.setLoop(-1, 10),
                () -> player.setLoop(10, 12_000.5),
                () -> player.setLoop(20, 10),
                () -> player.setPingPongLoop(Double.NaN, 10),
                () -> player.setPingPongLoop(10, Double.NaN),
                () -> player.read(out, speeds),
                () -> player.audio().newPlayer(Double.NaN),
                () -> player.audio().newPlayer(600),
                () -> PreparedAudio.of(new float[3], RATE, 2),
                () -> PreparedAudio.of(new float[2], 0, 2));
        calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
        assertThatThrownBy(() -> player.read(out.asReadOnlyBuffer())).isInstanceOf(ReadOnlyBufferException.class);
        assertThatThrownBy(() -> player.read(new float[5], 0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(out.position() + speeds.position()).isZero();
        float[] heard = new float[2002];
        FloatBuffer expected = FloatBuffer.allocate(2002).position(2);
        player.read(heard, 2, 1000);
        twin.read(expected);
        assertThat(heard).isEqualTo(expected.array());
    }

    @Test
    void theSamplesAreCopiedAndNotANumberIsSilence() {
        float[] samples = new float[100];
        samples[50] = Float.NaN;
        PreparedAudio audio = PreparedAudio.of(samples, RATE, 1);
        Arrays.fill(samples, 1);
        assertThat(read(audio.newPlayer(RATE), 100)).containsExactly(new double[100], within(0.0));
        assertThat(audio.nonFiniteSamples()).isOne();
    }
}
