package dev.varispeed.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.Kernels;
import dev.varispeed.plan.Job;
import dev.varispeed.time.FixedTrack;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Ratio;
import dev.varispeed.time.Track;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What lets a stream change kernels at any moment, and makes its output the same on every machine. */
class SameBitsTest {
    private static final int[] RATES = {8_000, 16_007, 22_050, 24_000, 32_000, 44_100, 48_000, 48_510, 96_000};

    @Property(seed = "7", tries = 40, shrinking = ShrinkingMode.OFF)
    void scalarAndVectorKernelsGiveTheSameBits(@ForAll long seed) {
        assertThat(anyStream(seed, KernelChoice.fastest())).isEqualTo(anyStream(seed, KernelChoice.scalar()));
    }

    private static double[] anyStream(long seed, Kernels kernels) {
        SplittableRandom random = new SplittableRandom(seed);
        int from = RATES[random.nextInt(RATES.length)];
        int to = RATES[random.nextInt(RATES.length)];
        double topSpeed = new double[] {1, 1, 1, 1.01, 2, 9}[random.nextInt(6)];
        Track track = topSpeed == 1 ? new FixedTrack(Ratio.of(from, to)) : new LiveTrack(from, to, 1, topSpeed);
        int terms = 1 + random.nextInt(6);
        PolynomialKernel own = new PolynomialKernel(
                1, terms, random.doubles(terms * random.nextInt(1, 30), -1, 1).toArray());
        int channels = 1 + random.nextInt(2);
        boolean doubles = random.nextInt(3) == 0;
        Job job = new Job(
                track,
                channels,
                0.8,
                doubles ? 140 : 96,
                random.nextInt(4) == 0 ? own : null,
                random.nextBoolean(),
                false,
                random.nextBoolean());
        Engine<?> engine = Engine.create(job, doubles, kernels.floats(), kernels.doubles());
        if (topSpeed > 1) {
            engine.ramp(topSpeed, 300);
        }
        double[] in = random.doubles(1500L * channels, -1, 1).toArray();
        double[] out = new double[(int) engine.outputLengthFor(1500) * channels];
        SampleCursor[] input = {new SampleCursor()};
        SampleCursor[] output = {new SampleCursor()};
        input[0].open(in, 0, in.length);
        output[0].open(out, 0, out.length);
        engine.process(input, output, null);
        assertThat(engine.flush(output, null)).isTrue();
        return out;
    }
}
