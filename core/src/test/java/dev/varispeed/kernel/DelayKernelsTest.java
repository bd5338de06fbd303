package dev.varispeed.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.math.Cubic;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The twins agree at every length up to a few of the widest vectors. */
class DelayKernelsTest {
    private static final int LONGEST = 70;

    private final DelayKernels<float[]> scalar = KernelChoice.scalar().floatDelay();
    private final DelayKernels<float[]> fastest = KernelChoice.fastest().floatDelay();
    private final Random random = new Random(5);

    private float[] noise(int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextFloat() - 0.5f;
        }
        return values;
    }

    @Test
    void correlationsAreSumsOfProducts() {
        for (int frames = 0; frames <= LONGEST; frames++) {
            float[][] taps = {noise(1 + frames % 9), noise(1 + frames % 9)};
            float[] in = noise(frames + taps[0].length + DelayKernels.PADDING);
            float[][] expected = new float[2][frames];
            for (int n = 0; n < 2 * frames; n++) {
                for (int i = 0; i < taps[0].length; i++) {
                    expected[n % 2][n / 2] += taps[n % 2][i] * in[n / 2 + i];
                }
            }
            for (DelayKernels<float[]> kernels : List.of(scalar, fastest)) {
                float[][] out = new float[2][frames + DelayKernels.PADDING];
                kernels.correlate(taps[0], taps[1], in, out[0], out[1], frames);
                assertThat(Arrays.copyOf(out[0], frames)).containsExactly(expected[0], within(1e-6f));
                assertThat(Arrays.copyOf(out[1], frames)).containsExactly(expected[1], within(1e-6f));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 8, 0",
        "2, 10, 0",
        "1, 8, 0.011",
        "1, 8, -0.057",
        "1, 16, 0.413",
        "3, 8, -0.211",
        "4, 8, 0.029",
        "1, 8, -0.93"
    })
    void mixesAgreeAcrossTheRingsEndAndLeaveOtherElementsAlone(int phases, int terms, double slope) {
        DelayBlock block = new DelayBlock(2 * DelayBlock.PAGE, phases, terms);
        float[] pages = noise(block.ringSize());
        for (int row = 0; row < pages.length; row += DelayBlock.ROW) {
            int nextPage = (row + pages.length / 2) % pages.length;
            System.arraycopy(pages, nextPage, pages, row + DelayBlock.PAGE, DelayKernels.PADDING);
        }
        Cubic delay = new Cubic();
        Cubic gain = new Cubic();
        delay.set(6.3137, slope / phases, slope * 1e-4 / phases, slope * -1e-7 / phases);
        gain.set(0.5, 1e-3, -1e-6, 1e-9);
        for (int frames = 0; frames <= DelayBlock.MAX_FRAMES; frames += frames < LONGEST ? 1 : 17) {
            float[] expected = noise(frames + 6);
            float[] actual = expected.clone();
            int start = frames % 2 * DelayBlock.PAGE - frames / 3;
            block.set(start, delay, 0, gain, 0, frames);
            scalar.mix(pages, block, expected, 3, frames);
            fastest.mix(pages, block, actual, 3, frames);
            assertThat(actual).as("%d frames", frames).containsExactly(expected, within(1e-5f));
        }
    }
}
