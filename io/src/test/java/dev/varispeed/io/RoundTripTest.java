package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"wav", "rifx", "rf64", "bw64", "aiff", "aifc", "flac"})
    void everyContainerKeepsEveryFormatThatItHolds(String extension) throws IOException {
        Path file = folder.resolve("a." + extension);
        Container container = Container.forFile(file).orElseThrow();
        for (String name : List.of("u8", "s8", "s16", "s24", "s32", "f32", "f64")) {
            SampleFormat format = container.nearest(SampleFormat.parse(name));
            double[] samples = Sound.music(5001, 3, format == SampleFormat.F32 ? 24 : Math.min(format.bits(), 50));
            AudioWriter.Builder settings =
                    AudioWriter.builder(44_100, 3).format(format).container(container);
            Sound.write(settings, file, samples);

            Sound unknownLength = Sound.piped(Sound.bytes(settings, samples));
            Sound knownLength = Sound.piped(Sound.bytes(settings.frames(5001), samples));

            for (Sound sound : List.of(Sound.read(file), unknownLength, knownLength)) {
                assertThat(sound.samples).as(name).isEqualTo(samples);
                assertThat(sound.info.rate()).isEqualTo(44_100);
                assertThat(sound.warnings).isEmpty();
            }
            assertThat(unknownLength.info.hasLength()).isFalse();
            assertThat(knownLength.info.frames()).isEqualTo(5001);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "wav, u8",
        "wav, s16",
        "wav, s24",
        "wav, s32",
        "wav, f32",
        "wav, f64",
        "wav, ulaw",
        "wav, alaw",
        "rf64, s24",
        "aiff, u8",
        "aiff, s24",
        "aifc, s16",
        "aifc, f32",
        "aifc, f64",
        "flac, s16",
        "flac, s24"
    })
    @Tag("slow")
    void ffmpegAndSoxHearWhatWasWritten(String extension, String format) throws IOException {
        Path file = folder.resolve("a." + extension);
        Metadata metadata = Sound.read(Files.write(folder.resolve("in"), Riff.broadcast()))
                .info
                .metadata();
        Sound.write(
                AudioWriter.builder(48_000, 1)
                        .format(SampleFormat.parse(format))
                        .metadata(metadata),
                file,
                Sound.music(1001, 1, 16));
        double[] samples = Sound.read(file).samples;

        assertThat(Tools.ffmpegReads(folder, "a." + extension)).isEqualTo(samples);
        assertThat(Tools.soxReads(folder, "a." + extension)).isEqualTo(samples);
    }

    @ParameterizedTest
    @CsvSource({"ulaw, 14", "alaw, 13"})
    void compandingAgreesWithSoxOnEveryValue(String law, int bits) throws IOException {
        double[] ramp = new double[1 << bits];
        for (int i = 0; i < ramp.length; i++) {
            ramp[i] = 2.0 * i / ramp.length - 1;
        }
        Sound.write(AudioWriter.builder(8000, 1).format(SampleFormat.S16), folder.resolve("ramp.wav"), ramp);
        byte[] codes = Tools.run(folder, "sox -D ramp.wav -t " + law.substring(0, 2) + " -");
        AudioWriter.Builder settings = AudioWriter.builder(8000, 1).format(SampleFormat.parse(law));

        assertThat(Sound.bytes(settings.container(Container.RAW), ramp)).isEqualTo(codes);

        Sound.write(settings.container(Container.AIFC), folder.resolve("a.aifc"), ramp);
        assertThat(Sound.read(folder.resolve("a.aifc")).samples).isEqualTo(Tools.ffmpegReads(folder, "a.aifc"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sox -R -n -b 24 -c 3 -t wav - synth 0.1 pinknoise",
                "sox -R -n -b 16 -B -t wav - synth 0.1 pinknoise",
                "sox -R -n -b 16 -t aiff - synth 0.1 pinknoise",
                "sox -R -n -b 16 -t flac - synth 0.1 pinknoise",
                "ffmpeg -f lavfi -i sine=d=0.1 -f wav -",
                "ffmpeg -f lavfi -i sine=d=0.1 -rf64 always -f wav -",
                "ffmpeg -f lavfi -i sine=d=0.1 -f aiff -"
            })
    void readsWhatOtherProgramsSendDownAPipe(String command) throws IOException {
        byte[] bytes = Tools.run(folder, command);
        Sound saved = Sound.read(Files.write(folder.resolve("saved"), bytes));
        Sound piped = Sound.piped(bytes);

        assertThat(saved.samples).hasSize((int) Math.round(0.1 * saved.info.rate()) * saved.info.channels());
        assertThat(piped.samples).isEqualTo(saved.samples);
        assertThat(saved.warnings).isEmpty();
        assertThat(piped.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "flac"})
    @Tag("slow")
    void otherProgramsReadAStreamOfUnknownLength(String extension) throws IOException {
        double[] samples = Sound.music(5000, 2, 16);
        AudioWriter.Builder settings = AudioWriter.builder(8000, 2).format(SampleFormat.S16);
        settings.container(Container.forExtension(extension).orElseThrow());
        Files.write(folder.resolve("a." + extension), Sound.bytes(settings, samples));

        assertThat(Tools.ffmpegReads(folder, "a." + extension)).isEqualTo(samples);
        assertThat(Tools.soxReads(folder, "a." + extension)).isEqualTo(samples);
    }

    @Property(seed = "4", tries = 60)
    void floatsAndDoublesReadAlikeInBlocksOfAnySize(
            @ForAll @IntRange(min = 1, max = 9) int channels,
            @ForAll @IntRange(min = 1, max = 5000) int blockFrames,
            @ForAll @IntRange(min = 0, max = 5) int choice,
            @ForAll boolean flac)
            throws IOException {
        Container container = flac && channels <= 8 ? Container.FLAC : Container.WAV;
        SampleFormat format = SampleFormat.parse(
                List.of("u8", "s16", "s24", "s32", "f32", "f64").get(choice));
        double[] samples = Sound.music(4500, channels, Math.min(24, format.bits()));
        byte[] bytes = Sound.bytes(
                AudioWriter.builder(8000, channels).container(container).format(container.nearest(format)), samples);
        float[] floats = new float[samples.length + blockFrames * channels];
        int count = 0;
        try (AudioReader reader = AudioReader.open(new ByteArrayInputStream(bytes), "pipe")) {
            for (int frames; (frames = reader.read(floats, count, blockFrames)) > 0; ) {
                count += frames * channels;
            }
        }
        double[] widened = new double[count];
        Arrays.setAll(widened, i -> floats[i]);

        assertThat(widened).isEqualTo(samples);
    }

    @Test
    void soxReadsRifxOfManyChannels() throws IOException {
        double[] samples = Sound.music(100, 6, 24);
        AudioWriter.Builder settings = AudioWriter.builder(8000, 6).format(SampleFormat.S24);

        List<String> warnings =
                Sound.write(settings.metadata(Metadata.NONE.withChannelMask(0x3F)), folder.resolve("a.rifx"), samples);

        assertThat(Tools.soxReads(folder, "a.rifx")).isEqualTo(samples);
        assertThat(warnings).singleElement().asString().contains("channel layout");
    }

    @Test
    void rawSamplesAreReadAsDescribed() throws IOException {
        Path file = Files.write(folder.resolve("a.raw"), Riff.big((short) 0x4000, (short) 0x8000, "\1"));

        Sound sound = Sound.of(AudioReader.openRaw(file, 8000, 2, SampleFormat.S16, ByteOrder.BIG_ENDIAN));

        assertThat(sound.samples).containsExactly(0.5, -1);
        assertThat(sound.warnings).singleElement().asString().contains("a.raw", "inside a frame");
    }

    @Test
    void aFractionalRateSurvivesInAiffAndIsRoundedWithAWarningElsewhere() throws IOException {
        AudioWriter.Builder settings = AudioWriter.builder(22_254.545_45, 1);
        assertThat(Sound.write(settings, folder.resolve("a.aiff"), new double[9]))
                .isEmpty();
        assertThat(Sound.read(folder.resolve("a.aiff")).info.rate()).isEqualTo(22_254.545_45);
        for (String name : List.of("a.wav", "a.flac")) {
            assertThat(Sound.write(settings, folder.resolve(name), new double[9]))
                    .singleElement()
                    .asString()
                    .contains(name, "22255 Hz");
            assertThat(Sound.read(folder.resolve(name)).info.rate()).isEqualTo(22_255);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FLAC, f32, s24",
        "FLAC, ulaw, s16",
        "FLAC, s12, s12",
        "FLAC, s64, s32",
        "WAV, s12, s16",
        "WAV, s20, s24",
        "WAV, s40, f64",
        "WAV, alaw, alaw",
        "AIFF, alaw, s16",
        "AIFC, alaw, alaw"
    })
    void theNearestFormatLosesAsLittleAsTheContainerAllows(Container container, String from, String nearest) {
        assertThat(container.nearest(SampleFormat.parse(from))).hasToString(nearest);
    }

    @ParameterizedTest
    @CsvSource({
        "a.flac, 48000, 9, s16, 1, at most 8 channels",
        "a.flac, 2822400, 2, s16, 1, rates up to",
        "a.flac, 48000, 2, f32, 1, the nearest is s24",
        "a.aiff, 48000, 2, s16, 1073741824, 4 GB",
        "a.rifx, 48000, 2, s16, 1073741824, 4 GB",
        "a.wav, 0, 2, s16, 1, rate of 0 Hz",
        "a.mp3, 48000, 2, s16, 1, cannot write this type"
    })
    void whatAContainerCannotHoldIsRefusedAtOnce(
            String name, double rate, int channels, String format, long frames, String cause) {
        AudioWriter.Builder settings = AudioWriter.builder(rate, channels).format(SampleFormat.parse(format));

        assertThatThrownBy(() -> settings.frames(frames).create(folder.resolve(name)))
                .isInstanceOf(BadFileException.class)
                .hasMessageContainingAll(name, cause);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void wavFilesStreamWithoutAllocating() throws IOException {
        Path file = folder.resolve("a.wav");
        AudioWriter.Builder settings = AudioWriter.builder(48_000, 2).format(SampleFormat.S16);
        Sound.write(settings, file, new double[2 * 1024 * 400]);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        float[] block = new float[2 * 1024];
        try (AudioReader reader = AudioReader.open(file);
                AudioWriter writer = settings.dither(Dither.TPDF).create(folder.resolve("b.wav"))) {
            long before = 0;
            for (int i = 0; i < 400; i++) {
                before = i == 100 ? threads.getCurrentThreadAllocatedBytes() : before;
                writer.write(block, 0, reader.read(block));
            }
            // The smallest object is 16 bytes, so this is less than one for each of 300 blocks.
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(300 * 16);
        }
    }
}
