package dev.varispeed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of the command line, as a test sees it. */
public record Cli(int exitCode, String out, String err) {
    /** Runs in this JVM. Paths and numbers may be passed as they are. */
    public static synchronized Cli run(Object... arguments) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            int exitCode =
                    Main.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
            return new Cli(exitCode, out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    /** A run in a JVM of its own, for pipes, signals and small heaps. */
    public static ProcessBuilder process(String heap, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    public Cli succeeds() {
        assertThat(exitCode).as(err).isZero();
        return this;
    }

    /** Asserts the exit code, and one line on standard error that holds each of the parts. */
    public void fails(int code, String... parts) {
        assertThat(err).hasLineCount(1).contains(parts).doesNotContain("internal error");
        assertThat(exitCode).as(err).isEqualTo(code);
    }

    public JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }
}
