package dev.varispeed.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varispeed.io.ffmpeg.header.StatedAudio;
import dev.varispeed.io.ffmpeg.header.StatedLength;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What ffmpeg decodes agrees with the file's own header, or is refused. Run it with each ffmpeg first on the PATH. */
class FfmpegHeaderTest {
    private static final int FRAMES = 30_011;

    private static final List<String> OUTPUTS = List.of(
            "aac a.m4a",
            "aac -movie_timescale 44100 exact.m4a",
            "aac -movflags +faststart fast.m4a",
            "aac -movflags frag_keyframe+delay_moov -frag_duration 200000 fragments.m4a",
            "aac -map 1 -c:v mpeg4 video.mp4",
            "pcm_s24le -map 1 -c:v mpeg4 video.mov",
            "aac -map 1 -c:v mpeg4 video.mkv",
            "alac alac.m4a",
            "alac alac.caf",
            "libmp3lame a.mp3",
            "libmp3lame -write_xing 0 bare.mp3",
            "libmp3lame mp3.mp4",
            "libvorbis page.ogg",
            "libvorbis -page_duration 100000 pages.ogg",
            "adpcm_ms ms.wav",
            "adpcm_ms ms.w64",
            "adpcm_ima_qt ima.aifc",
            "pcm_s24be a.au",
            "flac flac.mka",
            "wavpack a.wv");

    @TempDir
    static Path folder;

    private static double[] source;

    @BeforeAll
    static void encode() throws IOException {
        source = Sound.music(FRAMES, 2, 16);
        Sound.write(AudioWriter.builder(44_100, 2).format(SampleFormat.S16), folder.resolve("in.wav"), source);
        Tools.run(
                folder,
                "ffmpeg -i in.wav -f lavfi -i color=s=16x16:d=2 -map 0 -c:a " + String.join(" -map 0 -c:a ", OUTPUTS));
    }

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    private static Sound read(byte[]... parts) throws IOException {
        return Sound.read(Files.write(folder.resolve("changed"), Riff.big((Object[]) parts)));
    }

    /** The fields that follow the first occurrence of a name. */
    private static ByteBuffer after(byte[] file, String name, ByteOrder order) {
        int at = new String(file, ISO_8859_1).indexOf(name) + name.length();
        return ByteBuffer.wrap(file).slice(at, file.length - at).order(order);
    }

    /** It has the length, and fits the source better than it would a frame earlier or later. */
    private static void assertIsTheSource(Sound sound, int frames) {
        assertThat(sound.warnings).isEmpty();
        assertThat(sound.samples.length / 2).isEqualTo(frames);
        double[] energies = new double[3];
        for (int shift = -1; shift <= 1; shift++) {
            for (int i = 2; i < 2 * Math.min(frames, FRAMES) - 2; i++) {
                energies[shift + 1] += Math.pow(sound.samples[i] - source[i + 2 * shift], 2);
            }
        }
        assertThat(energies[1]).isLessThan(energies[0]).isLessThan(energies[2]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.m4a", "page.ogg", "video.mp4"})
    void theAudioIsWhatWasEncoded(String name) throws IOException {
        assertIsTheSource(Sound.read(folder.resolve(name)), FRAMES);
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(
            strings = {
                "a.m4a",
                "exact.m4a",
                "fragments.m4a",
                "video.mov",
                "alac.m4a",
                "alac.caf",
                "a.mp3",
                "mp3.mp4",
                "page.ogg",
                "pages.ogg",
                "a.au",
                "flac.mka"
            })
    void soItIsInEveryContainerAndFromAPipe(String name) throws IOException {
        assertIsTheSource(Sound.read(folder.resolve(name)), FRAMES);
        assertIsTheSource(Sound.piped(bytes(name)), FRAMES);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"ms-adpcm, 45938", "ima-adpcm, 45938", "gsm-full-rate, 45938", "gsm-full-rate, 960"})
    void compressedWavEndsWhereItsFactChunkSays(String codec, int frames) throws IOException {
        Tools.run(folder, "sox -r 8000 -n -e " + codec + " sox.wav synth " + frames + "s sine 440 vol 0.5");
        Sound sound = Sound.read(folder.resolve("sox.wav"));

        assertThat(sound.samples)
                .hasSize(
                        after(bytes("sox.wav"), "fact", ByteOrder.LITTLE_ENDIAN).getInt(4));
        assertThat(sound.warnings).isEmpty();
    }

    @Test
    void aFactChunkCutsOnlyPadding() throws IOException {
        byte[] file = bytes("ms.wav");
        int stored = Tools.ffmpegReads(folder, "ms.wav").length;
        ByteBuffer fact = after(file, "fact", ByteOrder.LITTLE_ENDIAN);

        fact.putInt(4, FRAMES);
        assertIsTheSource(read(file), FRAMES);
        fact.putInt(4, stored / 4);
        assertIsTheSource(read(file), stored / 2);
        fact.putInt(4, 100);
        assertThat(read(file).warnings).singleElement().asString().contains("fact chunk states 100 frames");
    }

    @Test
    @Tag("slow")
    void aifcMayCountPacketsOrFramesAndStateAFractionalRate() throws IOException {
        byte[] file = bytes("ima.aifc");
        ByteBuffer common = after(file, "COMM", ByteOrder.BIG_ENDIAN);

        assertIsTheSource(read(file), 64 * 469);
        common.putInt(6, FRAMES).put(16, (byte) 0x40);
        assertIsTheSource(read(file), FRAMES);
        assertThat(read(file).info.rate()).isEqualTo(44_100.25);
    }

    @Test
    @Tag("slow")
    void aDecoderThatDisagreesWithTheHeaderIsRefused() throws IOException {
        Tools.run(folder, "ffmpeg -i in.wav -c:a libmp3lame mp3.wav");
        byte[] file = bytes("mp3.wav");
        ByteBuffer format = after(file, "fmt ", ByteOrder.LITTLE_ENDIAN);
        ByteBuffer fact = after(file, "fact", ByteOrder.LITTLE_ENDIAN);

        format.putShort(6, (short) 1);
        assertThatThrownBy(() -> read(file)).hasMessageContaining("states 1 channel, but ffmpeg decodes 2");
        format.putShort(6, (short) 2).putInt(8, 48_000);
        assertThatThrownBy(() -> read(file)).hasMessageContaining("states 48000 Hz, but ffmpeg decodes 44100");
        format.putInt(8, 44_100);
        fact.putInt(4, 23_000);
        assertThatThrownBy(() -> read(file)).hasMessageContaining("states 23000 frames, but ffmpeg decodes more");
        fact.putInt(4, 40_000);
        assertThatThrownBy(() -> read(file)).hasMessageContaining("states 40000 frames, but ffmpeg decodes 32256");
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"bare.mp3, -ac 1", "bare.mp3, -ar 32000", "pages.ogg, -ac 1"})
    void aChangeOfRateOrChannelsPartwayIsRefused(String name, String change) throws IOException {
        Tools.run(folder, "ffmpeg -y -i in.wav -page_duration 100000 " + change + " second-" + name);

        assertThatThrownBy(() -> read(bytes(name), bytes("second-" + name)))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("change partway");
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"a.mp3, 30011", "bare.mp3, 32256"})
    void whatFollowsAnMp3IsNeitherAudioNorDamage(String name, int frames) throws IOException {
        byte[] lyrics = "LYRICSBEGINLYR00005hello000024LYRICS200TAG".getBytes(ISO_8859_1);
        for (byte[] tail : List.of(Arrays.copyOf(lyrics, lyrics.length + 125), new byte[3000])) {
            Sound sound = read(bytes(name), tail);

            assertThat(sound.samples).hasSize(2 * frames);
            assertThat(sound.warnings).isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void joinedFilesAreReadWhole() throws IOException {
        Sound sound = read(bytes("a.mp3"), bytes("bare.mp3"));

        assertThat(sound.samples)
                .isEqualTo(Tools.ffmpegReads(folder, "changed"))
                .hasSizeGreaterThan(4 * FRAMES);
        assertThat(sound.warnings).anyMatch(warning -> warning.contains("header states 30011 frames"));
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"fast.m4a", "ms.wav", "ms.w64", "ima.aifc", "a.au", "flac.mka"})
    void aFileThatIsCutShortGivesItsAudioAndAWarning(String name) throws IOException {
        Sound sound = read(Arrays.copyOf(bytes(name), bytes(name).length / 2));

        assertThat(sound.samples).isNotEmpty();
        assertThat(sound.warnings).anyMatch(warning -> warning.contains("cut short"));
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"a.mp3", "bare.mp3", "a.m4a", "page.ogg"})
    void realDamageIsReported(String name) throws IOException {
        byte[] file = bytes(name);
        Arrays.fill(file, file.length * 3 / 4 - 600, file.length * 3 / 4, (byte) 0x55);
        try {
            assertThat(read(file).warnings).isNotEmpty();
        } catch (BadFileException refusal) {
            assertThat(refusal).hasMessageContaining("ffmpeg");
        }
    }

    @Test
    void damagedHeadersAreReadWithoutFailing() throws IOException {
        Random random = new Random(1);
        int changed = 0;
        for (String output : OUTPUTS) {
            String name = output.substring(output.lastIndexOf(' ') + 1);
            StatedLength original = StatedAudio.of(folder.resolve(name)).length();
            for (int i = 0; i < 150; i++) {
                Path mutant = Files.write(folder.resolve("mutant"), mutate(bytes(name), random));
                StatedLength length = StatedAudio.of(mutant).length();
                if (length != null) {
                    assertThat(length.ticks()).isPositive();
                    assertThat(length.padding()).isNotNegative();
                    changed += length.equals(original) ? 0 : 1;
                }
            }
        }
        assertThat(changed).isGreaterThan(30);
    }

    @Test
    @Tag("slow")
    void damagedFilesEndInAudioOrOneLine() throws IOException {
        Random random = new Random(2);
        int read = 0;
        for (int i = 0; i < 3 * OUTPUTS.size(); i++) {
            String output = OUTPUTS.get(i % OUTPUTS.size());
            try {
                read(mutate(bytes(output.substring(output.lastIndexOf(' ') + 1)), random));
                read++;
            } catch (BadFileException refusal) {
                assertThat(refusal.getMessage()).hasLineCount(1);
            }
        }
        assertThat(read).isPositive();
    }

    /** Changes a file near its ends, where the headers are. */
    private static byte[] mutate(byte[] bytes, Random random) {
        long[] edges = {0, 1, 7, 8, -1, -8, 0xFFFF, Integer.MAX_VALUE, Integer.MIN_VALUE, Long.MAX_VALUE};
        ByteBuffer fields = ByteBuffer.wrap(bytes);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int depth = random.nextInt(Math.min(bytes.length - 8, random.nextBoolean() ? 100 : 1500));
            int at = random.nextInt(3) > 0 ? depth : bytes.length - 8 - depth;
            fields.order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            switch (random.nextInt(4)) {
                case 0 -> fields.putLong(at & ~3, edges[random.nextInt(edges.length)]);
                case 1 -> fields.putInt(at & ~1, (int) edges[random.nextInt(edges.length)]);
                case 2 -> bytes[at] = (byte) random.nextInt();
                default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
            }
        }
        return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
