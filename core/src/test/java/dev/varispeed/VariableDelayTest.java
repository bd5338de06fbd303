package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class VariableDelayTest {
    private static final Filter LINEAR = Filter.of(1, new double[][] {{0.5, 1}, {0.5, -1}});

    static Stream<Arguments> promises() {
        return Stream.of(
                Arguments.of(Quality.FAST, Filter.farrow(Quality.FAST), -90),
                Arguments.of(Quality.HIGH, Filter.farrow(Quality.HIGH), -120),
                Arguments.of(Quality.BEST, Filter.farrow(Quality.BEST), -160),
                Arguments.of(Quality.of(0.5, 60), Filter.farrow(Quality.of(0.5, 60)), -50),
                Arguments.of(Quality.FAST, Filter.oversampled(Quality.FAST, 2), -90),
                Arguments.of(Quality.HIGH, Filter.oversampled(Quality.HIGH, 4), -120),
                Arguments.of(Quality.BEST, Filter.oversampled(Quality.BEST, 3), -160));
    }

    @ParameterizedTest
    @MethodSource("promises")
    void aMovingReaderKeepsThePromiseUpToTheBandEdge(Quality quality, Filter filter, double limitDb) {
        for (double share : new double[] {0.05, 0.7, 0.97, 1}) {
            double angle = Math.PI * share * quality.passband();
            for (double slope : new double[] {0, 0.004, -0.007, 0.008, 0.009, 0.018, 0.036, -0.06, 0.3}) {
                double[] heard = glide(quality, filter, angle, slope);
                double error = 0;
                for (int k = 0; k < heard.length; k++) {
                    error += Math.pow(heard[k] - Math.sin(angle * (1000 + k - (300.3 + slope * k))), 2);
                }
                assertThat(10 * Math.log10(2 * error / heard.length))
                        .as("%s of the band at slope %s", share, slope)
                        .isLessThan(limitDb);
            }
        }
    }

    static Stream<Arguments> slopes() {
        return Stream.of(Quality.FAST, Quality.HIGH, Quality.BEST)
                .flatMap(quality -> Stream.of(0.0, 0.008, 0.06, 0.3).map(slope -> Arguments.of(quality, slope)));
    }

    @ParameterizedTest
    @MethodSource("slopes")
    void curvedDelaysAndGainsKeepThePromiseWhateverSlopeWasAnnounced(Quality quality, double maxSlope) {
        double angle = Math.PI * quality.passband();
        VariableDelay line =
                VariableDelay.builder(4000).quality(quality).maxSlope(maxSlope).build();
        double[] tone = new double[4000];
        Arrays.setAll(tone, n -> Math.sin(angle * n));
        line.write(tone, 0, tone.length);
        Random random = new Random(4);
        for (int trial = 0; trial < 60; trial++) {
            double slope = Math.pow(random.nextDouble(-0.7, 0.7), 3);
            double bend = slope * random.nextDouble(-1e-3, 1e-3);
            double twist = bend * random.nextDouble(-5e-4, 5e-4);
            double start = random.nextDouble(1000, 1001);
            VariableDelay.Reader reader = line.newReader();
            reader.seek(2000 + 10 * trial);
            reader.setDelay(start, slope, bend, twist);
            reader.setGain(1, 3e-4, -2e-7, 1e-10);
            double[] heard = new double[400 + random.nextInt(300)];
            reader.addTo(heard, 0, heard.length);
            double error = 0;
            for (int k = 0; k < heard.length; k++) {
                double position = 2000 + 10 * trial + k - (start + k * (slope + k * (bend + k * twist)));
                double gain = 1 + k * (3e-4 + k * (-2e-7 + k * 1e-10));
                error += Math.pow(heard[k] / gain - Math.sin(angle * position), 2);
            }
            assertThat(10 * Math.log10(2 * error / heard.length))
                    .as("slope %s", slope)
                    .isLessThan(quality.equals(Quality.FAST) ? -90 : 10 - quality.attenuationDb());
        }
    }

    @ParameterizedTest
    @MethodSource("promises")
    void imagesStayBelowTheAttenuation(Quality quality, Filter filter) {
        int density = 32;
        double[] response = new double[(int) (filter.length() * density / 2) + 1];
        for (int n = 0; n < response.length; n++) {
            response[n] = filter.valueAt((n + 0.5) / density);
        }
        for (double share = 1; share < 16; share += share < 1.05 ? 0.001 : 0.0497) {
            double gain = 0;
            for (int n = 0; n < response.length; n++) {
                gain += 2 * response[n] * Math.cos(Math.PI * share * (n + 0.5) / density) / density;
            }
            assertThat(20 * Math.log10(Math.abs(gain))).as("at %s", share).isLessThan(-quality.attenuationDb());
        }
    }

    private static double[] glide(Quality quality, Filter filter, double angle, double slope) {
        VariableDelay line =
                VariableDelay.builder(2000).quality(quality).filter(filter).build();
        double[] tone = new double[2000];
        Arrays.setAll(tone, n -> Math.sin(angle * n));
        line.write(tone, 0, tone.length);
        VariableDelay.Reader reader = line.newReader();
        reader.seek(1000);
        reader.setDelay(300.3, slope, 0, 0);
        double[] heard = new double[1000];
        if (quality.needsDoubles()) {
            reader.addTo(heard, 0, heard.length);
        } else {
            float[] floats = new float[heard.length];
            reader.addTo(floats, 0, floats.length);
            Arrays.setAll(heard, k -> floats[k]);
        }
        return heard;
    }

    @Property(seed = "8", tries = 60)
    void anyFilterIsReadAsItsDefinitionSays(
            @ForAll @IntRange(min = 1, max = 4) int oversampling,
            @ForAll @IntRange(min = 0, max = 3) int densityIndex,
            @ForAll @IntRange(min = 1, max = 5) int segmentsOfKernel,
            @ForAll boolean vectorized,
            @ForAll boolean doubles,
            @ForAll long seed) {
        Random random = new Random(seed);
        int density = new int[] {1, 2, 3, 70}[densityIndex];
        Filter filter = Filter.of(
                oversampling,
                random.doubles(1 + random.nextInt(9), -1, 1).toArray(),
                density,
                continuousKernel(random, segmentsOfKernel * density + 1));
        VariableDelay line = VariableDelay.builder(600)
                .filter(filter)
                .quality(doubles ? Quality.BEST : Quality.FAST)
                .vectorized(vectorized)
                .build();
        double[] signal = random.doubles(2500, -1, 1).toArray();
        VariableDelay.Reader reader = line.newReader();
        double slope = (random.nextDouble() - 0.5) * 0.05;
        reader.setDelay(100.123, slope, 1e-5, -2e-9);
        reader.setGain(1, -1e-3, 1e-7, 1e-11);
        float[] heard = new float[signal.length];
        for (int done = 0; done < signal.length; ) {
            int frames = Math.min(random.nextInt(300), signal.length - done);
            line.write(signal, done, frames);
            reader.addTo(heard, done, frames);
            done += frames;
        }
        for (int n = 0; n < heard.length; n++) {
            double position = n - (100.123 + n * (slope + n * (1e-5 - 2e-9 * n)));
            double sum = 0;
            for (int m = Math.max(0, (int) position - 12); m < position + 12; m++) {
                sum += signal[m] * filter.valueAt(position - m);
            }
            assertThat((double) heard[n]).isCloseTo(sum * (1 + n * (-1e-3 + n * (1e-7 + 1e-11 * n))), within(2e-4));
        }
    }

    /** Continuous, so that rounding cannot put the two readings on different sides of a jump. */
    private static double[][] continuousKernel(Random random, int count) {
        double[][] segments = new double[count][];
        double from = 0;
        for (int i = 0; i < count; i++) {
            double to = i == count - 1 ? 0 : random.nextDouble();
            double bow = random.nextDouble() - 0.5;
            segments[i] = new double[] {(from + to) / 2 - bow / 4, to - from, bow};
            from = to;
        }
        return segments;
    }

    @Test
    void readersAddUpAndANewGainLeavesTheDelayOnItsCourse() {
        VariableDelay line = VariableDelay.builder(100).filter(LINEAR).build();
        VariableDelay.Reader still = line.newReader();
        VariableDelay.Reader moving = line.newReader();
        line.write(new float[] {0, 1, 2, 3, 4, 5, 6, 7}, 0, 8);
        moving.setDelay(1, 0.5, 0, 0);
        float[] out = new float[8];
        still.addTo(out, 0, 8);
        moving.addTo(out, 0, 6);
        moving.setGain(10);
        moving.addTo(out, 6, 2);
        assertThat(out).containsExactly(new float[] {0, 0, 1, 2.5f, 4, 5.5f, 25, 31}, within(1e-5f));
    }

    @Test
    void aReadOutsideTheStoredFramesIsRefusedAndChangesNothing() {
        VariableDelay line = VariableDelay.builder(100).filter(LINEAR).build();
        VariableDelay.Reader reader = line.newReader();
        float[] out = new float[10];
        assertThatIllegalStateException().isThrownBy(() -> reader.addTo(out, 0, 10));
        line.write(new float[200], 0, 200);
        assertThatIllegalStateException()
                .isThrownBy(() -> reader.addTo(out, 0, 10))
                .withMessageContaining("201.0 frames behind");
        assertThatIllegalArgumentException().isThrownBy(() -> reader.setDelay(Double.NaN));
        assertThat(reader.frame()).isZero();
    }

    @Test
    void notANumberIsReadAsSilenceAndCounted() {
        VariableDelay line = VariableDelay.builder(100).filter(LINEAR).build();
        VariableDelay.Reader reader = line.newReader();
        line.write(new float[] {1, Float.NaN, Float.POSITIVE_INFINITY, 2, 0}, 0, 5);
        float[] out = new float[5];
        reader.addTo(out, 0, 5);
        assertThat(out).containsExactly(0, 1, 0, 0, 2);
        assertThat(line.nonFiniteSamples()).isEqualTo(2);
    }
}
