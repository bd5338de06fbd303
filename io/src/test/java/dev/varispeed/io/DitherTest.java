package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DitherTest {
    private static final double STEP = 0x1p-15;

    private static AudioWriter.Builder cd(int channels, Dither dither) {
        return AudioWriter.builder(44_100, channels).format(SampleFormat.S16).dither(dither);
    }

    /** The rounding error of a constant signal, in steps. */
    private static double[] error(double levelSteps, Dither dither) throws IOException {
        double[] samples = new double[1 << 16];
        Arrays.fill(samples, levelSteps * STEP);
        return Arrays.stream(Sound.piped(Sound.bytes(cd(1, dither), samples)).samples)
                .map(sample -> sample / STEP - levelSteps)
                .toArray();
    }

    /** The mean power near a frequency, by the definition of the transform on short windowed pieces. */
    private static double powerDb(double[] signal, double hertz) {
        int length = 128;
        double power = 0;
        for (int start = 0; start < signal.length; start += length) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < length; i++) {
                double windowed = signal[start + i] * (1 - Math.cos(2 * Math.PI * i / length));
                real += windowed * Math.cos(2 * Math.PI * hertz * i / 44_100);
                imaginary += windowed * Math.sin(2 * Math.PI * hertz * i / 44_100);
            }
            power += real * real + imaginary * imaginary;
        }
        return 10 * Math.log10(power / 1.5 / signal.length);
    }

    /** Lipshitz, Wannamaker and Vanderkooy: triangular dither leaves a mean of 0 and a power of 1/4, at any level. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 0.5, -1000.9})
    void theErrorIsWhiteAndIndependentOfTheSignal(double levelSteps) throws IOException {
        double[] error = error(levelSteps, Dither.TPDF);

        assertThat(Arrays.stream(error).average().orElseThrow()).isCloseTo(0, within(0.01));
        assertThat(Arrays.stream(error).map(e -> e * e).average().orElseThrow()).isCloseTo(0.25, within(0.01));
        for (int lag = 1; lag <= 16; lag++) {
            double correlation = 0;
            for (int i = lag; i < error.length; i++) {
                correlation += error[i] * error[i - lag] / 0.25 / error.length;
            }
            assertThat(correlation).as("lag %d", lag).isCloseTo(0, within(0.02));
        }
    }

    @Test
    void shapingMovesNoiseFromWhereTheEarIsKeenest() throws IOException {
        double flatDb = 10 * Math.log10(0.25);
        double[] error = error(0.3, Dither.SHAPED);

        assertThat(powerDb(error, 1000)).isLessThan(flatDb - 6);
        assertThat(powerDb(error, 3500)).isLessThan(flatDb - 15);
        assertThat(powerDb(error, 19_000)).isBetween(flatDb + 6, flatDb + 20);
    }

    @Property(seed = "16", tries = 40)
    void theFileIsTheSameForAnyBlockSize(
            @ForAll Dither dither, @ForAll @IntRange(min = 1, max = 5000) int blockFrames, @ForAll boolean deep)
            throws IOException {
        Random random = new Random(1);
        float[] samples = new float[3 * 5000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = i % 4001 == 0 ? 1.5f : 1.9f * random.nextFloat() - 0.95f;
        }
        byte[][] files = new byte[2][];
        for (int run = 0; run < 2; run++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            AudioWriter writer =
                    cd(3, dither).format(SampleFormat.signed(deep ? 24 : 16)).create(bytes, "pipe");
            int step = run == 0 ? 5000 : blockFrames;
            for (int frame = 0; frame < 5000; frame += step) {
                writer.write(samples, 3 * frame, Math.min(step, 5000 - frame));
            }
            writer.commit();
            files[run] = bytes.toByteArray();
        }

        assertThat(files[1]).isEqualTo(files[0]);
    }

    @ParameterizedTest
    @CsvSource({"8, true", "16, true", "16, false", "24, true", "32, true", "32, false"})
    void overshootSaturatesAndIsCounted(int bits, boolean floats) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AudioWriter writer =
                AudioWriter.builder(8000, 1).format(SampleFormat.signed(bits)).create(bytes, "pipe");
        if (floats) {
            writer.write(new float[] {1, -1, 1.25f, -0x1p100f, Float.NaN, 0.5f});
        } else {
            writer.write(new double[] {1, -1, 1.25, -0x1p100, Double.NaN, 0.5});
        }
        writer.commit();
        double top = 1 - Math.scalb(1.0, 1 - bits);

        assertThat(Sound.piped(bytes.toByteArray()).samples).containsExactly(top, -1, top, -1, 0, 0.5);
        assertThat(writer.clippedSamples()).isEqualTo(3);
        assertThat(writer.peak()).isEqualTo(0x1p100);
        assertThat(writer.warnings()).singleElement().asString().contains("pipe", "1 sample was NaN");
    }

    @ParameterizedTest
    @EnumSource
    void nothingClipsAtTheCeiling(Dither dither) throws IOException {
        double ceiling = dither.ceiling(SampleFormat.S16, 44_100);
        float[] samples = new float[50_000];
        Arrays.fill(samples, (float) ceiling);
        AudioWriter writer = cd(1, dither).create(OutputStream.nullOutputStream(), "nowhere");
        writer.write(samples);

        assertThat(writer.clippedSamples()).isZero();
        assertThat(ceiling).isGreaterThan(0.999);
    }

    @ParameterizedTest
    @CsvSource({
        "s16, s16, NONE",
        "u8, s16, NONE",
        "ulaw, s16, NONE",
        "s8, u8, NONE",
        "s24, s16, TPDF",
        "f32, s16, TPDF",
        "s16, u8, TPDF",
        "f64, s24, NONE",
        "s16, ulaw, NONE"
    })
    void aCopyIsDitheredOnlyWhereItIsRoundedToSixteenBitsOrFewer(String from, String to, Dither dither) {
        assertThat(Dither.forCopy(SampleFormat.parse(from), SampleFormat.parse(to)))
                .isEqualTo(dither);
    }
}
