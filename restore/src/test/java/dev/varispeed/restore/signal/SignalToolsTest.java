package dev.varispeed.restore.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.restore.Recording;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SignalToolsTest {
    private static final class Stereo implements AudioSource {
        private final Recording recording;

        Stereo(float[] samples, double rate) {
            recording = Recording.of(samples, rate, 2);
        }

        @Override
        public double rate() {
            return recording.rate();
        }

        @Override
        public int channels() {
            return 2;
        }

        @Override
        public Pass open() throws IOException {
            Recording.Reader reader = recording.open();
            return new Pass() {
                @Override
                public int read(float[] block) throws IOException {
                    return reader.read(block);
                }

                @Override
                public void close() {}
            };
        }
    }

    @Property(seed = "6", tries = 10)
    void channelsInEitherPolarityAddUp(@ForAll boolean opposed, @ForAll @IntRange(min = 1, max = 9) int tenths)
            throws IOException {
        float[] stereo = new float[40_000];
        for (int frame = 0; frame < stereo.length / 2; frame++) {
            stereo[2 * frame] = (float) Math.sin(0.2 * frame);
            stereo[2 * frame + 1] = stereo[2 * frame] * tenths / (opposed ? -10 : 10);
        }
        float[] mono = MonoReader.ofInPhaseMix(new Stereo(stereo, 8000), 8000).readAll();

        for (int i = 0; i < mono.length; i += 7) {
            assertThat((double) mono[i]).isCloseTo((0.5 + tenths / 20.0) * Math.sin(0.2 * i), within(1e-6));
        }
    }

    @Property(seed = "6", tries = 20)
    void monoReaderKeepsTimeAndLengthAndRejectsAliases(
            @ForAll @IntRange(min = 2, max = 9) int factor, @ForAll @IntRange(min = 3000, max = 20_000) int frames)
            throws IOException {
        float[] stereo = new float[2 * frames];
        for (int frame = 0; frame < frames; frame++) {
            stereo[2 * frame] = (float) (2 * Math.sin(2 * Math.PI * 0.3 * frame / factor));
            stereo[2 * frame + 1] = (float) Math.sin(2 * Math.PI * 0.65 * frame / factor);
        }
        float[] mono = MonoReader.ofMix(new Stereo(stereo, 1000 * factor), 1000).readAll();

        assertThat(mono).hasSize((frames + factor - 1) / factor);
        // The filter rings for 40 samples where the tones start and stop.
        for (int i = 40; i < mono.length - 40; i += 7) {
            assertThat((double) mono[i]).isCloseTo(Math.sin(2 * Math.PI * 0.3 * i), within(1e-4));
        }
    }

    @Property(seed = "6", tries = 30)
    void bandedSolutionSatisfiesItsEquations(
            @ForAll @IntRange(min = 1, max = 30) int size, @ForAll @IntRange(max = 5) int reach) {
        Random random = new Random(size);
        BandedSystem system = new BandedSystem(size, reach);
        double[] solution = random.doubles(size).toArray();
        double[] rightSide = new double[size];
        for (int row = 0; row < size; row++) {
            for (int column = Math.max(0, row - reach); column <= row; column++) {
                double value = random.nextDouble() + (row == column ? 2 * reach + 1 : 0);
                system.add(row, column, value);
                rightSide[row] += value * solution[column];
                rightSide[column] += row == column ? 0 : value * solution[row];
            }
        }

        assertThat(system.solve(rightSide)).containsExactly(solution, within(1e-12));
    }

    @Test
    void lowPassKeepsSlowChangeInPlaceAcrossItsBlocks() {
        double[] values = new double[5000];
        Arrays.setAll(values, i -> 1000 + Math.sin(0.1 * i) + Math.sin(1.5 * i));
        double[] slow = Series.lowPass(values, 0.05, 0.1);

        for (int i = 100; i < 4900; i++) {
            assertThat(slow[i]).isCloseTo(1000 + Math.sin(0.1 * i), within(1e-3));
        }
    }

    @Test
    void quantilesInterpolateAndIgnoreOutliers() {
        assertThat(Medians.quantile(new double[] {30, 10, 20}, 0.75)).isEqualTo(25);
        assertThat(Medians.running(new double[] {1, 1, 99, 1, 1}, 1)).containsOnly(1);
    }
}
