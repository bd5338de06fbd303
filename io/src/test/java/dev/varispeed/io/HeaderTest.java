package dev.varispeed.io;

import static dev.varispeed.io.Riff.big;
import static dev.varispeed.io.Riff.chunk;
import static dev.varispeed.io.Riff.common;
import static dev.varispeed.io.Riff.format;
import static dev.varispeed.io.Riff.iffChunk;
import static dev.varispeed.io.Riff.little;
import static dev.varispeed.io.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.wav.WavHeader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
    private static final byte[] MONO = format(1, 1, 8000, 16);
    private static final byte[] SAMPLES = little((short) 0x4000, (short) 0xC000);
    private static final byte[] DATA = chunk("data", SAMPLES);
    private static final byte[] BIG_SAMPLES = big((short) 0x4000, (short) 0xC000);

    @TempDir
    Path folder;

    static List<Arguments> spellingsOfTwoSamples() {
        byte[] padded = chunk("fmt ", (short) 1, (short) 1, 8000, 32_000, (short) 4, (short) 24);
        byte[] sound = iffChunk("SSND", 0, 0, BIG_SAMPLES);
        return List.of(
                arguments("data first", wav(DATA, MONO)),
                arguments("odd chunk", wav(chunk("JUNK", "abc"), MONO, DATA)),
                arguments("padding left out", wav("JUNK", 3, "abc", MONO, DATA)),
                arguments("padding not zero", wav("JUNK", 3, "abcd", MONO, DATA)),
                arguments("sizes left at zero", little("RIFF", 0, "WAVE", MONO, "data", 0, SAMPLES)),
                arguments("sizes left at -1", little("RIFF", -1, "WAVE", MONO, "data", -1, SAMPLES)),
                arguments("ID3v1 at the end", little(wav(MONO, DATA), "TAG", new byte[125])),
                arguments("ID3v2 at the start", little("ID3\3\0\0\0\0\0\4\0\0\0\0", wav(MONO, DATA))),
                arguments("12 bits", wav(format(1, 1, 8000, 12), DATA)),
                arguments("24 bits in 4 bytes", wav(padded, chunk("data", 1 << 30, -1 << 30))),
                arguments("40 bits", wav(format(1, 1, 8000, 40), chunk("data", 0, "\u0040", 0, "\u00c0"))),
                arguments("BW64", little("BW64", -1, "WAVE", chunk("ds64", 76L, 4L, 2L, 0), MONO, "data", -1, SAMPLES)),
                arguments("sound first", iffChunk("FORM", "AIFF", sound, common(2, 16, ""))),
                arguments(
                        "offset and blocks",
                        iffChunk("FORM", "AIFF", common(2, 16, ""), iffChunk("SSND", 2, 8, "..", BIG_SAMPLES, ".."))),
                arguments("sowt", iffChunk("FORM", "AIFC", common(2, 16, "sowt"), iffChunk("SSND", 0, 0, SAMPLES))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellingsOfTwoSamples")
    void unusualLayoutsRead(String layout, byte[] bytes) throws IOException {
        Sound sound = Sound.read(Files.write(folder.resolve("named-wrongly.mp3"), bytes));

        assertThat(sound.samples).containsExactly(0.5, -0.5);
        assertThat(sound.info.rate()).isEqualTo(8000);
        assertThat(sound.info.frames()).isEqualTo(2);
        assertThat(sound.warnings).isEmpty();
    }

    static List<Arguments> badHeaders() {
        byte[] manyTags = "INAM\2\0\0\0a\0".repeat(100_001).getBytes(StandardCharsets.ISO_8859_1);
        return List.of(
                arguments("is empty", new byte[0]),
                arguments("no chunk 'data'", wav(MONO)),
                arguments("0 channels", wav(format(1, 0, 8000, 16), DATA)),
                arguments("65535 channels", wav(format(1, 65_535, 8000, 16), DATA)),
                arguments("rate of 0 Hz", wav(format(1, 1, 0, 16), DATA)),
                arguments("rate of 4294967295 Hz", wav(format(1, 1, -1, 16), DATA)),
                arguments("72 bits", wav(format(1, 1, 8000, 72), DATA)),
                arguments("chunk 'bext' claims 2147483647 bytes", wav(MONO, "bext", Integer.MAX_VALUE, DATA)),
                arguments("ends inside its header", wav(MONO, "bext", 16_000_000, DATA)),
                arguments("ID3 tag claims", little("ID3\4\0\0", 0x7F7F7F7F, DATA)),
                arguments("more than 100000", wav(MONO, chunk("LIST", "INFO", manyTags), DATA)),
                arguments("0 bits", iffChunk("FORM", "AIFF", common(0, 0, ""))),
                arguments("not its stream header", big("fLaC", 0x8400_0000)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badHeaders")
    void aBadHeaderIsRefusedInOneLineThatNamesTheFile(String cause, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("bad\n.wav"), bytes);

        assertThatThrownBy(() -> Sound.read(file))
                .isInstanceOf(BadFileException.class)
                .hasMessageContainingAll("bad?.wav: ", cause);
        assertThatThrownBy(() -> Sound.piped(bytes)).hasMessageContainingAll("pipe: ", cause);
    }

    @Test
    void aMissingFileAndAFolderAreNamed() {
        assertThatThrownBy(() -> Sound.read(folder.resolve("a.wav"))).hasMessageEndingWith("a.wav: no such file");
        assertThatThrownBy(() -> Sound.read(folder)).hasMessage(folder + ": is a folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.rf64", "a.aiff", "a.flac"})
    void aTruncatedFileYieldsItsAudioWithAWarning(String name) throws IOException {
        double[] samples = Sound.music(20_000, 2, 16);
        Path file = folder.resolve(name);
        Sound.write(AudioWriter.builder(8000, 2).format(SampleFormat.S16), file, samples);
        byte[] cut = Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) * 3 / 4 + 1);

        for (Sound sound : List.of(Sound.read(Files.write(file, cut)), Sound.piped(cut))) {
            assertThat(sound.samples.length).isBetween(2 * 3 * 4096, 2 * 15_000);
            assertThat(sound.samples).isEqualTo(Arrays.copyOf(samples, sound.samples.length));
            assertThat(sound.warnings).singleElement().asString().contains("cut short", "of the 20000 frames");
        }
    }

    @Test
    void audioThatAStaleHeaderLeavesOutIsReported() throws IOException {
        Sound sound = Sound.read(Files.write(folder.resolve("a.wav"), little(wav(MONO, DATA), new byte[9000])));

        assertThat(sound.warnings).singleElement().asString().contains("a.wav", "the last 9000 bytes");
    }

    @Test
    void aPipeReportsMetadataThatItCannotReach() throws IOException {
        assertThat(Sound.piped(Riff.broadcast()).warnings)
                .singleElement()
                .asString()
                .contains("after its audio");
    }

    @Test
    void nanAndInfinityAreReadAsSilenceWithAWarning() throws IOException {
        byte[] data = chunk("data", 0x3F00_0000, 0x7FC0_0000, 0xFF80_0000, 0x3F00_0000);

        Sound sound = Sound.piped(wav(format(3, 1, 8000, 32), data));

        assertThat(sound.samples).containsExactly(0.5, 0, 0, 0.5);
        assertThat(sound.warnings).containsExactly("pipe: 2 samples were NaN or infinite, and became silence");
    }

    @Test
    void theHeaderForMoreThanFourGigabytesIsRf64InTheSameSpace() throws IOException {
        AudioInfo info = new AudioInfo(8000, 2, -1, SampleFormat.S16, Container.WAV, Metadata.NONE);
        WavHeader header = new WavHeader(info.toHeader(), true, new Warnings("a"));
        long frames = 1L << 30;
        byte[] sizes = chunk("ds64", 4 * frames + 72, 4 * frames, frames, 0);

        assertThat(header.bytesFor(frames).build().array())
                .isEqualTo(little("RF64", -1, "WAVE", sizes, format(1, 2, 8000, 16), "data", -1))
                .hasSize(header.bytesFor(0).size());
    }

    @Test
    @Tag("slow")
    void outputPastFourGigabytesBecomesRf64() throws IOException {
        Path file = folder.resolve("long.wav");
        double[] block = new double[1 << 16];
        try (AudioWriter writer =
                AudioWriter.builder(8000, 1).format(SampleFormat.F64).create(file)) {
            for (int i = 0; i <= 1 << 13; i++) {
                writer.write(block);
            }
            writer.commit();
        }
        long frames = (1L << 29) + block.length;

        try (AudioReader reader = AudioReader.open(file)) {
            assertThat(reader.info().container()).isEqualTo(Container.RF64);
            assertThat(reader.info().frames()).isEqualTo(frames);
        }
        assertThat(Tools.run(folder, "ffprobe -show_entries stream=duration_ts -of csv long.wav"))
                .asString()
                .contains("," + frames);
    }

    @Test
    @Tag("slow")
    void aSizeThatWrappedAroundIsRestored() throws IOException {
        Path file = Files.write(folder.resolve("long.wav"), little("RIFF", 100_036, "WAVE", MONO, "data", 100_000));
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(44 + (1L << 32) + 100_000);
        }

        try (AudioReader reader = AudioReader.open(file)) {
            assertThat(reader.info().frames()).isEqualTo((1L << 31) + 50_000);
        }
    }
}
