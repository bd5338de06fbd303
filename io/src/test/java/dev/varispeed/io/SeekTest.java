package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeekTest {
    @TempDir
    Path folder;

    private static void assertSeeksAnywhere(Path file, double[] samples) throws IOException {
        int frames = samples.length / 2;
        Random random = new Random(5);
        try (AudioReader reader = AudioReader.open(file)) {
            assertThat(reader.canSeek()).isTrue();
            int[] edges = {frames + 9, 0, frames, 4096, 4095, 4097, frames - 1, 1};
            for (int i = 0; i < 60; i++) {
                int frame = i < edges.length ? edges[i] : random.nextInt(frames);
                double[] block = new double[2 * 300];
                reader.seek(frame);
                int count = reader.read(block);

                assertThat(Arrays.copyOf(block, 2 * count))
                        .isEqualTo(Arrays.copyOfRange(
                                samples, 2 * Math.min(frame, frames), 2 * Math.min(frame + 300, frames)));
            }
            assertThat(reader.warnings()).isEmpty();
        }
    }

    /** Silence in the middle, so that a frame's place in a FLAC file is far from in proportion. */
    private static double[] uneven() {
        double[] samples = Sound.music(90_000, 2, 24);
        Arrays.fill(samples, 20_000, 130_000, 0);
        return samples;
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff", "a.flac"})
    void aReadStartsExactlyWhereItWasSent(String name) throws IOException {
        Sound.write(AudioWriter.builder(11_025, 2).format(SampleFormat.S24), folder.resolve(name), uneven());

        assertSeeksAnywhere(folder.resolve(name), uneven());
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 1152, 5000})
    void soItDoesInTheReferenceEncodersFiles(int blockFrames) throws IOException {
        Sound.write(AudioWriter.builder(48_000, 2).format(SampleFormat.S24), folder.resolve("a.wav"), uneven());
        Tools.run(folder, "flac --lax -b " + blockFrames + " a.wav");

        assertSeeksAnywhere(folder.resolve("a.flac"), uneven());
    }

    @Test
    void aStreamCannotSeek() throws IOException {
        try (AudioReader reader = AudioReader.open(new ByteArrayInputStream(Riff.broadcast()), "pipe")) {
            assertThat(reader.canSeek()).isFalse();
            assertThatThrownBy(() -> reader.seek(1)).isInstanceOf(BadFileException.class);
        }
    }

    /** At 500 Hz a point every ten seconds is one every 5,000 frames; the longer audio outgrows a table made blind. */
    @ParameterizedTest
    @CsvSource({"42000, true, 10s", "42000, false, 10s", "400000, false, 20s"})
    void theSeekTableIsTheOneThatMetaflacWouldMake(int frames, boolean announced, String interval) throws IOException {
        AudioWriter.Builder settings =
                AudioWriter.builder(500, 1).format(SampleFormat.S16).frames(announced ? frames : -1);
        Sound.write(settings, folder.resolve("a.flac"), Sound.music(frames, 1, 16));
        String list = "metaflac --list --block-type=SEEKTABLE a.flac";
        List<String> ours = new String(Tools.run(folder, list), StandardCharsets.UTF_8)
                .lines()
                .skip(4)
                .toList();

        Tools.run(folder, "metaflac --remove --block-type=SEEKTABLE a.flac");
        Tools.run(folder, "metaflac --add-seekpoint=" + interval + " a.flac");

        assertThat(ours)
                .hasSizeGreaterThan(8)
                .isEqualTo(new String(Tools.run(folder, list), StandardCharsets.UTF_8)
                        .lines()
                        .skip(4)
                        .toList());
    }
}
