package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged copies of ordinary files must read or be refused in one line, in a 64 MB heap. */
class MutationTest {
    private static final List<Container> CONTAINERS =
            List.of(Container.WAV, Container.RIFX, Container.RF64, Container.AIFF, Container.AIFC, Container.FLAC);

    /** Enough to tell the container by. Damage there would only hand the file to ffmpeg. */
    private static final int MAGIC_BYTES = 12;

    private static final int[] EDGES = {0, 1, 2, 3, 7, -1, -2, 0xFFFF, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE};

    @TempDir
    Path folder;

    /** Prints how many copies read and how many were refused. */
    static final class Mutations {
        public static void main(String[] arguments) throws IOException {
            Path file = Path.of("mutant");
            Sound source = Sound.read(Files.write(file, Riff.broadcast()));
            Metadata metadata = source.info.metadata().withChannelMask(3);
            int refused = 0;
            int count = Integer.parseInt(arguments[0]);
            byte[][] originals = new byte[CONTAINERS.size() + 2][];
            for (int i = 0; i < CONTAINERS.size(); i++) {
                AudioWriter.Builder settings = AudioWriter.builder(48_000, 2).format(SampleFormat.S16);
                settings.container(CONTAINERS.get(i))
                        .metadata(metadata.withCues(List.of(new Metadata.Cue(1, 2, "a", "b"))));
                originals[i] = Sound.bytes(settings.frames(210), Sound.music(210, 2, 16));
            }
            originals[CONTAINERS.size()] = Riff.broadcast();
            originals[CONTAINERS.size() + 1] =
                    Sound.bytes(AudioWriter.builder(8000, 2).container(Container.FLAC), Sound.music(4200, 2, 12));
            for (int seed = 0; seed < count; seed++) {
                Random random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
                byte[] mutant = mutate(originals[seed % originals.length], random);
                try {
                    convert(random.nextBoolean() ? Sound.piped(mutant) : Sound.read(Files.write(file, mutant)), random);
                } catch (BadFileException refusal) {
                    refused += String.valueOf(refusal.getMessage()).lines().count() == 1 ? 1 : count;
                } catch (RuntimeException | OutOfMemoryError fault) {
                    System.out.println("seed " + seed + ": " + fault + " " + Arrays.toString(fault.getStackTrace()));
                }
            }
            System.out.println("refused " + 100L * refused / count + "%");
        }

        /** What was read must also be safe to move and write. */
        private static void convert(Sound sound, Random random) throws IOException {
            AudioWriter.builder(44_100, sound.info.channels())
                    .container(CONTAINERS.get(random.nextInt(CONTAINERS.size())))
                    .metadata(sound.info.metadata().resampled(sound.info.rate(), 44_100))
                    .create(OutputStream.nullOutputStream(), "nowhere")
                    .commit();
        }

        private static byte[] mutate(byte[] original, Random random) {
            byte[] bytes = original.clone();
            for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > MAGIC_BYTES + 8; edits--) {
                int span = bytes.length - MAGIC_BYTES - 4;
                int at = MAGIC_BYTES + random.nextInt(random.nextInt(4) == 0 ? Math.min(span, 80) : span);
                ByteBuffer fields = ByteBuffer.wrap(bytes)
                        .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                switch (random.nextInt(8)) {
                    case 0 -> bytes = Arrays.copyOf(bytes, at);
                    case 1 -> System.arraycopy(bytes, at + 1, bytes, at, bytes.length - at - 1);
                    case 2, 3 -> fields.putInt(at, EDGES[random.nextInt(EDGES.length)]);
                    case 4 -> fields.putInt(at, random.nextInt(40));
                    case 5 -> bytes[at] = (byte) random.nextInt();
                    default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                }
            }
            return bytes;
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
        assertThat(inSmallHeap(Mutations.class, "1600")).matches("refused [1-8]\\d%");
    }

    @Test
    @Tag("slow")
    void manyMoreDamagedFilesReadOrAreRefused() throws IOException {
        assertThat(inSmallHeap(Mutations.class, "20000")).matches("refused [1-8]\\d%");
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
