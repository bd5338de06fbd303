package dev.varispeed.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.varispeed.io.SampleFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launchers in real shells. The quick tests run them on a stand-in for Java that prints its arguments. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
    private static final Path BIN = Path.of("src/archive/bin");
    private static final String HOME = "an [odd] home";

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        folder = folder.toRealPath();
        for (String bin : List.of(HOME + "/bin/", "checkout/cli/src/archive/bin/")) {
            script(bin + "varispeed", Files.readString(BIN.resolve("varispeed")));
            Files.copy(BIN.resolve("compiler-commands"), folder.resolve(bin + "compiler-commands"));
        }
        script("checkout/varispeed", Files.readString(Path.of("../varispeed")));
        script(HOME + "/varispeed-cli.jar", "");
        script("a jdk/bin/java", """
                #!/bin/sh
                for word; do
                  case $word in -XX:ArchiveClassesAtExit=*) echo "made$_JAVA_OPTIONS" | tee -a rehearsals >"${word#*=}" ;; esac
                done
                printf '%s\\n' "$@"
                """);
        script("tools/mvn", "#!/bin/sh\necho noise; cat; touch -t 200001010000 cli/target/varispeed-cli.jar\n");
    }

    private void script(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    /** Runs a line in which $SH is the shell under test, and $V the installed launcher. */
    private Cli run(String shell, String line) throws IOException {
        ProcessBuilder command = new ProcessBuilder("sh", "-c", line)
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile());
        command.environment().clear();
        command.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
        command.environment().put("HOME", folder.toString());
        command.environment().put("JAVA_HOME", folder.resolve("a jdk").toString());
        command.environment().put("SH", shell);
        command.environment().put("V", HOME + "/bin/varispeed");
        Process process = command.start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        int exitCode = process.onExit().join().exitValue();
        return new Cli(exitCode, out, Files.readString(folder.resolve("errors"), ISO_8859_1));
    }

    private void assumeInstalled(String shell) throws IOException {
        assumeTrue(run(shell, "$SH -c :").exitCode() == 0, shell + " is not installed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dash", "bash", "bash --posix", "busybox sh"})
    void argumentsArriveWholeThroughLinksAndNothingElseIsPrinted(String shell) throws IOException {
        assumeInstalled(shell);
        run(shell, "mkdir links && ln -s \"../$V\" links/first && ln -s first links/second")
                .succeeds();

        for (String start : List.of("$SH \"$V\"", "$SH links/second", "cd ./links && $SH second")) {
            Cli cli = run(shell, "export CDPATH=. JAVA_OPTS='-Da=* -Db'; " + start + " 'a  b' '' '*' -")
                    .succeeds();

            assertThat(cli.out().lines())
                    .startsWith("-XX:+DisplayVMOutputToStderr")
                    .containsSequence("-Da=*", "-Db")
                    .contains("-XX:CompileCommandFile=" + folder.resolve(HOME + "/bin/compiler-commands"))
                    .anyMatch(word -> word.startsWith("-XX:SharedArchiveFile=" + folder) && word.endsWith(".jsa"))
                    .endsWith(
                            "-jar", folder.resolve(HOME + "/varispeed-cli.jar").toString(), "a  b", "", "*", "-");
        }
        assertThat(folder.resolve("rehearsals")).hasContent("made");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
    void theUsersCollectorGoesFirst(String variable) throws IOException {
        for (String choice : List.of("-XX:+UseG1GC", "-XX:+UseZGC\t-Da", "\"-XX:+UseG1GC\"", "@options")) {
            assertThat(run("sh", variable + "='" + choice + "' \"$V\"").out())
                    .contains("-jar")
                    .doesNotContain("Serial", "-Xmn");
        }
        assertThat(run("sh", variable + "=-XX:+DisableExplicitGC \"$V\"").out()).contains("-XX:+UseSerialGC");
        assertThat(folder.resolve("rehearsals")).hasContent("made");
    }

    @Test
    void anotherJvmBehindTheSameLinkGetsItsOwnArchive() throws IOException {
        run("sh", """
                cp -pR 'a jdk' other; export JAVA_HOME="$PWD/current"
                ln -s 'a jdk' current; "$V"; "$V"; rm current; ln -s other current; "$V"; "$V"
                """).succeeds();

        assertThat(folder.resolve("rehearsals")).hasContent("made\nmade");
    }

    @Test
    void aCacheThatCannotBeWrittenIsLeftOut() throws IOException {
        Cli cli = run("sh", ": >file; XDG_CACHE_HOME=$PWD/file \"$V\"").succeeds();

        assertThat(cli.out()).contains("-jar").doesNotContain("SharedArchiveFile");
        assertThat(cli.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dash", "bash", "busybox sh"})
    void aMissingOrOldJavaGetsOneLine(String shell) throws IOException {
        assumeInstalled(shell);
        run(shell, "JAVA_HOME=/none $SH \"$V\"").fails(1, "/none/bin/java was not found");
        for (String version : List.of("1.8.0_392", "11.0.2", "16")) {
            script("a jdk/release", "IMPLEMENTOR=\"A\"\nJAVA_VERSION=\"" + version + "\"\n");
            run(shell, "$SH \"$V\"").fails(1, "is Java " + version + ";");
        }
        script("a jdk/release", "JAVA_VERSION=\"17.0.1\"\n");
        run(shell, "$SH \"$V\"").succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dash", "bash", "busybox sh"})
    void aCheckoutIsBuiltWhenAnyModulesSourcesChange(String shell) throws IOException {
        assumeInstalled(shell);
        for (String name : List.of("pom.xml", "new/pom.xml", "new/src/main/a", "new/src/test/a", "bench/src/main/a")) {
            script("checkout/" + name, "");
        }
        String line = "echo audio | { CDPATH=. $SH checkout/varispeed; cat; }";
        Cli first = run(shell, line).succeeds();
        assertThat(first.err()).isEqualTo("varispeed: building\n");
        assertThat(first.out()).startsWith("-XX:").endsWith("varispeed-cli.jar\naudio\n");

        for (String name : List.of("new/src/test/a", "bench/src/main/a", "new/src/main/a", "new/pom.xml", "pom.xml")) {
            try (Stream<Path> files = Files.walk(folder.resolve("checkout"))) {
                for (Path file : files.toList()) {
                    Files.setLastModifiedTime(file, FileTime.fromMillis(file.endsWith("checkout/" + name) ? 9000 : 0));
                }
            }
            assertThat(run(shell, line).succeeds().err().contains("building"))
                    .as(name)
                    .isEqualTo(!name.contains("test") && !name.contains("bench"));
        }
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"dash", "bash"})
    void pipedAudioIsTheSameInAnyEnvironment(String shell) throws IOException {
        assumeInstalled(shell);
        installRealJar();
        Path in = Sound.write(folder.resolve("in.wav"), 8000, 1, SampleFormat.S16, Sound.noise(100));
        String whole = Files.readString(in, ISO_8859_1);
        String samples = whole.substring(whole.length() - 200);
        String java = "JAVA_HOME='" + System.getProperty("java.home") + "'";

        for (String setting : List.of(
                "CDPATH=.",
                "LC_ALL=C",
                "LANG=xx_YY.UTF-8",
                "LC_CTYPE=UTF-8",
                "LANG=C.UTF-8 LC_TIME=xx_YY",
                "_JAVA_OPTIONS='-XX:+UseG1GC -verbose:gc'",
                "JAVA_TOOL_OPTIONS='-XX:+UseParallelGC -Xlog:gc -XX:+PrintCommandLineFlags'",
                "JAVA_OPTS='-Xlog:gc -XX:+UseLargePages'")) {
            Cli cli = run(
                    shell,
                    "name=$(printf 'caf\\303\\251.wav'); cp in.wav \"$name\"; env " + java + " " + setting
                            + " $SH \"$V\" convert \"$name\" -; status=$?; rm \"$name\"; exit $status");

            Path out = Files.writeString(folder.resolve("out"), cli.succeeds().out(), ISO_8859_1);
            assertThat(cli.out()).as(setting).startsWith("RIFF").endsWith(samples);
            assertThat(Sound.read(out)).as(setting).isEqualTo(Sound.read(in));
        }
    }

    private void installRealJar() throws IOException {
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        main.put(
                Attributes.Name.CLASS_PATH,
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .filter(entry -> !entry.isEmpty())
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(folder.resolve(HOME + "/varispeed-cli.jar")), manifest).close();
    }

    /** No test runs it, so this holds it to the Unix launcher's logging options and to quoting every path. */
    @Test
    void theWindowsLauncherQuotesPathsAndKeepsLogsOutOfThePipe() throws IOException {
        String script = Files.readString(BIN.resolve("varispeed.cmd"));
        String[] logging = {"-XX:+DisplayVMOutputToStderr", "-Xlog:all=error:stderr", "-Xlog:all=off:stdout"};

        assertThat(script).contains(logging).contains("%JAVA_OPTS% %SILENCE%");
        assertThat(Files.readString(BIN.resolve("varispeed"))).contains(logging);
        assertThat(script.replaceAll("\"[^\"\\n]*\"", "")).doesNotContain("%JAVA%", "%JAVA_HOME", "%BIN%", "%~dp0");
    }
}
