package dev.varispeed.cli.convert;

import static dev.varispeed.io.SampleFormat.F32;
import static dev.varispeed.io.SampleFormat.S16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process shows: pipes, signals, limits on memory and disk, and which classes load. */
class ProcessTest {
    @TempDir
    Path folder;

    private ProcessBuilder command(String heap, String line) {
        return Cli.process(heap, (Object[]) line.split(" ")).directory(folder.toFile());
    }

    private static String errorsOf(Process process, int exitCode) throws Exception {
        String errors =
                new String(process.getErrorStream().readAllBytes(), UTF_8).replaceAll("WARNING: Using incub.*\\R", "");
        assertThat(process.waitFor()).as(errors).isEqualTo(exitCode);
        return errors;
    }

    @Test
    void theGuardWorksBetweenTwoPipes() throws Exception {
        Path in = Sound.write(folder.resolve("in.wav"), 8000, 1, F32, Sound.samples(800, i -> 2 * Math.sin(i / 9.0)));
        Path out = folder.resolve("out");
        Process process = command("64m", "convert - - --rate 16k --format s16 --guard")
                .redirectOutput(out.toFile())
                .start();
        try (OutputStream pipe = process.getOutputStream()) {
            Files.copy(in, pipe);
        }
        assertThat(errorsOf(process, 0)).contains("--guard set the gain").doesNotContain("clipped");
        assertThat(Sound.read(out)).hasSize(1600);
        assertThat(Arrays.stream(Sound.read(out)).map(Math::abs).max().orElseThrow())
                .isBetween(0.99, 0.9999);
    }

    @Test
    @Timeout(300)
    void audioComesOutOfAnOpenPipeAndThePlanStaysOutOfIt() throws Exception {
        Process process = command(
                        "64m",
                        "convert - - -r 16k --type raw --low-latency --explain --raw-rate 8k --raw-channels 1 --raw-format s16")
                .start();
        try (OutputStream pipe = process.getOutputStream()) {
            pipe.write(new byte[16_000]);
            pipe.flush();
            // All but 25 ms. This would wait for ever if more were held back.
            assertThat(process.getInputStream().readNBytes(31_200)).hasSize(31_200);
        }
        assertThat(process.getInputStream().readAllBytes()).hasSize(800);
        assertThat(errorsOf(process, 0)).contains("Write standard output");
    }

    @ParameterizedTest
    @ValueSource(strings = {"convert - out.wav -r 16k", "info -"})
    void whatFollowsTheAudioInAPipeIsReadToo(String line) throws Exception {
        Path in = Sound.write(folder.resolve("in.wav"), 8000, 1, S16, new double[800]);
        Process process = command("64m", line).start();
        // Writing to a pipe that nobody reads would throw.
        try (OutputStream pipe = process.getOutputStream()) {
            Files.copy(in, pipe);
            pipe.write(new byte[1 << 20]);
        }
        assertThat(errorsOf(process, 0)).isEmpty();
    }

    @Test
    void aShortJobLoadsNoLibrary() throws Exception {
        Sound.write(folder.resolve("in.wav"), 44_100, 2, S16, new double[2000]);
        ProcessBuilder command = command("64m", "convert in.wav out.wav --rate 48k");
        command.command().add(1, "-Xlog:class+load:file=classes.txt:none");
        errorsOf(command.start(), 0);
        assertThat(Files.readAllLines(folder.resolve("classes.txt")))
                .anyMatch(line -> line.startsWith("dev.varispeed.Resampler"))
                .filteredOn(line -> line.matches("(picocli|com.google|de.siegmar|me.tongfei|org.knowm|jdk.incubator"
                        + "|java.util.logging|java.util.Formatter).*"))
                .isEmpty();
    }

    @ParameterizedTest
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @ValueSource(booleans = {false, true})
    void stoppingHalfwayLeavesTheOldFileWhole(boolean kill) throws Exception {
        Path out = Files.writeString(folder.resolve("out.wav"), "old");
        Process process = command("64m", "convert - out.wav --force --raw-rate 8k --raw-channels 1 --raw-format s16")
                .start();
        // Far more than the pipe and the blocks in flight hold, so writing is under way when this returns.
        process.getOutputStream().write(new byte[4 << 20]);
        process.getOutputStream().flush();
        assertThat(folder.toFile().list()).hasSize(2);
        // Through the handle, since Process.destroy would also close the pipe and so end the input.
        assertThat(
                        kill
                                ? process.toHandle().destroyForcibly()
                                : process.toHandle().destroy())
                .isTrue();
        assertThat(process.waitFor()).isNotZero();
        assertThat(out).hasContent("old");
        assertThat(folder.toFile().list()).hasSize(kill ? 2 : 1);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void runningOutOfRoomLeavesAFileThatIsItsOwnOutputWhole() throws Exception {
        Path file = Sound.write(folder.resolve("in.wav"), 8000, 1, S16, Sound.noise(1_200_000));
        byte[] before = Files.readAllBytes(file);
        ProcessBuilder command = command("64m", "convert in.wav in.wav --force --format f32 --threads 2");
        // A limit on file size fails a write just as a full disk does.
        command.command().addAll(0, List.of("sh", "-c", "ulimit -f 500 && exec \"$@\"", "sh"));
        assertThat(errorsOf(command.start(), 1)).hasLineCount(1).contains("in.wav");
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly("in.wav");
    }

    @Test
    @Tag("slow")
    void tenHoursStreamThroughASmallHeap() throws Exception {
        Process process = command(
                        "64m", "convert - - --type raw --rate 48k --raw-rate 44.1k --raw-channels 1 --raw-format s16")
                .start();
        FutureTask<Long> counter =
                new FutureTask<>(() -> process.getInputStream().transferTo(OutputStream.nullOutputStream()));
        new Thread(counter).start();
        try (OutputStream pipe = process.getOutputStream()) {
            byte[] second = new byte[2 * 44_100];
            for (int i = 0; i < 36_000; i++) {
                pipe.write(second);
            }
        }
        assertThat(errorsOf(process, 0)).isEmpty();
        assertThat(counter.get()).isEqualTo(2L * 48_000 * 36_000);
    }

    @Test
    @Tag("slow")
    void tenMillionRowsFitInHalfAGigabyteAndLessGetsOneLine() throws Exception {
        writeLongCurve();
        Sound.write(folder.resolve("in.wav"), 8000, 1, S16, new double[8000]);
        assertThat(errorsOf(
                        command("32m", "warp in.wav out.wav --speed curve.csv").start(), 1))
                .hasLineCount(1)
                .contains("out of memory", "JAVA_OPTS");
        errorsOf(command("512m", "warp in.wav out.wav --speed curve.csv").start(), 0);
        assertThat(Sound.read(folder.resolve("out.wav"))).hasSize(2000);
    }

    private void writeLongCurve() throws IOException {
        try (BufferedWriter csv = Files.newBufferedWriter(folder.resolve("curve.csv"))) {
            csv.write("ms,speed,position\n0,2,0.5\n");
            for (int row = 1; row < 10_000_000; row++) {
                csv.write(row + (row < 1000 ? ",2,\n" : ",1,\n"));
            }
        }
    }
}
