package dev.varispeed.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The twins agree at every length up to a few of the widest vectors. */
class DelayKernelsTest {
    private static final int LONGEST = 70;

    private final DelayKernels scalar = KernelChoice.scalar().delay();
    private final DelayKernels fastest = KernelChoice.fastest().delay();
    private final Random random = new Random(5);

    private float[] noise(int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextFloat() - 0.5f;
        }
        return values;
    }

    @Test
    void correlationsAgree() {
        for (int frames = 0; frames <= LONGEST; frames++) {
            float[] taps = noise(1 + frames % 9);
            float[] in = noise(frames + taps.length + DelayKernels.PADDING);
            float[][] out = new float[2][frames + DelayKernels.PADDING];
            scalar.correlate(taps, in, out[0], frames);
            fastest.correlate(taps, in, out[1], frames);
            assertThat(Arrays.copyOf(out[1], frames)).containsExactly(Arrays.copyOf(out[0], frames), within(1e-6f));

            double[] wideTaps = random.doubles(taps.length).toArray();
            double[] wideIn = random.doubles(in.length).toArray();
            double[][] wide = new double[2][frames + DelayKernels.PADDING];
            scalar.correlate(wideTaps, wideIn, wide[0], frames);
            fastest.correlate(wideTaps, wideIn, wide[1], frames);
            assertThat(Arrays.copyOf(wide[1], frames)).containsExactly(Arrays.copyOf(wide[0], frames), within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 7, 0", "1, 7, 0.011", "1, 1, -0.057", "1, 10, 0.413", "3, 4, -0.211", "4, 2, 0.029", "1, 7, -0.93"})
    void mixesAgreeAcrossTheRingsEndAndLeaveOtherElementsAlone(int phases, int terms, double slope) {
        int ring = 128;
        int stride = ring + DelayKernels.PADDING;
        float[] planes = noise(phases * terms * stride);
        for (int start = 0; start < planes.length; start += stride) {
            System.arraycopy(planes, start, planes, start + ring, DelayKernels.PADDING);
        }
        DelayRun run = new DelayRun(planes, phases, terms, ring, stride);
        for (int frames = 0; frames <= LONGEST; frames++) {
            run.start(100 + frames, -7);
            run.drift(0.3137, slope, slope * 1e-3, slope * -1e-6);
            run.gain(0.5, 0.01, -1e-4, 1e-6);
            float[] expected = noise(frames + 6);
            float[] actual = expected.clone();
            scalar.mix(run, expected, 3, frames);
            fastest.mix(run, actual, 3, frames);
            assertThat(actual).as("%d frames", frames).containsExactly(expected, within(1e-5f));
        }
    }
}
