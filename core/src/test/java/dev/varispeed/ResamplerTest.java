package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varispeed.kernel.Jvm;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
    private final Resampler stereo =
            Resampler.builder(44_100, 48_000).channels(2).build();

    @Test
    void everyLayoutAndTypeGivesTheSameSamples() {
        float[][] planar = {Tones.noise(5000, 1), Tones.noise(5000, 2)};
        double[][] widePlanar = new double[2][5000];
        float[] interleaved = new float[10_000];
        double[] wide = new double[10_000];
        for (int i = 0; i < wide.length; i++) {
            interleaved[i] = planar[i % 2][i / 2];
            wide[i] = interleaved[i];
            widePlanar[i % 2][i / 2] = wide[i];
        }
        float[] expected = stereo.processAll(interleaved);
        float[][] planarOut = stereo.processAll(planar);
        double[][] widePlanarOut = stereo.processAll(widePlanar);
        double[] wideOut = stereo.processAll(wide);
        FloatBuffer direct = ByteBuffer.allocateDirect(4 * expected.length).asFloatBuffer();
        stereo.process(FloatBuffer.wrap(interleaved).asReadOnlyBuffer(), direct);
        assertThat(stereo.flush(direct)).isTrue();
        for (int i = 0; i < expected.length; i++) {
            assertThat(new double[] {planarOut[i % 2][i / 2], widePlanarOut[i % 2][i / 2], wideOut[i], direct.get(i)})
                    .containsOnly(expected[i]);
        }
    }

    @Test
    void arraysWithOffsetsStreamAsBuffersDo() {
        float[] in = Tones.noise(5 + 2 * 6000, 1);
        float[] expected = stereo.processAll(Arrays.copyOfRange(in, 5, in.length));
        float[] out = new float[3 + expected.length + 2 * 70];
        int taken = 0;
        int written = 0;
        while (taken < 6000) {
            written += stereo.process(in, 5 + 2 * taken, Math.min(900, 6000 - taken), out, 3 + 2 * written, 70);
            taken += stereo.inputFramesTaken();
        }
        for (int frames = 70; frames == 70; written += frames) {
            frames = stereo.flush(out, 3 + 2 * written, 70);
        }
        assertThat(Arrays.copyOfRange(out, 3, 3 + 2 * written)).isEqualTo(expected);
        assertThat(Arrays.copyOfRange(out, 3 + 2 * written, out.length)).containsOnly(0f);
    }

    @Test
    void arraysOfEveryTypeAreCopiedAtEqualRates() {
        Resampler copier = Resampler.builder(8000, 8000).channels(2).build();
        short[] shorts = {1, 2, 3, 4, 5, 0, 0, 0, 0};
        assertThat(copier.process(shorts, 1, 2, shorts, 5, 2)).isEqualTo(2);
        assertThat(shorts).containsExactly(1, 2, 3, 4, 5, 2, 3, 4, 5);
        double[] doubles = new double[3];
        assertThat(copier.process(new double[] {0.1, 0.2, 0.3, 0.4}, 0, 2, doubles, 1, 1))
                .isEqualTo(1);
        assertThat(copier.flush(doubles, 1, 1)).isEqualTo(1);
        assertThat(doubles).containsExactly(0, 0.3, 0.4);
    }

    @Test
    void aRangeOutsideItsArrayIsRefusedAndChangesNothing() {
        float[] samples = new float[10];
        for (int[] range : new int[][] {{-1, 1}, {0, -1}, {1, 5}, {0, Integer.MAX_VALUE}}) {
            assertThatThrownBy(() -> stereo.process(samples, range[0], range[1], new float[10], 0, 5))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> stereo.flush(samples, range[0], range[1])).hasMessageContaining("do not fit");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.process(samples, 0, 3, samples, 4, 3))
                .withMessageContaining("overlap");
        assertThat(stereo.processAll(new float[2 * 147])).hasSize(2 * 160);
    }

    @Test
    void aSliceOfABufferKeepsItsOwnPositions() {
        float[] backing = {9, 9, 1, 2, 3, 9};
        FloatBuffer in = FloatBuffer.wrap(backing).slice(1, 4).position(1);
        FloatBuffer out = FloatBuffer.allocate(9).slice(2, 5).position(1);
        Resampler.builder(8000, 8000).build().process(in, out);
        assertThat(List.of(in.position(), out.position())).containsExactly(4, 4);
        assertThat(out.array()).containsExactly(0, 0, 0, 1, 2, 3, 0, 0, 0);
    }

    @Test
    void wholeSignalsKeepTheSpeedUntilAReset() {
        Resampler deck = Resampler.builder(8000, 8000).speedRange(0.5, 2).build();
        deck.setSpeed(2);
        assertThat(deck.processAll(new float[1000])).hasSize(500);
        assertThat(deck.processAll(new float[1000])).hasSize(500);
        deck.reset();
        assertThat(deck.processAll(new float[1000])).hasSize(1000);
    }

    @Test
    void halfAFrameIsLeftInTheBuffer() {
        FloatBuffer in = FloatBuffer.allocate(7);
        stereo.process(in, FloatBuffer.allocate(100));
        assertThat(in.remaining()).isEqualTo(1);
    }

    @Test
    void misuseIsRefusedWithItsCause() {
        FloatBuffer buffer = FloatBuffer.allocate(8);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.processAll(new float[3]))
                .withMessageContaining("whole frames");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.processAll(new float[3][1]))
                .withMessageContaining("3 planar");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.processAll(new float[][] {{1}, {1, 2}}))
                .withMessageContaining("differ in length");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.process(buffer, buffer))
                .withMessageContaining("twice");
        FloatBuffer[] outs = {FloatBuffer.allocate(8), FloatBuffer.allocate(8)};
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> stereo.process(new FloatBuffer[] {buffer, buffer}, outs))
                    .withMessageContaining("twice");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stereo.outputLength(1L << 48))
                .withMessageContaining("2^48");
        assertThatThrownBy(() -> stereo.process(buffer, buffer.asReadOnlyBuffer()))
                .isInstanceOf(ReadOnlyBufferException.class);
        assertThatIllegalStateException().isThrownBy(() -> stereo.setSpeed(1)).withMessageContaining("speedRange");
        assertThat(buffer.position()).isZero();

        stereo.process(buffer, FloatBuffer.allocate(8));
        assertThatIllegalStateException()
                .isThrownBy(() -> stereo.processAll(new float[2]))
                .withMessageContaining("under way");
        stereo.flush(FloatBuffer.allocate(2));
        assertThatIllegalStateException()
                .isThrownBy(() -> stereo.process(buffer, FloatBuffer.allocate(8)))
                .withMessageContaining("flushed");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, -1", "NaN, 1", "1, Infinity", "1, 4097", "4097, 1"})
    void ratesPastTheLimitsAreRefused(double in, double out) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Resampler.builder(in, out))
                .withMessageMatching(".*(rate|ratio).*");
    }

    @ParameterizedTest
    @CsvSource({"16007, 44100", "44100, 16007", "192000, 47", "1, 4096", "4093, 1021", "1021, 4093", "3999.9, 1000"})
    void tablesAndBuffersStayUnder16Megabytes(double in, double out) {
        for (boolean lowLatency : List.of(false, true)) {
            long before = Jvm.allocatedBytes();
            Resampler.builder(in, out)
                    .quality(Quality.BEST)
                    .lowLatency(lowLatency)
                    .build();
            assertThat(Jvm.allocatedBytes() - before).isBetween(1L, 16L << 20);
        }
    }

    @Test
    void scalarStreamingAllocatesNothing() {
        for (Resampler.Builder builder : chains()) {
            // Now and then the JVM itself allocates on this thread, as it loads or compiles something.
            assertThat(bytesPerStream(builder.vectorized(false).build(), 5)).contains(0);
        }
    }

    @Test
    @Tag("slow")
    void vectorStreamingAllocatesNothingOnceWarm() {
        for (Resampler.Builder builder : chains()) {
            Resampler resampler = builder.build();
            assertThat(resampler.isWarm()).isFalse();
            resampler.warmUp();
            assertThat(resampler.isWarm()).isTrue();
            // The JVM interns a class's string constants on the thread that makes it compile; a boxed vector costs far
            // more.
            long[] allocated = LongStream.of(bytesPerStream(resampler, 20))
                    .filter(bytes -> bytes > 0)
                    .toArray();
            assertThat(allocated).hasSizeLessThan(4);
            assertThat(LongStream.of(allocated).sum()).isLessThan(2048);
        }
    }

    private static List<Resampler.Builder> chains() {
        SpeedCurve sweep = SpeedCurve.of(new double[] {0, 0.1, 0.2}, new double[] {0.5, 5, 1});
        return List.of(
                Resampler.builder(44_100, 48_000).channels(2),
                Resampler.builder(44_100, 48_001).quality(Quality.BEST),
                Resampler.builder(44_100, 48_000).phase(Phase.MINIMUM),
                Resampler.builder(48_000, 48_000).channels(3).curve(sweep.inverse()),
                Resampler.builder(48_000, 48_000).speedRange(0.5, 2),
                Resampler.builder(44_100, 48_000).lowLatency(true),
                Resampler.builder(44_100, 48_001).filter(Filter.farrow(Quality.FAST)),
                Resampler.builder(44_100, 16_001).filter(Filter.farrow(Quality.FAST)));
    }

    private static long[] bytesPerStream(Resampler resampler, int streams) {
        FloatBuffer in = FloatBuffer.wrap(Tones.noise(64 * resampler.channels(), 1));
        FloatBuffer out = FloatBuffer.allocate(20_000 * resampler.channels());
        long[] allocated = new long[streams];
        for (int stream = 0; stream < streams; stream++) {
            long before = Jvm.allocatedBytes();
            for (int block = 0; block < 300; block++) {
                resampler.process(in.clear(), out.clear());
            }
            resampler.flush(out.clear());
            resampler.reset();
            allocated[stream] = Jvm.allocatedBytes() - before;
        }
        return allocated;
    }
}
