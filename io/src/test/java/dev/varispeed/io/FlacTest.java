package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlacTest {
    @TempDir
    Path folder;

    private static AudioWriter.Builder flac(double rate, int channels, int bits) {
        return AudioWriter.builder(rate, channels).container(Container.FLAC).format(SampleFormat.signed(bits));
    }

    /** Stretches of silence, clicks, full-scale noise, square waves, tones and coarse steps. */
    private static double[] awkward(int frames, int channels, int bits, long seed) {
        Random random = new Random(seed);
        double steps = Math.scalb(1.0, bits - 1);
        double[] samples = new double[frames * channels];
        int kind = 0;
        for (int i = 0; i < samples.length; i++) {
            int frame = i / channels;
            kind = i % (3000 * channels) == 0 ? random.nextInt(7) : kind;
            double value = switch (kind) {
                case 0 -> 0.25;
                case 1 -> random.nextInt(900) == 0 ? -1 : 0;
                case 2 -> 2 * random.nextDouble() - 1;
                case 3 -> (frame / 3 + i % channels) % 2 == 0 ? 1 : -1;
                case 4 -> Math.sin(0.01 * frame);
                case 5 -> Math.sin(0.02 * frame) / (1 + i % channels);
                default -> random.nextInt(4) / 4.0;
            };
            samples[i] = Math.min(steps - 1, Math.floor(value * steps)) / steps;
        }
        return samples;
    }

    @Property(seed = "9639", tries = 80)
    void anySignalSurvives(
            @ForAll @IntRange(min = 4, max = 32) int bits,
            @ForAll @IntRange(min = 1, max = 3) int channels,
            @ForAll @IntRange(max = 13_000) int frames,
            @ForAll long seed)
            throws IOException {
        double[] samples = awkward(frames, channels, bits, seed);

        assertThat(Sound.piped(Sound.bytes(flac(8000, channels, bits), samples)).samples)
                .isEqualTo(samples);
    }

    @Test
    void theReferenceDecoderAcceptsEveryDepthAndKindOfRate() throws IOException {
        int[] rates = {1, 11_025, 44_100, 65_540, 384_001, 1_048_575};
        String[] names = new String[29];
        for (int bits = 4; bits <= 32; bits++) {
            int channels = bits % 2 == 0 ? 2 : 1 + bits / 2 % 8;
            names[bits - 4] = bits + ".flac";
            Path file = folder.resolve(bits + ".flac");
            Sound.write(flac(rates[bits % 6], channels, bits), file, awkward(12_345, channels, bits, bits));
            assertThat(Sound.read(file).info.format()).isSameAs(SampleFormat.signed(bits));
        }

        Tools.run(folder, "flac --test --warnings-as-errors", names);
    }

    @Test
    void frameNumbersOfSeveralBytesAreRight() throws IOException {
        try (AudioWriter writer = flac(8000, 1, 8).create(folder.resolve("a.flac"))) {
            float[] silence = new float[4096];
            for (int block = 0; block < 2050; block++) {
                writer.write(silence);
            }
            writer.commit();
        }

        assertThat(Tools.run(folder, "flac -dc --skip=8392704 --force-raw-format --endian=big --sign=signed a.flac"))
                .hasSize(4096);
    }

    @ParameterizedTest
    @CsvSource({
        "8, -0",
        "16, -5",
        "16, -8 -b 16",
        "24, -8",
        "24, --lax -l 32 -b 65535 -r 15",
        "32, -8 -m",
        "32, -1 -m -b 192"
    })
    void readsWhatTheReferenceEncoderWrites(int bits, String options) throws IOException {
        for (double[] samples : new double[][] {Sound.music(9000, 2, bits), awkward(21_000, 2, bits, 5)}) {
            Sound.write(flac(48_000, 2, bits).container(Container.WAV), folder.resolve("a.wav"), samples);
            Tools.run(folder, "flac -f " + options + " a.wav");

            assertThat(Sound.read(folder.resolve("a.flac")).samples).isEqualTo(samples);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 24})
    void filesAreAboutAsSmallAsTheReferenceEncoders(int bits) throws IOException {
        double[] samples = Sound.music(60_000, 2, bits);
        Sound.write(flac(48_000, 2, bits), folder.resolve("ours.flac"), samples);
        Tools.run(folder, "flac -5 --padding=1024 --no-seektable ours.flac -o theirs.flac");

        assertThat((double) Files.size(folder.resolve("ours.flac")))
                .isLessThan(1.02 * (double) Files.size(folder.resolve("theirs.flac")));
    }

    @Property(seed = "13", tries = 12)
    void theBytesAreTheSameForAnyThreadsAndFlushes(
            @ForAll @IntRange(min = 2, max = 9) int threads,
            @ForAll @IntRange(max = 200_000) int frames,
            @ForAll long seed)
            throws IOException {
        double[] samples = awkward(frames, 2, 16, seed);
        Random random = new Random(seed);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (AudioWriter writer = flac(16_000, 2, 16).threads(threads).create(bytes, "pipe")) {
            for (int done = 0, step; done < frames; done += step) {
                step = Math.min(frames - done, random.nextInt(30_000));
                writer.write(samples, 2 * done, step);
                if (random.nextInt(4) == 0) {
                    writer.flush();
                    assertThat(Sound.piped(bytes.toByteArray()).samples).hasSize((done + step) / 2048 * 4096);
                }
            }
            writer.commit();
        }

        assertThat(bytes.toByteArray()).isEqualTo(Sound.bytes(flac(16_000, 2, 16), samples));
    }

    @Test
    void aLivePipesBlockIsReadBeforeTheNextHasCome() throws IOException {
        double[] samples = Sound.music(1024, 1, 16);
        InputStream trickle = new ByteArrayInputStream(Sound.bytes(flac(8000, 1, 16), samples)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int count) {
                assertThat(pos).as("a read that would wait").isLessThan(this.count);
                return super.read(bytes, offset, Math.min(count, 7));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
        double[] block = new double[1024];
        try (AudioReader reader = AudioReader.open(trickle, "pipe")) {
            assertThat(reader.read(block)).isEqualTo(1024);
        }

        assertThat(block).isEqualTo(samples);
    }

    @ParameterizedTest
    @CsvSource({
        "48000, 1, 16, rate changes from 44100 to 48000 Hz",
        "44100, 1, 24, depth changes from 16 to 24 bits",
        "44100, 2, 16, number of channels changes from 1 to 2"
    })
    void aChangeOfFormatPartwayIsNamed(int rate, int channels, int bits, String cause) throws IOException {
        byte[] second = Sound.bytes(flac(rate, channels, bits), Sound.music(500, channels, bits));
        int header = Sound.bytes(flac(rate, channels, bits), new double[0]).length;
        for (long stated : new long[] {AudioInfo.UNKNOWN_FRAMES, 4410}) {
            byte[] first = Sound.bytes(flac(44_100, 1, 16).frames(stated), Sound.music(4410, 1, 16));

            assertThatThrownBy(() -> Sound.piped(Riff.big(first, Arrays.copyOfRange(second, header, second.length))))
                    .hasMessageContainingAll("byte " + first.length + ", at 0.1 s", cause)
                    .hasMessageNotContaining("damaged");
            assertThatThrownBy(() -> Sound.piped(Riff.big(first, second)))
                    .hasMessageContaining("another FLAC stream starts (rate " + rate);
        }
    }

    @Test
    void damageIsReportedWithItsPlace() throws IOException {
        Path file = folder.resolve("a.flac");
        Sound.write(flac(8000, 1, 16), file, Sound.music(20_000, 1, 16));
        byte[] bytes = Files.readAllBytes(file);
        byte[] flipped = bytes.clone();
        flipped[bytes.length - 1] ^= 1;
        byte[] missigned = bytes.clone();
        missigned[30] ^= 1;

        assertThatThrownBy(() -> Sound.read(Files.write(file, flipped)))
                .isInstanceOf(BadFileException.class)
                .hasMessageContainingAll("a.flac: byte ", "at 2.048 s", "checksum");
        assertThatThrownBy(() -> Sound.read(Files.write(file, missigned))).hasMessageContainingAll("a.flac", "MD5");
    }

    @Test
    void aStreamOfUnknownLengthMayEndInATagButNotInsideABlock() throws IOException {
        double[] samples = Sound.music(5000, 1, 16);
        byte[] bytes = Sound.bytes(flac(8000, 1, 16), samples);

        assertThat(Sound.piped(Riff.big(bytes, "TAG", new byte[125])).samples).isEqualTo(samples);
        assertThat(Sound.piped(Arrays.copyOf(bytes, bytes.length - 9)).warnings)
                .containsExactly("pipe: is cut short inside a block, after 4096 frames");
    }

    @Test
    void theReferenceDecoderRestoresABroadcastFile() throws IOException {
        Sound source = Sound.read(Files.write(folder.resolve("in.wav"), Riff.broadcast()));
        Metadata metadata = source.info.metadata();
        Sound.write(flac(48_000, 2, 16).metadata(metadata), folder.resolve("a.flac"), source.samples);

        Tools.run(folder, "flac -d --keep-foreign-metadata a.flac");

        Metadata restored = Sound.read(folder.resolve("a.wav")).info.metadata();
        assertThat(restored.cues()).isEqualTo(metadata.cues()).hasSize(2);
        assertThat(restored.chunkNames()).contains("bext", "iXML");
    }

    @Test
    void aCueSheetBecomesCues() throws IOException {
        Sound.write(flac(44_100, 2, 16).container(Container.WAV), folder.resolve("a.wav"), new double[2 * 5880]);
        Files.writeString(
                folder.resolve("a.cue"),
                "FILE \"a.wav\" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\nTRACK 02 AUDIO\nINDEX 01 00:00:05\n");
        Tools.run(folder, "flac --cuesheet=a.cue a.wav");

        assertThat(Sound.read(folder.resolve("a.flac")).info.metadata().cues())
                .containsExactly(new Metadata.Cue(0, 0, "Track 1", ""), new Metadata.Cue(5 * 588, 0, "Track 2", ""));
    }
}
