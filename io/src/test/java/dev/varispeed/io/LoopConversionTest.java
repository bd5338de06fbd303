package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Quality;
import dev.varispeed.SpeedCurve;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopConversionTest {
    /** Whole cycles in a period, and a phase that is far from zero at its ends. */
    private static double wave(int cycles, double periods) {
        return 0.5 * Math.cos(2 * Math.PI * cycles * periods + 0.3);
    }

    private static Conversion of(double[] samples, Metadata.Loop... loops) throws IOException {
        AudioWriter.Builder file = AudioWriter.builder(48_000, 1)
                .format(SampleFormat.F64)
                .metadata(Metadata.NONE.withLoops(List.of(loops)))
                .frames(samples.length);
        return Conversion.of(new ByteArrayInputStream(Sound.bytes(file, samples)), "sample.wav");
    }

    private static Sound run(Conversion conversion) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        conversion.writeTo(bytes, "out");
        return Sound.piped(bytes.toByteArray());
    }

    @Property(seed = "5", tries = 25)
    void aWholeFileStaysPeriodic(
            @ForAll @IntRange(min = 40, max = 9000) int frames, @ForAll @IntRange(min = 8000, max = 96_000) int rate)
            throws IOException {
        int cycles = frames / 20;
        double[] samples = IntStream.range(0, frames)
                .mapToDouble(i -> wave(cycles, (double) i / frames))
                .toArray();

        double[] result = run(of(samples).rate(rate).loop(true)).samples;

        assertThat(result).hasSize((int) Math.round((double) frames * rate / 48_000));
        for (int i = 0; i < result.length; i++) {
            assertThat(result[i]).isCloseTo(wave(cycles, (double) i / result.length), within(1e-6));
        }
    }

    @Property(seed = "6", tries = 25)
    void aSamplerLoopIgnoresTheAttackAndReleaseAroundIt(
            @ForAll @IntRange(max = 2000) int start,
            @ForAll @IntRange(min = 200, max = 5000) int length,
            @ForAll @IntRange(max = 300) int release,
            @ForAll @IntRange(min = 8000, max = 96_000) int rate)
            throws IOException {
        int cycles = length / 20;
        double[] samples = IntStream.range(0, start + length + release)
                .mapToDouble(i -> i < start || i >= start + length ? -0.9 : wave(cycles, (double) (i - start) / length))
                .toArray();

        Sound result =
                run(of(samples, new Metadata.Loop(start, start + length, 0, 0)).rate(rate));

        Metadata.Loop loop = result.info.metadata().loops().get(0);
        long fitted = loop.endFrame() - loop.startFrame();
        assertThat(fitted).isEqualTo(Math.round((double) length * rate / 48_000));
        // A loop of under 174 frames may bend the whole file; otherwise the attack keeps the rate that was asked for.
        double step = fitted < 174 && Math.abs(Math.log(length * (rate / 48_000.0) / fitted)) > Math.log(2) * 5 / 1200
                ? (double) length / fitted
                : 48_000.0 / rate;
        assertThat(loop.startFrame()).isEqualTo(Math.round(start / step));
        assertThat(result.samples).hasSize((int) Math.max(loop.endFrame(), Math.ceil(samples.length / step - 1e-9)));
        double phase = (loop.startFrame() * step - start) / length;
        for (int i = 0; i < fitted; i++) {
            assertThat(result.samples[(int) loop.startFrame() + i])
                    .isCloseTo(wave(cycles, phase + (double) i / fitted), within(1e-6));
        }
    }

    @Test
    void twoLoopsBothRepeatAndTheSoundRunsOnThroughThem() throws IOException {
        // A period of 91 frames, which no loop of the output can hold exactly.
        double[] samples =
                IntStream.range(0, 9100).mapToDouble(i -> wave(1, i / 91.0)).toArray();

        Sound result = run(of(samples, new Metadata.Loop(5000, 6001, 0, 0), new Metadata.Loop(1000, 2365, 0, 0))
                .rate(44_100));

        assertThat(result.samples).hasSize(8361);
        assertThat(result.info.metadata().loops())
                .containsExactly(new Metadata.Loop(4594, 5514, 0, 0), new Metadata.Loop(919, 2173, 0, 0));
        // Each sample of a sine follows from its neighbours.
        double twiceCosine = 2 * Math.cos(2 * Math.PI / 91 * 48_000 / 44_100);
        double[] y = result.samples;
        for (int i = 300; i < 8000; i++) {
            assertThat(y[i + 1] + y[i - 1]).isCloseTo(twiceCosine * y[i], within(2e-5));
        }
        for (Metadata.Loop loop : result.info.metadata().loops()) {
            int last = (int) loop.endFrame() - 1;
            assertThat(y[(int) loop.startFrame()] + y[last - 1]).isCloseTo(twiceCosine * y[last], within(3e-6));
        }
    }

    @Test
    void aLoopInAnAiffFileKeepsTheBestQualityAtAnotherSpeed(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("sample.aiff");
        double[] samples =
                IntStream.range(0, 1001).mapToDouble(i -> wave(50, i / 1001.0)).toArray();
        Metadata looped = Metadata.NONE.withLoops(List.of(new Metadata.Loop(0, 1001, 0, 0)));
        Sound.write(AudioWriter.builder(48_000, 1).format(SampleFormat.F64).metadata(looped), file, samples);

        Conversion.of(file)
                .curve(SpeedCurve.constant(1.5))
                .quality(Quality.BEST)
                .writeTo(file);

        Sound result = Sound.read(file);
        assertThat(result.info.metadata().loops()).containsExactly(new Metadata.Loop(0, 667, 0, 0));
        for (int i = 0; i < 667; i++) {
            assertThat(result.samples[i]).isCloseTo(wave(50, i / 667.0), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 100, 1001})
    void aSamplerStillPlaysTheLoopInTune(int length) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        of(new double[3000], new Metadata.Loop(500, 500 + length, 0, 0))
                .rate(22_050)
                .writeTo(file, "out");

        ByteBuffer bytes = ByteBuffer.wrap(file.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        int smpl = file.toString(StandardCharsets.ISO_8859_1).indexOf("smpl") + 8;
        double note = bytes.getInt(smpl + 12) + Integer.toUnsignedLong(bytes.getInt(smpl + 16)) / 0x1p32;
        int frames = bytes.getInt(smpl + 48) + 1 - bytes.getInt(smpl + 44);
        // One cycle in the loop was note 60.
        double semitonesUp = 12 * Math.log((22_050.0 / frames) / (48_000.0 / length)) / Math.log(2);
        assertThat(note).isCloseTo(60 + semitonesUp, within(1e-4));
    }

    private static List<String> warningsOf(Conversion conversion) throws IOException {
        return conversion.writeTo(new ByteArrayOutputStream(), "out").warnings();
    }

    @Test
    void whatCannotBeKeptGetsAWarning() throws IOException {
        double[] silence = new double[3000];
        Metadata.Loop first = new Metadata.Loop(0, 1600, 0, 0);
        SpeedCurve ramp = SpeedCurve.of(new double[] {0, 1}, new double[] {1, 2});

        assertThat(warningsOf(
                        of(silence, first, new Metadata.Loop(1600, 2400, 0, 0)).rate(44_100)))
                .isEmpty();
        assertThat(warningsOf(
                        of(silence, first, new Metadata.Loop(1500, 2401, 0, 0)).rate(44_100)))
                .singleElement()
                .asString()
                .contains("1500 to 2401", "click");
        assertThat(warningsOf(of(silence, first).curve(ramp)))
                .singleElement()
                .asString()
                .contains("not steady");
        assertThat(warningsOf(of(silence, new Metadata.Loop(0, 2, 0, 0)).rate(8000)))
                .hasSize(2)
                .first()
                .asString()
                .contains("click");
        // 100 frames should become 91.875.
        assertThat(warningsOf(of(new double[100]).rate(44_100).loop(true)))
                .singleElement()
                .asString()
                .contains("2.4 cents flat");
        assertThat(warningsOf(of(new double[0]).rate(44_100).loop(true))).isEmpty();
    }
}
