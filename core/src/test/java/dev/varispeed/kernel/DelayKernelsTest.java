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
    @CsvSource({
        "1, 7, 0",
        "2, 9, 0",
        "1, 7, 0.011",
        "1, 7, -0.057",
        "1, 10, 0.413",
        "3, 7, -0.211",
        "4, 8, 0.029",
        "1, 7, -0.93"
    })
    void mixesAgreeAcrossTheRingsEndAndLeaveOtherElementsAlone(int phases, int terms, double slope) {
        float[] pages = noise(2 * phases * terms * DelayRun.ROW);
        for (int row = 0; row < pages.length; row += DelayRun.ROW) {
            int nextPage = (row + pages.length / 2) % pages.length;
            System.arraycopy(pages, nextPage, pages, row + DelayRun.PAGE, DelayKernels.PADDING);
        }
        DelayRun run = new DelayRun(pages, phases, terms, 0);
        for (int frames = 0; frames <= DelayRun.MAX_FRAMES; frames += frames < LONGEST ? 1 : 17) {
            run.start(frames % 2 * DelayRun.PAGE - frames / 3, -7);
            run.drift(0.3137, slope, slope * 1e-4, slope * -1e-7, 1.04 * Math.abs(slope));
            run.gain(0.5, 1e-3, -1e-6, 1e-9);
            float[] expected = noise(frames + 6);
            float[] actual = expected.clone();
            scalar.mix(run, expected, 3, frames);
            fastest.mix(run, actual, 3, frames);
            assertThat(actual).as("%d frames", frames).containsExactly(expected, within(1e-4f));
        }
    }
}
