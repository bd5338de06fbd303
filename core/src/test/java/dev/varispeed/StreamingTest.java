package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Holds for every chain that the planner can build, so each seed draws another one. */
class StreamingTest {
    private static final double[] RATES = {
        1_000, 8_000, 11_025, 16_007, 22_050, 32_000, 44_100, 48_000, 96_000, 44_056.2
    };

    private static Resampler.Builder anyChain(SplittableRandom random) {
        Resampler.Builder builder = Resampler.builder(
                        RATES[random.nextInt(RATES.length)], RATES[1 + random.nextInt(RATES.length - 1)])
                .channels(1 + random.nextInt(3))
                .quality(new Quality[] {Quality.FAST, Quality.HIGH, Quality.BEST}[random.nextInt(3)])
                .lowLatency(random.nextBoolean())
                .vectorized(random.nextInt(4) > 0);
        return switch (random.nextInt(8)) {
            case 0 -> builder.phase(Phase.MINIMUM);
            case 1 -> builder.filter(OwnFilterTest.anyFilter(random)).stretch(random.nextBoolean());
            default -> builder;
        };
    }

    private static double anySpread(SplittableRandom random) {
        return new double[] {1.01, 1.4, 6}[random.nextInt(3)];
    }

    private static SpeedCurve anyCurve(SplittableRandom random) {
        int rows = 1 + random.nextInt(60);
        double spread = anySpread(random);
        boolean inverse = random.nextBoolean();
        double[] times = new double[rows];
        double[] speeds = new double[rows];
        double[] positions = new double[rows];
        double position = 0;
        for (int row = 0; row < rows; row++) {
            double span = random.nextInt(5) == 0 ? 0 : random.nextDouble(0.01);
            times[row] = row == 0 ? random.nextDouble(-0.02, 0.02) : times[row - 1] + span;
            speeds[row] = Math.pow(spread, random.nextDouble(-1, 1));
            position += row == 0 ? 0.02 * spread : span * (speeds[row] + speeds[row - 1]) / 2;
            positions[row] = Double.NaN;
            if (random.nextInt(12) == 0) {
                position += random.nextDouble(inverse ? 0.04 * spread : -0.1, 0.05 * spread);
                positions[row] = position;
            }
        }
        SpeedCurve curve = SpeedCurve.of(times, speeds, positions);
        return inverse ? curve.inverse() : curve;
    }

    private static int anyBlock(SplittableRandom random) {
        return random.nextInt(new int[] {3, 70, 5000}[random.nextInt(3)]);
    }

    @Property(seed = "1", tries = 250, shrinking = ShrinkingMode.OFF)
    void blocksChangeNoBit(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Resampler.Builder builder = anyChain(random);
        Resampler resampler = (random.nextBoolean() ? builder : builder.curve(anyCurve(random))).build();
        float[] noise = Tones.noise(random.nextInt(9000) * resampler.channels(), seed);
        float[] whole = resampler.processAll(noise);
        assertThat(Streams.inBlocks(resampler, noise, () -> anyBlock(random), () -> anyBlock(random)))
                .isEqualTo(whole);
    }

    @Property(seed = "2", tries = 100, shrinking = ShrinkingMode.OFF)
    void liveChangesDependOnlyOnTheFrameAtWhichTheyAreMade(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double spread = anySpread(random);
        Resampler resampler = anyChain(random).speedRange(1 / spread, spread).build();
        float[] noise = Tones.noise(30_000 * resampler.channels(), seed);
        assertThat(playLive(resampler, noise, spread, seed, 1)).isEqualTo(playLive(resampler, noise, spread, seed, 2));
    }

    private static float[] playLive(
            Resampler resampler, float[] noise, double spread, long changeSeed, long blockSeed) {
        SplittableRandom changes = new SplittableRandom(changeSeed);
        SplittableRandom blocks = new SplittableRandom(blockSeed);
        int channels = resampler.channels();
        resampler.reset();
        FloatBuffer in = FloatBuffer.wrap(noise);
        FloatBuffer out = FloatBuffer.allocate(3000 * channels);
        while (out.position() < out.capacity()) {
            resampler.rampSpeed(Math.pow(spread, changes.nextDouble(-1, 1)), changes.nextInt(2) * changes.nextInt(500));
            int end = Math.min(out.capacity(), out.position() + changes.nextInt(400) * channels);
            while (out.position() < end) {
                out.limit(Math.min(end, out.position() + anyBlock(blocks) * channels));
                resampler.process(Streams.window(in, anyBlock(blocks) * channels), out);
                if (in.position() == in.capacity()) {
                    in.clear();
                }
            }
        }
        return out.array();
    }

    @Property(seed = "3", tries = 150, shrinking = ShrinkingMode.OFF)
    void predictionsAreExact(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Resampler.Builder builder = anyChain(random);
        int kind = random.nextInt(3);
        Resampler resampler = (kind == 0
                        ? builder
                        : kind == 1 ? builder.curve(anyCurve(random)) : builder.speedRange(0.5, 4))
                .build();
        int channels = resampler.channels();
        long fed = 0;
        long delivered = 0;
        for (int block = 0; block < 12; block++) {
            if (kind == 2) {
                resampler.rampSpeed(random.nextDouble(0.5, 4), anyBlock(random));
            }
            int frames = anyBlock(random) / 3;
            int predicted = (int) resampler.outputFramesFor(frames);
            assertThat(resampler.inputFramesNeeded(predicted)).isLessThanOrEqualTo(frames);
            assertThat(resampler.inputFramesNeeded(predicted + 1)).isGreaterThan(frames);
            FloatBuffer in = FloatBuffer.allocate(frames * channels);
            FloatBuffer out = FloatBuffer.allocate((predicted + block % 2) * channels);
            resampler.process(in, out);
            assertThat(in.hasRemaining()).isFalse();
            assertThat(out.position()).isEqualTo(predicted * channels);
            fed += frames;
            delivered += predicted;
        }
        int tail = (int) (resampler.outputLength(fed) - delivered);
        FloatBuffer out = FloatBuffer.allocate((tail + 1) * channels);
        assertThat(resampler.flush(out)).isTrue();
        assertThat(out.position()).isEqualTo(tail * channels);
    }

    @Property(seed = "4", tries = 100, shrinking = ShrinkingMode.OFF)
    void thePositionIsTheCurves(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SpeedCurve curve = anyCurve(random);
        Resampler resampler = Resampler.builder(8000, 11_025)
                .quality(Quality.FAST)
                .curve(curve)
                .build();
        FloatBuffer in = FloatBuffer.allocate(100_000);
        FloatBuffer out = FloatBuffer.allocate(4000);
        while (out.position() < out.capacity()) {
            resampler.process(in, Streams.window(out, random.nextInt(200)));
            double expected = curve.positionAt(out.position() / 11_025.0) * 8000;
            // Before the input's start there is only silence, so where exactly does not matter.
            assertThat(Math.max(0, resampler.position())).isCloseTo(Math.max(0, expected), within(1e-8));
        }
    }
}
