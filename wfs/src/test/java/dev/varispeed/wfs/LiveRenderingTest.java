package dev.varispeed.wfs;

import static dev.varispeed.wfs.Rig.RATE;
import static dev.varispeed.wfs.Rig.SOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Quality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveRenderingTest {
    private static final Layout RING = Layout.circle(12, 1);

    private static float[] noise(Random random, int frames) {
        float[] samples = new float[frames];
        for (int n = 0; n < frames; n++) {
            samples[n] = random.nextFloat() - 0.5f;
        }
        return samples;
    }

    @ParameterizedTest
    @EnumSource
    void aSourceMovedFromAnotherThreadGlidesToRestAtItsTarget(Source.Kind kind) throws InterruptedException {
        double reach = kind == Source.Kind.FOCUSED ? 0.25 : 2;
        LivePosition position = new LivePosition(new Point(reach, reach), 10, 10);
        WfsRenderer renderer = new WfsRenderer(Rig.bare(RING), RATE, List.of(Source.of(kind, position)));
        double[][] in = new double[1][72_000];
        Arrays.fill(in[0], 1);
        double[][] out = new double[12][in[0].length];
        renderer.process(in, out, 4800);
        Thread mover = new Thread(() -> position.moveTo(-reach, -reach / 2));
        mover.start();
        mover.join();
        renderer.process(in, out, in[0].length);

        WaveField settled =
                Rig.bare(RING).field(List.of(Rig.still(kind, -reach, -reach / 2)), 0, SOUND / (2 * Math.PI));
        double loudest = Arrays.stream(out).mapToDouble(Rig::peak).max().orElseThrow();
        for (int channel = 0; channel < 12; channel++) {
            double[] gain = out[channel];
            assertThat(gain[gain.length - 1]).isCloseTo(settled.driveOf(channel), within(1e-4));
            for (int n = 1; n < gain.length; n++) {
                out[channel][n - 1] = gain[n] - gain[n - 1];
            }
            assertThat(Rig.peak(Arrays.copyOf(gain, gain.length - 1))).isLessThan(0.01 * loudest);
        }
    }

    @Test
    void aFarTargetIsApproachedAtTheTopSpeedWithItsDopplerShift() {
        LivePosition position = new LivePosition(new Point(0, -40), 50, 30);
        WfsRenderer renderer =
                new WfsRenderer(Rig.bare(Layout.line(1, 0.2)), RATE, List.of(Source.of(Source.Kind.POINT, position)));
        position.moveTo(0, -1);
        double[][] in = new double[1][48_000];
        Arrays.setAll(in[0], n -> Rig.tone(10_000).applyAsDouble(n / RATE));
        double[][] out = new double[1][48_000];
        renderer.process(in, out, 48_000);
        int cycles = 0;
        for (int n = 24_000; n < 48_000; n++) {
            cycles += out[0][n - 1] < 0 && out[0][n] >= 0 ? 1 : 0;
        }
        assertThat(2.0 * cycles).isCloseTo(10_000 * SOUND / (SOUND - 30), within(3.0));
    }

    @Property(seed = "3", tries = 12)
    void wildTargetsAndAnyBlocksGiveBoundedOutput(@ForAll long seed, @ForAll Source.Kind kind) {
        Random random = new Random(seed);
        LivePosition position = new LivePosition(new Point(0, 0), 1 + random.nextInt(20), 1 + random.nextInt(320));
        WfsSettings settings = new WfsSettings(random.nextBoolean() ? RING : Layout.line(6, 0.2));
        if (random.nextBoolean()) {
            settings.preDelay(random.nextDouble() * 0.02);
        }
        WfsRenderer renderer = new WfsRenderer(settings, RATE, List.of(Source.of(kind, position)));
        float[][] out = new float[settings.layout().channels()][700];
        float loudest = 0;
        for (int block = 0; block < 50; block++) {
            position.moveTo(random.nextGaussian() * random.nextInt(30), random.nextGaussian() * random.nextInt(30));
            int frames = random.nextInt(700);
            renderer.process(new float[][] {noise(random, frames)}, out, frames);
            for (float[] channel : out) {
                for (float sample : channel) {
                    loudest = Math.max(loudest, Math.abs(sample));
                }
            }
        }
        assertThat(loudest).isLessThan(30);
    }

    @Test
    void slowAndOversampledSourcesAddUpWhateverTheBlocks() {
        List<Source> sources = List.of(
                Source.of(Source.Kind.POINT, Rig.path(0, 3, 0, 1, 3, 4)),
                Source.of(Source.Kind.POINT, Rig.path(0, -10, 3, 1, 140, 3)).gainDb(-6));
        double[][] slow = Rig.render(Rig.bare(RING), sources.get(0), Rig.tone(3000), 0.15);
        double[][] fast = Rig.render(Rig.bare(RING), sources.get(1).gainDb(0), Rig.tone(3000), 0.15);
        WfsRenderer renderer = new WfsRenderer(Rig.bare(RING), RATE, sources);
        Random random = new Random(1);
        float[][] out = new float[12][100];
        double worst = 0;
        for (int done = 0; done < 7000; ) {
            float[] in = new float[1 + random.nextInt(100)];
            for (int n = 0; n < in.length; n++) {
                in[n] = (float) Rig.tone(3000).applyAsDouble((done + n) / RATE);
            }
            renderer.process(new float[][] {in, in}, out, in.length);
            for (int n = Math.max(0, renderer.latency() - done); n < in.length; n++) {
                int frame = done + n - renderer.latency();
                worst = Math.max(worst, Math.abs(out[1][n] - slow[1][frame] - 0.5011872 * fast[1][frame]));
            }
            done += in.length;
        }
        assertThat(worst).isLessThan(1e-5 * Rig.peak(slow[1]));
    }

    @Test
    void oneNotANumberDoesNotPoisonThePrefilter() {
        WfsRenderer renderer =
                new WfsRenderer(new WfsSettings(RING), RATE, List.of(Rig.still(Source.Kind.POINT, 2, 0)));
        double[][] in = new double[1][1000];
        in[0][3] = Double.NaN;
        double[][] out = new double[12][1000];
        renderer.process(in, out, 1000);
        assertThat(Rig.peak(out[0])).isZero();
        assertThat(renderer.nonFiniteSamples()).isEqualTo(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> renderer.process(in, new double[11][1000], 1000))
                .withMessageContaining("12 channels");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void manySourcesAreTheSumOfEachAloneAndTheSameOnAnyThreads(boolean doubles) {
        Random random = new Random(5);
        List<Source> sources = new ArrayList<>();
        float[][] in = new float[50][];
        for (int source = 0; source < in.length; source++) {
            // One section's source is fast enough to be oversampled.
            double speed = source == 20 ? 250 : 3;
            sources.add(Source.of(Source.Kind.POINT, Rig.path(0, -2, 2 + 0.02 * source, 4 / speed, 2, 3)));
            in[source] = noise(random, 1500);
        }
        in[49][7] = Float.NaN;
        WfsSettings settings = new WfsSettings(RING).quality(doubles ? Quality.of(0.5, 160) : Quality.FAST);
        float[][] alone = new float[12][1500];
        float[][] sum = new float[12][1500];
        WfsRenderer together = new WfsRenderer(settings, RATE, sources);
        for (int source = 0; source < in.length; source++) {
            // The fast source stays, silent, so that the latency is the same.
            new WfsRenderer(settings, RATE, List.of(sources.get(source), sources.get(20)))
                    .process(new float[][] {in[source], new float[1500]}, alone, 1500);
            for (int n = 0; n < 12 * 1500; n++) {
                sum[n / 1500][n % 1500] += alone[n / 1500][n % 1500];
            }
        }
        float[][] out = new float[12][1500];
        together.process(in, out, 1500);
        assertThat(together.oversampling()).isGreaterThan(1);
        assertThat(sum[3]).isNotEqualTo(new float[1500]);
        for (int channel = 0; channel < 12; channel++) {
            assertThat(out[channel]).containsExactly(sum[channel], within(1e-5f));
        }
        for (int threads : new int[] {2, 5}) {
            WfsRenderer shared = new WfsRenderer(settings.threads(threads), RATE, sources);
            shared.process(in, alone, 1500);
            assertThat(alone).isDeepEqualTo(out);
            assertThat(shared.nonFiniteSamples()).isOne();
        }
    }
}
