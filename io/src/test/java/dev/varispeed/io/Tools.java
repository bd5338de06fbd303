package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Other programs, as independent makers and judges of files. A test is skipped where one is not installed. */
final class Tools {
    private Tools() {}

    /** Runs a program that must succeed, and returns its output. The words are split at spaces, and then come more. */
    static byte[] run(Path folder, String words, String... more) throws IOException {
        List<String> command = new ArrayList<>(Arrays.asList(words.split(" ", -1)));
        command.addAll(Arrays.asList(more));
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException missing) {
            return abort(command.get(0) + " is not installed");
        }
        process.getOutputStream().close();
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.onExit().join().exitValue()).as("%s", command).isZero();
        return output;
    }

    static double[] doubles(byte[] littleEndian) {
        double[] values = new double[littleEndian.length / Double.BYTES];
        ByteBuffer.wrap(littleEndian)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    static double[] ffmpegReads(Path folder, String name) throws IOException {
        return doubles(run(folder, "ffmpeg -v error -i " + name + " -f f64le -"));
    }

    static double[] soxReads(Path folder, String name) throws IOException {
        return doubles(run(folder, "sox " + name + " -t f64 -L -"));
    }

    /** The command that runs a test class's main method in a JVM of its own. */
    static List<String> java(Class<?> main, List<String> options, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(Arrays.asList(arguments));
        return command;
    }
}
