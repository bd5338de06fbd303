package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
class OutputFileTest {
    private static final byte[] NEW = "new".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    private Path file;

    /** Writes a megabyte, says so, and waits to be stopped. */
    static final class Writer {
        public static void main(String[] arguments) throws IOException {
            try (AudioWriter writer = AudioWriter.builder(8000, 1).create(Path.of(arguments[0]))) {
                writer.write(new float[1 << 18]);
                System.out.println("written");
                if (System.in.read() == 'c') {
                    writer.commit();
                }
            } catch (BadFileException failure) {
                System.out.println(failure.getMessage());
            }
        }
    }

    @BeforeEach
    void makeOldFile() throws IOException {
        file = Files.writeString(folder.resolve("a.wav"), "old");
    }

    private Process startWriter() throws IOException {
        Process process = new ProcessBuilder(Tools.java(Writer.class, List.of(), file.toString())).start();
        assertThat(process.inputReader().readLine()).isEqualTo("written");
        assertThat(folder.toFile().list()).hasSize(2);
        return process;
    }

    private void assertOnlyTheOldFileIsLeft() {
        assertThat(folder.toFile().list()).containsExactly("a.wav");
        assertThat(file).hasContent("old");
    }

    @Test
    void closingWithoutACommitLeavesTheOldFile() throws IOException {
        try (OutputFile output = OutputFile.create(file)) {
            output.stream().write(NEW);
            output.stream().close();
        }

        assertOnlyTheOldFileIsLeft();
    }

    @Test
    void aSignalLeavesTheOldFile() throws IOException {
        Process process = startWriter();
        process.toHandle().destroy();
        process.onExit().join();

        assertOnlyTheOldFileIsLeft();
    }

    @Test
    void aKillLeavesTheOldFileAndTheNextRunClearsUp() throws IOException {
        Process process = startWriter();
        Path part = Files.setLastModifiedTime(folder.resolve(".a.wav.0.part"), FileTime.fromMillis(0));
        OutputFile.create(file).close();
        assertThat(part).as("the file of a writer that is idle but alive").exists();

        process.toHandle().destroyForcibly();
        process.onExit().join();
        OutputFile.create(file).close();

        assertOnlyTheOldFileIsLeft();
    }

    @Test
    void runningOutOfRoomLeavesTheOldFile() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("ulimit -f 100; exec \"$@\"", "sh"));
        arguments.addAll(Tools.java(Writer.class, List.of(), "a.wav"));

        byte[] said = Tools.run(folder, "sh -c", arguments.toArray(new String[0]));

        assertThat(said).asString().startsWith("a.wav: ").hasLineCount(1);
        assertOnlyTheOldFileIsLeft();
    }

    @Test
    void aFileCanBeReplacedWhileItIsRead() throws IOException {
        double[] samples = Sound.music(100_000, 1, 16);
        Sound.write(AudioWriter.builder(8000, 1), file, samples);

        try (AudioReader reader = AudioReader.open(file);
                AudioWriter writer = AudioWriter.builder(8000, 1)
                        .format(SampleFormat.F64)
                        .durable(true)
                        .create(file)) {
            float[] block = new float[1000];
            for (int frames; (frames = reader.read(block)) > 0; ) {
                writer.write(block, 0, frames);
            }
            writer.commit();
        }

        assertThat(Sound.read(file).samples).isEqualTo(samples);
        assertThat(Sound.read(file).info.format()).isSameAs(SampleFormat.F64);
    }

    @Test
    void linksAndPermissionsAreKept() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a.wav"));
        Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("b.wav"));

        OutputFile.write(link, NEW, true);
        OutputFile.write(dangling, NEW, false);

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(folder.resolve("b.wav")).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aFileThatAppearsMeanwhileIsNotReplacedUnasked() throws IOException {
        assertThatThrownBy(() -> OutputFile.create(file, false)).hasMessageContaining("a.wav: already exists");
        Files.delete(file);
        try (OutputFile output = OutputFile.create(file, false)) {
            Files.writeString(file, "old");
            assertThatThrownBy(output::commit).hasMessageContaining("already exists");
        }

        assertOnlyTheOldFileIsLeft();
    }

    @Test
    void twoWritersOfOneNameDoNotMix() throws IOException {
        try (OutputFile slow = OutputFile.create(file)) {
            slow.stream().write(NEW);
            OutputFile.write(file, new byte[100], true);
            slow.commit();
        }

        assertThat(file).hasContent("new");
    }

    @Test
    void theLongestNameCanBeWritten() throws IOException {
        Path longest = folder.resolve("n".repeat(255));

        OutputFile.write(longest, NEW, false);

        assertThat(longest).hasContent("new");
    }

    @Test
    void placesThatCannotBeWrittenAreNamed() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));

        assertThatThrownBy(() -> OutputFile.create(folder)).hasMessageEndingWith("is a folder");
        assertThatThrownBy(() -> OutputFile.create(folder.resolve("no/a.wav")))
                .hasMessageEndingWith("a.wav: its folder does not exist");
        assertThatThrownBy(() -> OutputFile.create(loop)).hasMessageEndingWith("form a loop");
    }
}
