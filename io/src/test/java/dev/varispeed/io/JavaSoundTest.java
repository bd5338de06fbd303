package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.varispeed.Quality;
import dev.varispeed.io.sound.RateConversionProvider;
import dev.varispeed.io.user.ConvertedLength;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    /** Endless silence that counts what is taken from it. */
    private static final class Microphone extends InputStream {
        long bytesRead;

        @Override
        public int read() {
            bytesRead++;
            return 0;
        }
    }

    /** The most input frames by which a converter gets ahead of its reader, who takes 10 ms at a time. */
    private static double lead(FormatConversionProvider provider, float from, float to) throws IOException {
        Microphone microphone = new Microphone();
        AudioInputStream converted = provider.getAudioInputStream(
                new AudioFormat(to, 16, 1, true, false),
                new AudioInputStream(microphone, new AudioFormat(from, 16, 1, true, false), AudioSystem.NOT_SPECIFIED));
        double lead = 0;
        long frames = 0;
        for (int i = 0; i < 100; i++) {
            frames += converted.read(new byte[2 * (int) (to / 100)]) / 2;
            lead = Math.max(lead, microphone.bytesRead / 2.0 - (double) frames * from / to);
        }
        return lead;
    }

    @ParameterizedTest
    @CsvSource({
        "48000,16000",
        "44100,16000",
        "44100,48000",
        "48000,44100",
        "16000,48000",
        "8000,44100",
        "48000,8000",
        "44100,8000",
        "96000,16000",
        "96000,8000"
    })
    void aMicrophoneIsReadNoFurtherAheadThanByTheJdk(float from, float to) throws IOException {
        FormatConversionProvider jdk = ServiceLoader.load(FormatConversionProvider.class).stream()
                .filter(provider -> provider.type().getSimpleName().equals("AudioFloatFormatConverter"))
                .findFirst()
                .orElseThrow()
                .get();

        assertThat(lead(new RateConversionProvider(), from, to)).isLessThanOrEqualTo(lead(jdk, from, to));
    }

    @Property(seed = "11", tries = 20)
    void aResetRepeatsTheVeryBytesSinceTheMark(
            @ForAll @IntRange(max = 3000) int before, @ForAll @IntRange(max = 9000) int after) throws IOException {
        AudioFormat dithered = new AudioFormat(48_000, 16, 1, true, false);
        byte[] whole = JavaSound.convert(tone(440, 44_100, 2, 8000), dithered, Quality.HIGH)
                .readAllBytes();
        AudioInputStream converted = JavaSound.convert(tone(440, 44_100, 2, 8000), dithered, Quality.HIGH);

        assertThat(converted.markSupported()).isTrue();
        assertThat(converted.available()).isEqualTo(whole.length);
        converted.skipNBytes(2L * before);
        converted.mark(2 * after);
        for (int round = 0; round < 2; round++) {
            converted.readNBytes(2 * after);
            converted.reset();
        }
        assertThat(converted.available()).isEqualTo(whole.length - 2 * before);
        assertThat(converted.readAllBytes()).isEqualTo(Arrays.copyOfRange(whole, 2 * before, whole.length));
    }

    @Test
    void aSourceWithoutMarksGivesNone() {
        AudioInputStream converted =
                JavaSound.resample(new AudioInputStream(new Microphone(), floats(8000, 1), 100), 16_000);
        converted.mark(100);

        assertThat(converted.markSupported()).isFalse();
        assertThatThrownBy(converted::reset).isInstanceOf(IOException.class);
    }

    @Test
    void theProviderRefusesNull() {
        FormatConversionProvider provider = new RateConversionProvider();
        AudioFormat odd = new AudioFormat(48_000, 12, 1, false, false);
        for (AudioFormat format : List.of(floats(8000, 1), odd)) {
            AudioInputStream stream = new AudioInputStream(new Microphone(), format, 1);
            List<ThrowingCallable> calls = List.of(
                    () -> provider.getTargetEncodings(null),
                    () -> provider.getTargetFormats(null, format),
                    () -> provider.getTargetFormats(Encoding.PCM_FLOAT, null),
                    () -> provider.isConversionSupported((Encoding) null, format),
                    () -> provider.isConversionSupported(Encoding.PCM_FLOAT, null),
                    () -> provider.isConversionSupported((AudioFormat) null, format),
                    () -> provider.isConversionSupported(format, null),
                    () -> provider.getAudioInputStream((Encoding) null, stream),
                    () -> provider.getAudioInputStream(Encoding.PCM_FLOAT, null),
                    () -> provider.getAudioInputStream((AudioFormat) null, stream),
                    () -> provider.getAudioInputStream(format, null));
            assertThat(calls).allSatisfy(call -> assertThatThrownBy(call).isInstanceOf(NullPointerException.class));
        }
    }

    @Test
    void theProviderConvertsExactlyWhatItSaysItCan() {
        FormatConversionProvider provider = new RateConversionProvider();
        List<AudioFormat> formats = List.of(
                floats(8000, 1),
                floats(8000, 2),
                floats(16_000, 2),
                floats(16_000, 3),
                floats(AudioSystem.NOT_SPECIFIED, 1),
                new AudioFormat(8000, 16, 1, true, false),
                new AudioFormat(48_000, 16, 1, false, false));
        for (AudioFormat from : formats) {
            AudioInputStream source = new AudioInputStream(new Microphone(), from, 10);
            for (AudioFormat to : formats) {
                Throwable refusal = catchThrowable(() -> provider.getAudioInputStream(to, source));
                Throwable encodingRefusal =
                        catchThrowable(() -> provider.getAudioInputStream(to.getEncoding(), source));
                AudioFormat[] listed = provider.getTargetFormats(to.getEncoding(), from);

                assertThat(refusal instanceof IllegalArgumentException)
                        .isNotEqualTo(provider.isConversionSupported(to, from));
                assertThat(encodingRefusal instanceof IllegalArgumentException)
                        .isNotEqualTo(provider.isConversionSupported(to.getEncoding(), from))
                        .isEqualTo(listed.length == 0);
                assertThat(listed).allMatch(format -> provider.isConversionSupported(format, from));
            }
        }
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
