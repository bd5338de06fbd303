package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged copies of ordinary files must read or be refused in one line, in a 64 MB heap. The headers of what ffmpeg decodes are damaged in {@link FfmpegHeaderTest}. */
class MutationTest {
    private static final List<Container> CONTAINERS =
            List.of(Container.WAV, Container.RIFX, Container.RF64, Container.AIFF, Container.AIFC, Container.FLAC);

    /** Enough to tell the container by. Damage there would only hand the file to ffmpeg. */
    private static final int MAGIC_BYTES = 12;

    private static final int[] EDGES = {0, 1, 2, 3, 7, -1, -2, 0xFFFF, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE};

    private static final List<String> WORDS = List.of(
            "-",
            "0",
            ".",
            ",",
            ":",
            "S0",
            "<",
            "/>",
            "\"",
            "\n",
            "NaN",
            "1e999",
            "1e-320",
            "9".repeat(11),
            "9".repeat(19),
            "[[[");

    @TempDir
    Path folder;

    /** Prints each fault, and then the share of copies that were refused. */
    static final class Mutations {
        private static final Path MUTANT = Path.of("mutant");
        private static final Path OUTPUT = Path.of("output");

        public static void main(String[] arguments) throws IOException {
            int count = Integer.parseInt(arguments[0]);
            List<byte[]> audio = audioFiles();
            List<byte[]> text = textFiles();
            int refused = 0;
            for (int seed = 0; seed < count; seed++) {
                Random random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
                // File systems wait for the disk when a file is replaced, and not when it is new.
                Files.deleteIfExists(MUTANT);
                Files.deleteIfExists(OUTPUT);
                int kind = seed % (audio.size() + text.size());
                try {
                    if (kind < audio.size()) {
                        convert(read(mutate(audio.get(kind), MAGIC_BYTES, random), random), random);
                    } else {
                        byte[] original = text.get(kind - audio.size());
                        Files.write(MUTANT, mutate(original, 0, random));
                        Objects.requireNonNull(original[0] == '{' ? FilterFile.read(MUTANT) : CurveFile.read(MUTANT));
                    }
                } catch (BadFileException refusal) {
                    refused += String.valueOf(refusal.getMessage()).lines().count() == 1 ? 1 : count;
                } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
                    System.out.println("seed " + seed + ": " + fault + " " + Arrays.toString(fault.getStackTrace()));
                }
            }
            System.out.println("refused " + 100L * refused / count + "%");
        }

        /** Each is small, so that most damage lands in what is parsed. */
        private static List<byte[]> audioFiles() throws IOException {
            List<byte[]> files = new ArrayList<>();
            Metadata broadcast =
                    Sound.read(Files.write(MUTANT, Riff.broadcast())).info.metadata();
            for (Container container : CONTAINERS) {
                AudioWriter.Builder settings =
                        AudioWriter.builder(48_000, 2).format(SampleFormat.S16).container(container);
                settings.metadata(broadcast
                        .withChannelMask(3)
                        .withCues(List.of(new Metadata.Cue(1, 2, "a", "b"), new Metadata.Cue(1L << 33, 0, "c", ""))));
                files.add(Sound.bytes(settings.frames(container == Container.WAV ? -1 : 210), Sound.music(210, 2, 16)));
            }
            files.add(Riff.broadcast());
            files.add(Sound.bytes(
                    AudioWriter.builder(8000, 2).container(Container.FLAC).frames(4200), Sound.music(4200, 2, 12)));
            files.add(Specimens.flacWith(
                    Specimens.cueSheet(), 2 << 24 | 6, "ATCHhi", 2 << 24 | 24, "aiff", Riff.iffChunk("CHAN", 0, 0, 0)));
            byte[] tags = Riff.id3(
                    4,
                    Riff.frame(4, "TXXX", "\0REPLAYGAIN_TRACK_PEAK\0" + "0.5"),
                    Riff.frame(4, "TXXX", "\0REPLAYGAIN_TRACK_GAIN\0-3 dB"),
                    Riff.frame(4, "TXXX", "\0CUESHEET\0INDEX 01 00:01:02"),
                    Riff.frame(4, "TXXX", "\0CHAPTER01\0" + "00:00:01.5"),
                    Riff.frame(4, "TBPM", "\0" + "120"),
                    Riff.frame(4, "TXXX", "\0LOOPSTART\0" + "12345678901"),
                    Riff.frame(4, "USLT", "\0eng\0[00:01.00]la"));
            byte[] data = Riff.chunk("data", new byte[16]);
            for (byte[] chunks : List.of(
                    Specimens.bext(),
                    Specimens.ixml(),
                    Specimens.adm(),
                    Specimens.guano(),
                    Specimens.xmp(),
                    Specimens.cart(),
                    Riff.little(Specimens.sampler(), Specimens.acid(), Riff.chunk("CSET", 1251, 0)))) {
                files.add(Riff.wav(Specimens.STEREO, chunks, data));
            }
            for (byte[] tag :
                    List.of(Specimens.id3(2), Specimens.id3(3), Specimens.chapters(), Specimens.packedId3(), tags)) {
                files.add(Riff.wav(Specimens.STEREO, data, Riff.chunk("id3 ", tag)));
            }
            byte[] padded = Riff.chunk("fmt ", (short) 1, (short) 1, 8000, 32_000, (short) 4, (short) 24);
            files.add(Riff.little(
                    "RIFF",
                    0x7FFF_0024,
                    "WAVE",
                    padded,
                    "data",
                    0x7FFF_0000,
                    0x4A80_0001,
                    0xC900_0001,
                    Riff.chunk("LIST", "INFO")));
            files.add(Riff.little(
                    "BW64",
                    -1,
                    "WAVE",
                    Riff.chunk("ds64", 99L, 16L, 0L, 1, "axml", 4L),
                    Specimens.extensible(4, 32, 24, 0, Specimens.B_FORMAT_GUID),
                    "axml",
                    -1,
                    "<a/>",
                    "data",
                    -1,
                    new byte[16],
                    "TAGa",
                    new byte[124]));
            return files;
        }

        private static List<byte[]> textFiles() throws IOException {
            List<byte[]> files = new ArrayList<>();
            for (String name : List.of("curve-v1.csv", "filter-version-1.json")) {
                try (InputStream sample = MutationTest.class.getResourceAsStream(name)) {
                    files.add(sample.readAllBytes());
                }
            }
            files.add(
                    "Reel 7\r\n\"Time (ms)\";Speed (%)\r\n0;100,5\r\n1 250,5;99\r\n".getBytes(StandardCharsets.UTF_8));
            files.add("time\tspeed\n0:00.0\t1\n0:01.5\t1.01\n".getBytes(StandardCharsets.UTF_16));
            return files;
        }

        private static Sound read(byte[] bytes, Random random) throws IOException {
            if (random.nextBoolean()) {
                return Sound.piped(bytes);
            }
            AudioReader reader = AudioReader.open(Files.write(MUTANT, bytes));
            if (reader.canSeek() && random.nextBoolean()) {
                try (reader) {
                    reader.seek(random.nextInt(5000));
                    return Sound.of(reader);
                }
            }
            return Sound.of(reader);
        }

        /** What was read must be safe to change in every way, and to write, and what is written must read. */
        private static void convert(Sound sound, Random random) {
            Metadata metadata = sound.info.metadata();
            double speed = 0.3 + random.nextInt(8) / 4.0;
            int shift = random.nextInt(600) - 300;
            metadata = random.nextInt(4) > 0 ? metadata : metadata.reversed(sound.samples.length);
            metadata = random.nextInt(4) > 0 ? metadata : metadata.picked(sound.info.channels() - 1, 0);
            metadata = random.nextBoolean()
                    ? metadata.resampled(sound.info.rate(), 44_100)
                    : metadata.moved(sound.info.rate(), 44_100, frame -> frame / speed + shift);
            AudioWriter.Builder settings = AudioWriter.builder(44_100, 2)
                    .format(SampleFormat.S24)
                    .container(CONTAINERS.get(random.nextInt(CONTAINERS.size())));
            try {
                settings.metadata(metadata.amplified(random.nextInt(3))).frames(random.nextBoolean() ? 1 : -1);
                Sound.write(settings, OUTPUT, new double[] {0.5, random.nextInt(3)});
                Objects.checkIndex(1, Sound.read(OUTPUT).samples.length);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        private static byte[] mutate(byte[] original, int kept, Random random) {
            byte[] bytes = original.clone();
            for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > kept + 8; edits--) {
                int span = bytes.length - kept - 4;
                int at = kept + random.nextInt(random.nextInt(4) == 0 ? Math.min(span, 80) : span);
                ByteBuffer fields = ByteBuffer.wrap(bytes)
                        .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                switch (random.nextInt(11)) {
                    case 0 -> bytes = Arrays.copyOf(bytes, at);
                    case 1 -> System.arraycopy(bytes, at + 1, bytes, at, bytes.length - at - 1);
                    case 2, 3 -> fields.putInt(at, EDGES[random.nextInt(EDGES.length)]);
                    case 4 -> fields.putInt(at, random.nextInt(40));
                    case 5 -> bytes[at] = (byte) random.nextInt();
                    case 6, 7, 8 -> overwriteNumber(bytes, at, WORDS.get(random.nextInt(WORDS.size())));
                    default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                }
            }
            return bytes;
        }

        /** Puts a word over the next digit, where text is most likely to be parsed. */
        private static void overwriteNumber(byte[] bytes, int from, String word) {
            int at = from;
            while (at < bytes.length && !Character.isDigit(bytes[at])) {
                at++;
            }
            System.arraycopy(
                    word.getBytes(StandardCharsets.US_ASCII), 0, bytes, at, Math.min(word.length(), bytes.length - at));
        }
    }

    /** Corrects a scene description of 5 MB, and iXML made of tags that never close. */
    static final class LargeXml {
        public static void main(String[] arguments) throws IOException {
            String scene = "<audioBlockFormat rtime='00:00:02.00000' duration='00:00:01.00000' sampleRate='48000'/>";
            Metadata metadata = Sound.piped(Riff.wav(
                            Specimens.STEREO,
                            Riff.chunk("axml", scene.repeat(60_000)),
                            Riff.chunk("iXML", "<SYNC_POINT><ATTR <a:a:a".repeat(50_000)),
                            Specimens.DATA))
                    .info
                    .metadata();
            byte[] bytes = Sound.bytes(
                    AudioWriter.builder(8000, 2).metadata(metadata.moved(48_000, 8000, frame -> frame / 12)),
                    new double[2]);
            System.out.println(
                    StandardCharsets.US_ASCII.decode(Riff.find(bytes, "axml").limit(scene.length() - 1)));
        }
    }

    /** Takes a picture of nearly the largest size through each container. */
    static final class LargestPicture {
        public static void main(String[] arguments) throws IOException {
            Path file = Path.of("in.flac");
            for (String name : List.of("a.wav", "a.aiff", "a.flac")) {
                Path next = Path.of(name);
                Sound.write(
                        AudioWriter.builder(8000, 1)
                                .metadata(Sound.read(file).info.metadata()),
                        next,
                        new double[1]);
                file = next;
            }
            System.out.println(Sound.read(file).info.metadata().chunkNames());
        }
    }

    private String inSmallHeap(Class<?> main, String argument) throws IOException {
        ProcessBuilder command = new ProcessBuilder(Tools.java(main, List.of("-Xmx64m"), argument));
        // Only the product's own parsers are under test, so ffmpeg is kept out of reach.
        command.environment().put("PATH", folder.toString());
        Process process =
                command.directory(folder.toFile()).redirectErrorStream(true).start();
        return String.join("\n", process.inputReader().lines().toList());
    }

    @Test
    void damagedFilesReadOrAreRefused() throws IOException {
        assertThat(inSmallHeap(Mutations.class, "1500")).matches("refused [1-8]\\d%");
    }

    @Test
    @Tag("slow")
    void manyMoreDamagedFilesReadOrAreRefused() throws IOException {
        assertThat(inSmallHeap(Mutations.class, "8000")).matches("refused [1-8]\\d%");
    }

    @Test
    @Tag("slow")
    void largeXmlIsCorrectedInASmallHeap() throws IOException {
        assertThat(inSmallHeap(LargeXml.class, ""))
                .isEqualTo("<audioBlockFormat rtime='00:00:01.00000' duration='00:00:00.50000' sampleRate='8000'/>");
    }

    @Test
    void metadataAtTheLimitFitsASmallHeap() throws IOException {
        byte[] flac = Sound.bytes(AudioWriter.builder(8000, 1).container(Container.FLAC), new double[1]);
        int size = 16_700_000;
        byte[] picture = Riff.big(6 << 24 | 41 + size, 3, 9, "image/png", 0, new byte[16], size, new byte[size]);
        Files.write(
                folder.resolve("in.flac"),
                Riff.big(Arrays.copyOf(flac, 42), picture, Arrays.copyOfRange(flac, 42, flac.length)));

        assertThat(inSmallHeap(LargestPicture.class, "")).isEqualTo("[picture]");
        assertThat(Files.size(folder.resolve("a.flac"))).isGreaterThan(size);
    }
}
