package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varispeed.Quality;
import dev.varispeed.io.user.ConvertedLength;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class JavaSoundTest {
    private static AudioFormat floats(float rate, int channels) {
        return new AudioFormat(Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, true);
    }

    /** A tone at half of full scale in the first channel, and silence in the others. */
    private static AudioInputStream tone(double hertz, float rate, int channels, int frames) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * channels * frames);
        for (int frame = 0; frame < frames; frame++) {
            bytes.putFloat(4 * channels * frame, (float) (0.5 * Math.sin(2 * Math.PI * hertz * frame / rate)));
        }
        return new AudioInputStream(new ByteArrayInputStream(bytes.array()), floats(rate, channels), frames);
    }

    /** The worst difference from a tone, away from the ends, in one channel of a float stream. */
    private static double errorFrom(double hertz, double size, int channel, AudioInputStream stream)
            throws IOException {
        AudioFormat format = stream.getFormat();
        ByteBuffer bytes = ByteBuffer.wrap(stream.readAllBytes());
        int frames = bytes.capacity() / format.getFrameSize();
        assertThat(frames).isEqualTo(stream.getFrameLength());
        double worst = 0;
        for (int frame = frames / 4; frame < 3 * frames / 4; frame++) {
            double exact = size * Math.sin(2 * Math.PI * hertz * frame / format.getSampleRate());
            worst = Math.max(worst, Math.abs(bytes.getFloat(frame * format.getFrameSize() + 4 * channel) - exact));
        }
        return worst;
    }

    @Test
    void oneCallGivesTheExactLengthAndTheTone() throws IOException {
        AudioInputStream converted = JavaSound.resample(tone(19_000, 44_100, 2, 4411), 48_000);

        assertThat(converted.getFrameLength()).isEqualTo(4802);
        assertThat(errorFrom(19_000, 0.5, 0, converted)).isLessThan(1e-6);
    }

    @Test
    void theJdkPicksThisProviderFromTheClassPath() throws IOException {
        AudioInputStream converted = AudioSystem.getAudioInputStream(floats(16_000, 1), tone(8100, 48_000, 1, 9000));

        assertThat(converted.getFrameLength()).isEqualTo(3000);
        assertThat(errorFrom(0, 0, 0, converted)).as("alias").isLessThan(1e-6);
    }

    @Test
    void onTheModulePathTheJdkFindsThisProviderButPrefersItsOwn() throws IOException {
        String modules = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*([/\\\\]classes|(varispeed|gson|fastcsv)[^/\\\\]*\\.jar)"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = Tools.java(
                ConvertedLength.class, List.of("--module-path", modules, "--add-modules", "dev.varispeed.io"));
        command.set(
                command.indexOf("-cp") + 1, Path.of("target", "test-classes").toString());

        assertThat(new ProcessBuilder(command).start().inputReader().lines().toList())
                .startsWith("length -1")
                .contains("RateConversionProvider");
    }

    @Test
    void channelsAreMixedToMonoAndCopiedFromIt() throws IOException {
        AudioInputStream mono = JavaSound.convert(tone(1000, 48_000, 2, 9000), floats(16_000, 1), Quality.HIGH);
        AudioInputStream three = JavaSound.convert(tone(1000, 16_000, 1, 3000), floats(48_000, 3), Quality.HIGH);

        assertThat(errorFrom(1000, 0.25, 0, mono)).isLessThan(1e-6);
        assertThat(errorFrom(1000, 0.5, 2, three)).isLessThan(1e-6);
    }

    @Test
    void theJdkDecodesTheIntegersThatComeOut() throws IOException {
        AudioFormat integers = new AudioFormat(48_000, 24, 1, true, false);
        AudioInputStream converted = JavaSound.convert(tone(1000, 44_100, 1, 4410), integers, Quality.BEST);

        assertThat(errorFrom(1000, 0.5, 0, AudioSystem.getAudioInputStream(floats(48_000, 1), converted)))
                .isLessThan(1e-6);
    }

    @Property(seed = "7", tries = 30)
    void aSourceOfUnknownLengthGivesEveryFrameInReadsOfAnySize(
            @ForAll @IntRange(max = 3000) int frames, @ForAll @IntRange(min = 1, max = 3000) int readFrames)
            throws IOException {
        AudioInputStream known = tone(440, 10_000, 2, frames);
        AudioInputStream converted =
                JavaSound.resample(new AudioInputStream(known, known.getFormat(), AudioSystem.NOT_SPECIFIED), 31_000);
        ByteBuffer all = ByteBuffer.allocate(8 * ((31 * frames + 9) / 10));
        byte[] block = new byte[8 * readFrames];
        for (int count; (count = converted.read(block)) >= 0; ) {
            all.put(block, 0, count);
        }

        assertThat(all.remaining()).isZero();
        assertThat(all.array())
                .isEqualTo(
                        JavaSound.resample(tone(440, 10_000, 2, frames), 31_000).readAllBytes());
    }

    @Test
    void whatIsNotHandledIsRefusedHereAndLeftToTheJdk() {
        AudioFormat unsigned = new AudioFormat(48_000, 16, 1, false, false);

        assertThatThrownBy(() -> JavaSound.convert(tone(1, 8000, 1, 1), unsigned, Quality.HIGH))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("PCM_UNSIGNED");
        assertThat(AudioSystem.getAudioInputStream(unsigned, tone(1, 8000, 1, 1))
                        .getFormat()
                        .matches(unsigned))
                .isTrue();
    }
}
