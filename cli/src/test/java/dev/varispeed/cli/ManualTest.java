package dev.varispeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows the manual as a reader would: its Java compiles, its commands run, and its links lead somewhere. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final String IMPORTS = Stream.of(
                    "dev.varispeed",
                    "dev.varispeed.design",
                    "dev.varispeed.io",
                    "dev.varispeed.restore",
                    "dev.varispeed.wfs",
                    "java.nio",
                    "java.nio.file",
                    "java.util",
                    "javax.sound.sampled")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .sorted()
                    .toList();
        }
    }

    static Stream<Path> pagesWithJava() throws IOException {
        return pages().stream().filter(page -> !blocks(page, "java").isEmpty());
    }

    static Stream<Path> pagesWithCommands() throws IOException {
        return pages().stream().filter(page -> !blocks(page, "sh").isEmpty());
    }

    private static List<String> blocks(Path page, String language) {
        return matches(page, "(?ms)^```" + language + "\n(.*?)^```");
    }

    private static List<String> matches(Path page, String regex) {
        try {
            return Pattern.compile(regex)
                    .matcher(Files.readString(page))
                    .results()
                    .map(match -> match.group(1))
                    .toList();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhereAndTheReadmeListsThePage(Path page) throws IOException {
        assertThat(matches(page, "\\]\\((?!https?:|#)([^)#]+)"))
                .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
        if (!page.endsWith("README.md")) {
            assertThat(Files.readString(ROOT.resolve("README.md"))).contains("(docs/" + page.getFileName() + ")");
        }
    }

    @ParameterizedTest
    @MethodSource("pagesWithJava")
    void theJavaCompiles(Path page) throws IOException {
        StringBuilder source = new StringBuilder(IMPORTS).append("class Examples {\n");
        for (String block : blocks(page, "java")) {
            source.append("void example").append(source.length()).append("() throws Exception {\n" + block + "}\n");
        }
        Path file = Files.writeString(folder.resolve("Examples.java"), source.append("}\n"));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        file.toString());
        assertThat(status).as(messages.toString()).isZero();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void theCommandsRun(Path page) throws Exception {
        Cli.run("demo", folder).succeeds();
        String launcher = Cli.process("512m").command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        String script = "set -ex -o pipefail\nvarispeed() { set +x; " + launcher + " \"$@\"; set -x; }\n"
                + String.join("", blocks(page, "sh"));
        Path log = Files.createTempFile(folder, "run", ".log");
        Process shell = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        shell.getOutputStream().close();
        assertThat(shell.waitFor()).as(Files.readString(log)).isZero();
    }
}
