package dev.varispeed.io;

import static dev.varispeed.io.Riff.big;
import static dev.varispeed.io.Riff.chunk;
import static dev.varispeed.io.Riff.common;
import static dev.varispeed.io.Riff.format;
import static dev.varispeed.io.Riff.iffChunk;
import static dev.varispeed.io.Riff.little;
import static dev.varispeed.io.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatedLengthTest {
    private static final byte[] MONO = format(1, 1, 8000, 16);
    private static final byte[] SAMPLES = little((short) 0x4000, (short) 0xC000);

    @TempDir
    Path folder;

    private Sound read(byte[] bytes) throws IOException {
        return Sound.read(Files.write(folder.resolve("a.wav"), bytes));
    }

    /** GStreamer, sox, arecord, LAME, FAAD and ffmpeg. */
    @ParameterizedTest
    @ValueSource(ints = {0x7FFF_0000, 0x7FFF_F000, 0x8000_0000, 0x7FFF_FFFF, 0x7FFF_FF00, -1, 0xFFFF_0000})
    void aPlaceholderIsNotBelieved(int size) throws IOException {
        byte[] bytes = little("RIFF", size + 36, "WAVE", MONO, "data", size, SAMPLES);

        assertThat(Sound.piped(bytes).info.hasLength()).isFalse();
        for (Sound sound : List.of(read(bytes), Sound.piped(bytes))) {
            assertThat(sound.samples).containsExactly(0.5, -0.5);
            assertThat(sound.warnings).isEmpty();
        }
    }

    /** The reader takes 777 frames at a time, so these lengths put every byte of the trailer at the end of a read. */
    @Test
    void whatGStreamerAddsAfterTheAudioIsNotPlayed() throws IOException {
        byte[] tags = chunk("LIST", "INFO", chunk("INAM", "Late\0"));
        for (int frames = 768; frames <= 779; frames++) {
            byte[] samples = big("LISR".repeat(frames).substring(0, 2 * frames));
            byte[] corrected = little("RIFF", 36 + 2 * frames, "WAVE", MONO, "data", 2 * frames);
            for (byte[] trailer : List.of(tags, corrected, little(chunk("cue ", 0), tags, corrected))) {
                byte[] bytes = little("RIFF", 0x7FFF_0024, "WAVE", MONO, "data", 0x7FFF_0000, samples, trailer);

                for (Sound sound : List.of(read(bytes), Sound.piped(bytes))) {
                    assertThat(sound.samples).hasSize(frames);
                    assertThat(sound.warnings).isEmpty();
                }
            }
        }
    }

    @Test
    void aiffsTwoLengthsMustAgreeButForPadding() throws IOException {
        Sound padded = read(iffChunk("FORM", "AIFF", common(3, 8, ""), iffChunk("SSND", 0, 0, "@@@\0")));
        Sound longer = read(iffChunk("FORM", "AIFF", common(1, 16, ""), iffChunk("SSND", 0, 0, "@@@@@@")));

        assertThat(padded.samples).containsExactly(0.5, 0.5, 0.5);
        assertThat(padded.warnings).isEmpty();
        assertThat(longer.warnings).singleElement().asString().contains("states 1 frames", "has 3");
    }

    @Test
    void audioInASecondChunkOrASecondFileIsReported() throws IOException {
        byte[] data = chunk("data", new byte[100]);

        assertThat(read(wav(MONO, data, data)).warnings)
                .singleElement()
                .asString()
                .contains("second chunk of audio");
        assertThat(read(little(wav(MONO, data), wav(MONO, data))).warnings)
                .singleElement()
                .asString()
                .contains("not read");
    }

    @Test
    void bw64TakesFromDs64OnlyTheSizesThatDeferToIt() throws IOException {
        byte[] sizes = chunk("ds64", 999L, 2L, 12_345L, 1, "axml", 4L);
        Sound sound = read(little("BW64", -1, "WAVE", sizes, MONO, "axml", -1, "<a/>", "data", 4, SAMPLES));

        assertThat(sound.samples).containsExactly(0.5, -0.5);
        assertThat(sound.info.metadata().chunkNames()).containsExactly("axml");
    }

    @Test
    void bw64IsWrittenWithAZeroDummyAndThePlainTag() throws IOException {
        AudioWriter.Builder settings =
                AudioWriter.builder(8000, 3).format(SampleFormat.S16).frames(1);

        assertThat(Sound.bytes(settings.container(Container.BW64), new double[3]))
                .isEqualTo(little(
                        "BW64",
                        -1,
                        "WAVE",
                        chunk("ds64", 78L, 6L, 0L, 0),
                        format(1, 3, 8000, 16),
                        "data",
                        -1,
                        new byte[6]));
    }
}
