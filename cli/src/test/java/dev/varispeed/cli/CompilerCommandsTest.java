package dev.varispeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JVM ignores a directive whose class or method has been renamed, and the job just gets slower. */
class CompilerCommandsTest {
    private static final Path COMMANDS = Path.of("src/archive/bin/compiler-commands");

    @Test
    void everyNameExists() throws Exception {
        List<String> patterns = Files.readAllLines(COMMANDS).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.equals("quiet"))
                .map(line -> line.split(" ", -1)[1])
                .map(name -> name.contains("::") ? name.replace('.', '/').replace("::", ".") : name)
                .toList();

        assertThat(patterns).isNotEmpty();
        for (String pattern : patterns) {
            assertThat(matchesAMethod(pattern)).as(pattern).isTrue();
        }
        assertThat(matchesAMethod("dev/varispeed/Resampler.gone*")).isFalse();
        assertThat(matchesAMethod("dev/varispeed/kernel/Gone*.*")).isFalse();
    }

    @Test
    void theJvmAcceptsEveryLineAndTheRehearsalRuns(@TempDir Path folder) throws Exception {
        ProcessBuilder command = Cli.process("128m").redirectErrorStream(true);
        command.command().add(1, "-XX:CompileCommandFile=" + COMMANDS);
        command.command().add(1, "-D" + Rehearsal.FOLDER_PROPERTY + "=" + folder);
        Process process = command.start();
        List<String> output = process.inputReader().lines().toList();

        assertThat(process.waitFor()).as("%s", output).isZero();
        assertThat(output).noneMatch(line -> line.contains("CompileCommand"));
        assertThat(folder.resolve("batch/in.wav")).exists();
    }

    /** The pattern is "package/Class.method", with stars in the last two. */
    private static boolean matchesAMethod(String pattern) throws IOException, ClassNotFoundException {
        int slash = pattern.lastIndexOf('/');
        int dot = pattern.lastIndexOf('.');
        String folder = pattern.substring(0, slash);
        for (String name : classesIn(folder)) {
            if (matches(pattern.substring(slash + 1, dot), name)) {
                if (pattern.endsWith(".*")) {
                    return true;
                }
                Class<?> type =
                        Class.forName(folder.replace('/', '.') + "." + name, false, Main.class.getClassLoader());
                for (Method method : type.getDeclaredMethods()) {
                    if (matches(pattern.substring(dot + 1), method.getName())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean matches(String pattern, String name) {
        return name.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
    }

    private static List<String> classesIn(String folder) throws IOException {
        List<String> names = new ArrayList<>();
        Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
        addClasses(modules.resolve("java.base").resolve(folder), names);
        addClasses(modules.resolve("jdk.incubator.vector").resolve(folder), names);
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar") && entry.contains("varispeed")) {
                try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry))) {
                    addClasses(jar.getPath(folder), names);
                }
            } else {
                addClasses(Path.of(entry, folder), names);
            }
        }
        return names;
    }

    private static void addClasses(Path folder, List<String> names) throws IOException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                files.map(file -> file.getFileName().toString())
                        .filter(name -> name.endsWith(".class"))
                        .forEach(name -> names.add(name.replace(".class", "")));
            }
        }
    }
}
