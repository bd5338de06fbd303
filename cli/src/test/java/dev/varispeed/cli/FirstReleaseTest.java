package dev.varispeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Scripts that were written for 1.0.0 keep working. The lists were made by running that release, and never change. */
class FirstReleaseTest {
    private static final Path RECORD = Path.of("src/test/resources/release-1.0");

    /** A line is a command, a colon and its flags; one that needs a value ends in an equals sign. */
    @Test
    void everyFlagIsStillThereAndTakesAValueAsItDid() throws IOException {
        List<String> lines = Files.readAllLines(RECORD.resolve("flags.txt"));
        assertThat(lines).hasSize(26);
        CommandLine root = Commands.model("");
        for (String line : lines) {
            String[] names = line.split(":")[0].split(" ");
            CommandLine command = root;
            for (String name : Arrays.copyOfRange(names, 1, names.length)) {
                assertThat(command.getSubcommands()).containsKey(name);
                command = command.getSubcommands().get(name);
            }
            for (String flag : line.split(": ")[1].split(" ")) {
                OptionSpec option = command.getCommandSpec().optionsMap().get(flag.replace("=", ""));
                assertThat(option).as("%s in %s", flag, line).isNotNull();
                assertThat(option.arity().min() > 0)
                        .as("%s takes a value", flag)
                        .isEqualTo(flag.endsWith("="));
            }
        }
    }

    /** A line is a command's arguments, its exit code and the paths of its keys, between bars. */
    @Test
    @Tag("slow")
    void everyJsonKeyIsStillPrinted(@TempDir Path folder) throws IOException {
        Cli.run("demo", folder).succeeds();
        Files.copy(RECORD.resolve("marked.wav"), folder.resolve("marked.wav"));
        Path dropout = Files.writeString(folder.resolve("dropout.csv"), "time,speed,position\n0,1,\n8,1,8.5\n");
        Cli.run("warp", folder.resolve("piece.wav"), folder.resolve("cut.wav"), "--speed", dropout)
                .succeeds();
        List<String> lines = Files.readAllLines(RECORD.resolve("json-keys.txt"));
        assertThat(lines).hasSize(15);
        for (String line : lines) {
            String[] parts = line.split(" \\| ");
            Cli run = Cli.run(Arrays.stream((parts[0] + " --json").split(" "))
                    .map(word -> word.matches(".*\\.[a-z]+") ? folder.resolve(word) : word)
                    .toArray());
            assertThat(run.exitCode()).as("%s: %s", parts[0], run.err()).isEqualTo(Integer.parseInt(parts[1]));
            Set<String> keys = new HashSet<>();
            collectKeys(run.json(), "", keys);
            assertThat(keys).as(parts[0]).contains(parts[2].split(" "));
        }
    }

    private static void collectKeys(JsonElement value, String prefix, Set<String> keys) {
        if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((key, inner) -> {
                keys.add(prefix + key);
                collectKeys(inner, prefix + key + ".", keys);
            });
        } else if (value.isJsonArray()) {
            value.getAsJsonArray().forEach(item -> collectKeys(item, prefix, keys));
        }
    }
}
