package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnFilterTest {
    private static final Filter LINEAR = Filter.of(1, new double[][] {{0.5, 1}, {0.5, -1}});

    static Filter anyFilter(SplittableRandom random) {
        int terms = 1 + random.nextInt(7);
        double[][] segments = new double[1 + random.nextInt(30)][];
        Arrays.setAll(segments, segment -> random.doubles(terms, -1, 1).toArray());
        double[] fir = random.doubles(1 + random.nextInt(40), -1, 1).toArray();
        return Filter.of(1 + random.nextInt(4), fir, 1 + random.nextInt(3), segments);
    }

    @Test
    void linearInterpolationJoinsTheSamples() {
        double[] out = Resampler.builder(1, 4).filter(LINEAR).build().processAll(new double[] {0, 4, 2});
        assertThat(out).containsExactly(new double[] {0, 1, 2, 3, 4, 3.5, 3, 2.5, 2, 1.5, 1, 0.5}, within(1e-12));
    }

    @Property(seed = "5", tries = 120, shrinking = ShrinkingMode.OFF)
    void theOutputIsTheSumThatDefinesTheFilter(@ForAll long seed, @ForAll boolean stretch, @ForAll boolean vectorized) {
        SplittableRandom random = new SplittableRandom(seed);
        Filter filter = anyFilter(random);
        double[] in = random.doubles(200, -1, 1).toArray();
        // The odd start keeps reading off the seams, where these random kernels are discontinuous.
        SpeedCurve curve = SpeedCurve.of(
                new double[] {0, 1},
                new double[] {random.nextDouble(0.3, 4), random.nextDouble(0.3, 4)},
                new double[] {0.001234567, Double.NaN});
        double[] out = Resampler.builder(100, 100)
                .filter(filter)
                .stretch(stretch)
                .vectorized(vectorized)
                .curve(curve)
                .build()
                .processAll(in);
        for (int frame = 0; frame < out.length; frame++) {
            double position = 100 * curve.positionAt(frame / 100.0);
            double width = stretch ? Math.max(1, curve.speedAt(frame / 100.0)) : 1;
            double exact = 0;
            for (int n = 0; n < in.length; n++) {
                exact += in[n] * filter.valueAt((position - n) / width) / width;
            }
            assertThat(out[frame]).isCloseTo(exact, within(1e-7));
        }
    }

    /** Between them the rates take a polyphase table, the Farrow structure and its transposed form. */
    @Property(seed = "6", tries = 200, shrinking = ShrinkingMode.OFF)
    void everyStructureForAFixedRatioGivesThatSum(
            @ForAll long seed, @ForAll boolean stretch, @ForAll boolean lowLatency) {
        SplittableRandom random = new SplittableRandom(seed);
        Filter filter = anyFilter(random);
        int from = random.nextBoolean() ? 1 + random.nextInt(40) : 1500 + random.nextInt(20_000);
        int to = from <= 40 ? 1 + random.nextInt(40) : 1500 + random.nextInt(8000);
        double[] in = random.doubles(700, -1, 1).toArray();
        double[] out = Resampler.builder(from, to)
                .filter(filter)
                .stretch(stretch)
                .lowLatency(lowLatency)
                .build()
                .processAll(in);
        double width = stretch ? Math.max(1, (double) from / to) : 1;
        for (int frame = 0; frame < out.length; frame += 1 + out.length / 150) {
            double exact = 0;
            for (int n = 0; n < in.length; n++) {
                // A position on a seam belongs to the later segment.
                exact += in[n] * filter.valueAt(((long) frame * from - (long) n * to) / (to * width) + 1e-11) / width;
            }
            assertThat(out[frame]).isCloseTo(exact, within(1e-7));
        }
    }

    /** A filter for the fast preset runs in floats, and one for the best in doubles. */
    @ParameterizedTest
    @CsvSource({"44100, 48000", "44100, 47997.3137", "48000, 16000", "48000, 16000.7", "48000, 3001.1"})
    void roundingStaysFarBelowTheFiltersOwnError(double from, double to) {
        double step = from / to;
        double width = Math.max(1, step);
        double[] in = Tones.sine((int) (200 * width), 0.3 / width);
        for (Quality quality : new Quality[] {Quality.FAST, Quality.HIGH, Quality.BEST}) {
            Filter filter = Filter.farrow(quality);
            double[] out = Resampler.builder(from, to).filter(filter).build().processAll(in);
            double[] exact = new double[out.length];
            for (int frame = 0; frame < out.length; frame++) {
                for (int n = 0; n < in.length; n++) {
                    exact[frame] += in[n] * filter.valueAt((frame * step - n) / width + 1e-12) / width;
                }
            }
            assertThat(Tones.errorDb(out, exact)).isLessThan(-quality.attenuationDb() - 30);
        }
    }

    @Test
    void aFilterAppliesAtEqualRatesToo() {
        Filter average = Filter.of(1, new double[][] {{0.25}, {0.5}, {0.25}});
        assertThat(Resampler.builder(8, 8).filter(average).build().processAll(new double[] {0, 4, 0}))
                .containsExactly(1, 2, 1);
    }

    @Test
    void aFilterWhoseTableWouldBeHugeIsRefused() {
        Filter huge = Filter.of(1024, new double[1 << 20], 1 << 20, new double[][] {{1}});
        assertThatIllegalArgumentException()
                .isThrownBy(Resampler.builder(1, 2).filter(huge)::build)
                .withMessageContaining("limit");
    }
}
