package dev.varispeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the table from the papers to the code true when a class is renamed or removed. */
class PapersTest {
    private static final Path ROOT = Path.of("..");
    private static final List<String> MODULES = List.of("core", "design", "io", "restore", "wfs", "cli");

    @Test
    void everyClassThatThePageNamesIsExactlyOneFile() throws IOException {
        List<String> files = new ArrayList<>();
        for (String module : MODULES) {
            try (Stream<Path> sources = Files.walk(ROOT.resolve(module).resolve("src"))) {
                sources.forEach(source -> files.add(source.getFileName().toString()));
            }
        }
        List<String> named = Pattern.compile("`([A-Z]\\w+)`")
                .matcher(Files.readString(ROOT.resolve("docs/papers.md")))
                .results()
                .map(match -> match.group(1) + ".java")
                .distinct()
                .toList();
        assertThat(named).isNotEmpty();
        assertThat(named)
                .filteredOn(name -> files.stream().filter(name::equals).count() != 1)
                .as("missing or ambiguous")
                .isEmpty();
    }
}
