package dev.varispeed.io;

import static dev.varispeed.io.Riff.chunk;
import static dev.varispeed.io.Riff.format;
import static dev.varispeed.io.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FourByteSampleTest {
    private static final byte[] PADDED = chunk("fmt ", (short) 1, (short) 1, 48_000, 192_000, (short) 4, (short) 24);
    private static final byte[] FULL = format(1, 1, 48_000, 32);
    private static final byte[] MARKED =
            chunk("fmt ", (short) 1, (short) 1, 48_000, 192_000, (short) 4, (short) 32, (short) 2, (short) 1);
    private static final DoubleToIntFunction TOP = x -> (int) (x * 0x1p31);
    private static final DoubleToIntFunction LOW = x -> (int) (x * 0x1p23);

    @TempDir
    Path folder;

    /** Silence, and then a tone on the grid of 24 bits. */
    private static double[] tone(double level) {
        double[] samples = new double[12_000];
        for (int i = 9300; i < samples.length; i++) {
            samples[i] = (int) (level * Math.sin(0.05 * i) * 0x1p23) / 0x1p23;
        }
        return samples;
    }

    private static DoubleToIntFunction floats(double fullScale) {
        return x -> Float.floatToIntBits((float) (x * fullScale));
    }

    private static byte[] file(byte[] format, double[] samples, DoubleToIntFunction coding) {
        return wav(
                format,
                chunk("data", Arrays.stream(samples).mapToInt(coding).boxed().toArray()));
    }

    private Sound read(byte[] bytes) throws IOException {
        return Sound.read(Files.write(folder.resolve("a.wav"), bytes));
    }

    static List<Arguments> layouts() {
        return List.of(
                arguments("16.8 floats", MARKED, floats(0x1p15), "f32"),
                arguments("24.0 floats", PADDED, floats(0x1p23), "f32"),
                arguments("low bits with their sign", PADDED, LOW, "s24"),
                arguments(
                        "low bits under a zero",
                        PADDED,
                        (DoubleToIntFunction) x -> LOW.applyAsInt(x) & 0xFF_FFFF,
                        "s24"),
                arguments("top bits", PADDED, TOP, "s24"),
                arguments("extensible", Specimens.extensible(1, 32, 24, 0, Specimens.PCM_GUID), TOP, "s24"),
                arguments("32 bits", FULL, TOP, "s32"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void eachLayoutReadsExactlyFromAFileAndAPipe(String name, byte[] format, DoubleToIntFunction coding, String type)
            throws IOException {
        for (double level : new double[] {0.99, 0.45, 0.01}) {
            byte[] bytes = file(format, tone(level), coding);

            for (Sound sound : List.of(read(bytes), Sound.piped(bytes))) {
                assertThat(sound.samples).isEqualTo(tone(level));
                assertThat(sound.warnings).isEmpty();
            }
            assertThat(read(bytes).info.format()).hasToString(type);
        }
    }

    @Test
    void floatsThatTheHeaderCallsIntegersAreReadWithAWarning() throws IOException {
        for (double fullScale : new double[] {0x1p15, 1}) {
            Sound sound = read(file(FULL, tone(0.5), floats(fullScale)));

            assertThat(sound.samples).isEqualTo(tone(0.5));
            assertThat(sound.warnings).singleElement().asString().endsWith("taken as " + (int) fullScale);
        }
    }

    @Test
    void aSquareWaveOfIntegersIsNotTakenForFloats() throws IOException {
        double[] square = new double[4000];
        Arrays.setAll(square, i -> i / 20 % 2 == 0 ? 0.5 : -0.5);

        for (byte[] format : List.of(FULL, PADDED)) {
            assertThat(read(file(format, square, TOP)).samples).isEqualTo(square);
            assertThat(read(file(format, square, TOP)).warnings).isEmpty();
        }
    }

    @Test
    void whatFitsBothEndsOrNeitherIsCalledAmbiguous() throws IOException {
        byte[] quiet = file(PADDED, tone(0.003), TOP);
        byte[] overfull = file(PADDED, tone(0.9), x -> TOP.applyAsInt(x) | (x == 0 ? 0 : 1));

        assertThat(read(quiet).samples).isEqualTo(tone(0.003));
        for (Sound sound : List.of(read(quiet), Sound.piped(quiet), read(overfull), Sound.piped(overfull))) {
            assertThat(sound.warnings).singleElement().asString().contains("ambiguous");
        }
    }

    @Test
    void aWrongBlockSizeDoesNotMakePackedSamplesPadded() throws IOException {
        double[] samples = Sound.music(999, 1, 24);
        byte[] bytes = Sound.bytes(
                AudioWriter.builder(8000, 1).format(SampleFormat.S24).frames(999), samples);
        bytes[32] = 4;

        assertThat(read(bytes).samples).isEqualTo(samples);
        assertThat(read(bytes).warnings).singleElement().asString().contains("both 3 and 4");
    }

    @Test
    void aGuidOfAnotherCodecIsNotTakenForPcm() {
        byte[] guid = Specimens.PCM_GUID.clone();
        guid[15]++;

        assertThatThrownBy(() -> Sound.piped(wav(Specimens.extensible(2, 16, 16, 3, guid), Specimens.DATA)))
                .hasMessageContaining("GUID");
    }
}
