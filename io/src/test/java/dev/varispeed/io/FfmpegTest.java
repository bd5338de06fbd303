package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FfmpegTest {
    @TempDir
    Path folder;

    /** Prints why a file cannot be read. */
    static final class Opener {
        public static void main(String[] arguments) {
            try {
                System.out.println(Sound.read(Path.of(arguments[0])).info);
            } catch (IOException failure) {
                System.out.println(failure.getMessage());
            }
        }
    }

    private Path encode(String name, String codec) throws IOException {
        Sound.write(
                AudioWriter.builder(48_000, 2).format(SampleFormat.S24),
                folder.resolve("in.wav"),
                Sound.music(9000, 2, 24));
        Tools.run(folder, "ffmpeg -i in.wav -metadata title=Reel -c:a " + codec + " " + name);
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({"a.mp3, libmp3lame, f32", "a.opus, libopus, f32", "a.m4a, alac, s24", "a.wav, adpcm_ms, s16"})
    void otherFormatsAreReadUnderAnyName(String name, String codec, String format) throws IOException {
        Path file = encode(name, codec);
        double[] decoded = Tools.ffmpegReads(folder, name);

        Sound sound = Sound.read(Files.move(file, folder.resolve("-i concat:$(x) %d.flac")));

        // Only ADPCM has padding, which ffmpeg 5 counts in the header and ffmpeg 9 does not.
        assertThat(sound.samples).hasSizeBetween(18_000, decoded.length);
        assertThat(decoded).startsWith(sound.samples);
        assertThat(sound.info.format()).hasToString(format);
        assertThat(sound.info.metadata().tags()).containsOnlyOnce(new Metadata.Tag("TITLE", "Reel"));
        assertThat(sound.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"a.opus, libopus -page_duration 20000", "a.m4a, alac", "a.mka, flac"})
    @Tag("slow")
    void otherFormatsAreReadFromAPipe(String name, String codec) throws IOException {
        Sound sound = Sound.piped(Files.readAllBytes(encode(name, codec)));

        assertThat(sound.samples).isEqualTo(Tools.ffmpegReads(folder, name)).isNotEmpty();
        assertThat(sound.info.metadata().tags()).contains(new Metadata.Tag("TITLE", "Reel"));
    }

    @ParameterizedTest
    @CsvSource({"a.mp3, libmp3lame", "a.opus, libopus -page_duration 20000"})
    @Tag("slow")
    void aLossyFileThatIsCutShortGivesItsAudioAndAWarning(String name, String codec) throws IOException {
        byte[] whole = Files.readAllBytes(encode(name, codec));

        for (int kept : new int[] {whole.length * 2 / 3, whole.length - 100}) {
            Sound sound = Sound.read(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, kept)));

            assertThat(sound.samples).isNotEmpty();
            assertThat(sound.warnings).anyMatch(warning -> warning.contains("cut: is cut short"));
        }
    }

    @Test
    @Tag("slow")
    void longAndOddTagsAreReadWhole() throws IOException {
        encode("a.mp3", "libmp3lame");
        for (String lyrics : List.of(" é: a=b; #\\ ", "one\r\ntwo\n", "la ".repeat(200))) {
            Files.writeString(
                    folder.resolve("tags"),
                    ";FFMETADATA1\nlanguage=eng\na_long_name_for_a_tag=" + lyrics.replaceAll("[=;#\\\\\r\n]", "\\\\$0")
                            + "\n");
            Tools.run(folder, "ffmpeg -y -i in.wav -i tags -map_metadata 1 a.opus");

            assertThat(Sound.read(folder.resolve("a.opus")).info.metadata().tags())
                    .contains(new Metadata.Tag("A_LONG_NAME_FOR_A_TAG", lyrics), new Metadata.Tag("LANGUAGE", "eng"));
        }
    }

    @Test
    void textAndPlaylistsAreNotAudio() throws IOException {
        encode("a.mp3", "libmp3lame");
        Path text = Files.writeString(folder.resolve("notes.wav"), "Reel 7, second take\n");
        Path list = Files.writeString(folder.resolve("list.wav"), "ffconcat version 1.0\nfile a.mp3\n");

        assertThatThrownBy(() -> Sound.read(text))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("notes.wav: is not WAV, AIFF or FLAC, and ffmpeg finds no audio");
        assertThatThrownBy(() -> Sound.read(list)).hasMessageContaining("playlist");
        assertThatThrownBy(() -> Sound.piped(Files.readAllBytes(text))).hasMessageContaining("no audio");
    }

    @Test
    void rawSamplesOpenedAsAFileTypeAskForTheirFormat() throws IOException {
        Path file = Files.write(folder.resolve("a.raw"), new byte[4000]);

        assertThatThrownBy(() -> Sound.read(file)).hasMessageContaining("a.raw: has no known header; raw samples need");
    }

    @Test
    void withoutFfmpegTheMessageSaysWhatToInstall() throws IOException {
        Path file = Files.writeString(folder.resolve("a.ogg"), "OggS");
        ProcessBuilder command = new ProcessBuilder(Tools.java(Opener.class, List.of(), file.toString()));
        command.environment().put("PATH", folder.toString());

        assertThat(command.start().inputReader().readLine()).contains("a.ogg", "install the package ffmpeg");
    }
}
