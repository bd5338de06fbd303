package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of fault that users of other resamplers have reported. */
class ReportedFaultsTest {
    @ParameterizedTest
    @CsvSource({
        "12499, 12499, 15001, 15001",
        "96000, 48000, 44100, 88200",
        "44100, 22050, 44100, 88200",
        "11025, 16007, 44100, 30375",
        "0, 44100, 48000, 0",
        "1, 48000, 8000, 1"
    })
    void lengthIsExact(int frames, int in, int out, int expected) {
        assertThat(Resampler.builder(in, out).build().processAll(new float[frames]))
                .hasSize(expected);
    }

    @Test
    void aSpeedIsReadAsItsShortestDecimal() {
        SpeedCurve curve = SpeedCurve.constant(0.7);
        assertThat(Resampler.builder(8000, 8000).curve(curve).build().processAll(new float[7000]))
                .hasSize(10_000);
        assertThat(Resampler.builder(8000, 8000).curve(curve.inverse()).build().outputLength(10_000))
                .isEqualTo(7000);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 1024})
    void lengthAndSamplesDoNotDependOnTheChannelCount(int channels) {
        float[] interleaved = Tones.noise(1000 * channels, channels);
        float[] out =
                Resampler.builder(10_000, 31_000).channels(channels).build().processAll(interleaved);
        assertThat(out).hasSize(3100 * channels);
        float[] alone = Resampler.builder(10_000, 31_000).build().processAll(lastChannel(interleaved, channels));
        assertThat(lastChannel(out, channels)).isEqualTo(alone);
    }

    private static float[] lastChannel(float[] interleaved, int channels) {
        float[] samples = new float[interleaved.length / channels];
        for (int frame = 0; frame < samples.length; frame++) {
            samples[frame] = interleaved[(frame + 1) * channels - 1];
        }
        return samples;
    }

    @Test
    void theTailIsDelivered() {
        float[] impulse = new float[44_100];
        impulse[44_090] = 1;
        assertThat(Tones.peakOf(Resampler.builder(44_100, 48_000).build().processAll(impulse)))
                .isEqualTo(47_989);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 4097})
    void blockSizeChangesNoBit(int block) {
        float[] noise = Tones.noise(2 * 9000, 3);
        Resampler fixed = Resampler.builder(44_100, 48_000).channels(2).build();
        float[] whole = fixed.processAll(noise);
        assertThat(Streams.inBlocks(fixed, noise, () -> block, () -> block)).isEqualTo(whole);

        Resampler live =
                Resampler.builder(48_000, 48_000).channels(2).speedRange(0.5, 2).build();
        live.rampSpeed(1.9, 3000);
        whole = live.processAll(noise);
        live.reset();
        live.rampSpeed(1.9, 3000);
        assertThat(Streams.inBlocks(live, noise, () -> block, () -> block)).isEqualTo(whole);
    }

    @Test
    void anImpulseComesOutWithinTheLatency() {
        for (Resampler.Builder builder : List.of(
                Resampler.builder(44_100, 48_000),
                Resampler.builder(48_000, 7_001),
                Resampler.builder(44_100, 48_000).lowLatency(true),
                Resampler.builder(48_000, 16_000).phase(Phase.MINIMUM),
                Resampler.builder(48_000, 48_000).speedRange(0.5, 1.5))) {
            Resampler resampler = builder.build();
            int longest = 0;
            for (int at = 0; at < 6000; at += 397) {
                longest = Math.max(longest, framesUntilPeak(resampler, at));
            }
            assertThat(longest).isBetween(resampler.latency() / 2, resampler.latency());
        }
    }

    /** Feeds an impulse a frame at a time, and counts the frames fed after it until its peak is out. */
    static int framesUntilPeak(Resampler resampler, int at) {
        float[] impulse = new float[at + 2 * resampler.latency() + 100];
        impulse[at] = 1;
        resampler.reset();
        int peak = Tones.peakOf(resampler.processAll(impulse));
        FloatBuffer in = FloatBuffer.wrap(impulse);
        FloatBuffer out = FloatBuffer.allocate(8 * impulse.length);
        while (out.position() <= peak) {
            resampler.process(in.limit(in.position() + 1), out);
        }
        return in.position() - 1 - at;
    }

    @Test
    void equalRatesCopyTheSamples() {
        double[] samples = {0.1, Math.PI, Double.MIN_VALUE, -0.0, 1e300};
        SpeedCurve flat =
                SpeedCurve.of(new double[] {-2, 0, 2}, new double[] {3, 1, 1}, new double[] {Double.NaN, 0, 2});
        assertThat(Resampler.builder(44_100, 44_100).build().processAll(samples))
                .isEqualTo(samples);
        assertThat(Resampler.builder(8000, 8000).curve(flat.inverse()).build().processAll(samples))
                .isEqualTo(samples);
        short[] extremes = {Short.MIN_VALUE, -1, 0, Short.MAX_VALUE};
        assertThat(Resampler.builder(8000, 8000).channels(2).build().processAll(extremes))
                .isEqualTo(extremes);
    }

    @Test
    void predictionsAreExactInARamp() {
        Resampler resampler =
                Resampler.builder(48_000, 48_000).speedRange(0.2, 1).build();
        for (int block = 0; block < 100; block++) {
            if (block % 50 == 0) {
                resampler.rampSpeed(block == 0 ? 0.2 : 1, 4800);
            }
            int needed = (int) resampler.inputFramesNeeded(100);
            assertThat(needed == 0 || resampler.outputFramesFor(needed - 1) < 100)
                    .isTrue();
            long predicted = resampler.outputFramesFor(needed);
            FloatBuffer out = FloatBuffer.allocate(1000);
            resampler.process(FloatBuffer.allocate(needed), out);
            assertThat((long) out.position()).isEqualTo(predicted).isGreaterThanOrEqualTo(100);
        }
    }

    @Test
    void aJumpToSpeed64On32ChannelsIsRight() {
        double frequency = 0.003;
        double[] tone = Tones.sine(60_000, frequency);
        DoubleBuffer in = DoubleBuffer.allocate(32 * tone.length);
        for (int i = 0; i < in.capacity(); i++) {
            in.put(i, tone[i / 32]);
        }
        Resampler resampler =
                Resampler.builder(48_000, 48_000).channels(32).speedRange(1, 64).build();
        DoubleBuffer out = DoubleBuffer.allocate(32 * 1700);
        resampler.process(in, out.limit(32 * 1000));
        resampler.setSpeed(64);
        resampler.process(in, out.limit(32 * 1700));
        assertThat(out.hasRemaining()).isFalse();
        double[] last = new double[1700];
        Arrays.setAll(last, frame -> out.get(32 * frame + 31));
        double[] exact = Tones.sineAt(1700, frame -> frame < 1000 ? frame : 1000 + 64 * (frame - 1000), frequency);
        assertThat(Tones.errorDb(last, exact, 300, 1000)).isLessThan(-120);
        // The corner itself is not band-limited, so only its ringing is bounded.
        assertThat(Arrays.stream(last).map(Math::abs).max().orElseThrow()).isLessThan(0.55);
        assertThat(Tones.errorDb(last, exact, 1200, 1700)).isLessThan(-120);
    }

    @Test
    void aToneFadesOutAtNyquistAsTheSpeedRises() {
        Resampler resampler = Resampler.builder(48_000, 48_000).speedRange(1, 2).build();
        resampler.rampSpeed(2, 48_000);
        double[] out = resampler.processAll(Tones.sine(80_000, 18_000.0 / 48_000));
        double[] exact = Tones.sineAt(out.length, frame -> frame + frame * (double) frame / 96_000, 0.375);
        // 18 kHz reaches 0.91 of Nyquist at speed 1.213, and Nyquist at 1.333.
        assertThat(Tones.errorDb(out, exact, 500, 10_000)).isLessThan(-120);
        assertThat(Tones.errorDb(out, new double[out.length], 16_100, 47_000)).isLessThan(-130);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, 0, -1, 2.5, Double.POSITIVE_INFINITY})
    void aRefusedSpeedChangesNothing(double speed) {
        float[] noise = Tones.noise(4000, 5);
        Resampler resampler =
                Resampler.builder(48_000, 48_000).speedRange(0.5, 2).build();
        resampler.rampSpeed(0.7, 3000);
        float[] undisturbed = resampler.processAll(noise);
        resampler.reset();

        resampler.rampSpeed(0.7, 3000);
        FloatBuffer in = FloatBuffer.wrap(noise);
        FloatBuffer out = FloatBuffer.allocate(undisturbed.length);
        resampler.process(in.limit(1500), out);
        in.limit(noise.length);
        DoubleBuffer speeds = DoubleBuffer.wrap(new double[] {1, 1, speed});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> resampler.setSpeed(speed))
                .withMessage("speed " + speed + " is outside this resampler's range, 0.5 to 2.0");
        assertThatIllegalArgumentException().isThrownBy(() -> resampler.rampSpeed(speed, 10));
        assertThatIllegalArgumentException().isThrownBy(() -> resampler.rampSpeed(1, -1));
        assertThatIllegalArgumentException().isThrownBy(() -> resampler.process(in, out, speeds));
        assertThat(speeds.position()).isZero();
        resampler.process(in, out);
        assertThat(resampler.flush(out)).isTrue();
        assertThat(out.array()).isEqualTo(undisturbed);
    }

    @Test
    void predictedLengthDoesNotWrapAt32Bits() {
        assertThat(Resampler.builder(48_000, 16_000).build().outputLength((1L << 31) + 1))
                .isEqualTo(715_827_883);
    }

    @Test
    @Tag("slow")
    void aStreamPast32BitsKeepsItsLengthAndItsPhase() {
        for (double rate : new double[] {16_000, 16_001}) {
            Resampler resampler = Resampler.builder(48_000, rate).build();
            DoubleBuffer in = DoubleBuffer.wrap(Tones.sine(1 << 16, 1.0 / 64));
            DoubleBuffer out = DoubleBuffer.allocate(1 << 16);
            long frames = 0;
            for (int block = 0; block < 1 << 15; block++) {
                resampler.process(in.clear(), out.clear());
                frames += out.position();
            }
            long first = frames - out.position();
            long cycle = 64 * (long) rate;
            double[] exact = Tones.sineAt(10_000, frame -> (first + frame) * 48_000 % cycle / rate, 1.0 / 64);
            assertThat(Tones.errorDb(out.array(), exact, 0, 10_000)).isLessThan(-120);
            resampler.process(in.clear().limit(1), out.clear());
            assertThat(resampler.flush(out)).isTrue();
            assertThat(frames + out.position()).isEqualTo(rate == 16_000 ? 715_827_883 : 715_872_623);
        }
    }

    @Test
    void overshootSaturatesAndIsCounted() {
        short[] square = new short[4410];
        double[] exact = new double[square.length];
        for (int i = 0; i < square.length; i++) {
            square[i] = i / 50 % 2 == 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
            exact[i] = square[i] / 32_768.0;
        }
        Resampler resampler = Resampler.builder(44_100, 48_000).build();
        double[] unclipped = resampler.processAll(exact);
        short[] out = resampler.processAll(square);
        long over = 0;
        for (int i = 0; i < out.length; i++) {
            double rounded = Math.rint(unclipped[i] * 32_768);
            assertThat((double) out[i]).isEqualTo(Math.max(-32_768, Math.min(32_767, rounded)) + 0.0);
            over += rounded > 32_767 || rounded < -32_768 ? 1 : 0;
        }
        assertThat(resampler.clippedSamples()).isEqualTo(over).isPositive();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, 3e38})
    void oneBadSampleIsCountedAndGoneAfterAFilterLength(double bad) {
        double[] tone = Tones.sine(6000, 0.02);
        tone[2205] = bad;
        Resampler resampler = Resampler.builder(44_100, 48_000).build();
        double[] out = resampler.processAll(tone);
        double[] exact = Tones.sineAt(out.length, frame -> frame * 44_100.0 / 48_000, 0.02);
        assertThat(resampler.nonFiniteSamples()).isEqualTo(1);
        assertThat(Tones.errorDb(out, exact, 500, 2280)).isLessThan(-120);
        assertThat(Tones.errorDb(out, exact, 2520, 6000)).isLessThan(-120);
    }
}
