package dev.varispeed.wfs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged copies of scenes, layouts and paths must read or be refused in one line. */
class DamagedFileTest {
    private static final List<String> WORDS = List.of(
            "",
            "-",
            "0",
            ",",
            "'",
            "\"",
            "<",
            "[",
            "{}",
            "null",
            "\n",
            "\0",
            "NaN",
            "1e999",
            "1e308",
            "1e-320",
            "2147483647",
            "9".repeat(20));
    private static final String FIRST = "<first><position x='1.5' y='0'/><orientation azimuth='180'/></first>";
    private static final String ASD =
            "<asdf><reproduction_setup><loudspeaker weight='0.5'><position x='0' y='3'/><orientation azimuth='-90'/></loudspeaker>"
                    + "<skip number='2'/><circular_array number='8'>" + FIRST
                    + "</circular_array><linear_array number='3'>" + FIRST
                    + "<second><position x='1.5' y='0.25'/></second></linear_array></reproduction_setup></asdf>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"scene.json", "layout.asd", "layout.csv", "path.csv"})
    void damagedFilesReadOrAreRefused(String name) throws IOException {
        String original = switch (name) {
            case "scene.json" -> Files.readString(Path.of("src/test/resources/scene-v1.json"));
            case "layout.asd" -> ASD;
            case "layout.csv" -> "1,2,1.6,0,-1,0,0.25\n-1,2,1.6,0,-1,0,0.5\n0,2,1.6,0,-1,0,0.5\n";
            default -> "time,x,y\n0,-4,5\n1.5,0,4\n3,4,5\n";
        };
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            Path file = Files.writeString(folder.resolve(i + name), mutate(original, random));
            try {
                assertThat(
                                name.startsWith("scene")
                                        ? Scene.read(file)
                                        : name.startsWith("path")
                                                ? Trajectory.read(file, i % 2 == 0)
                                                : Layout.read(file))
                        .isNotNull();
            } catch (BadFileException refusal) {
                assertThat(refusal.getMessage()).hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).as("some read, and some do not").isBetween(1, 199);
    }

    /** Half the edits replace a digit, and the rest any stretch. */
    private static String mutate(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            boolean number = random.nextBoolean();
            while (number && at < text.length() - 1 && !Character.isDigit(text.charAt(at))) {
                at++;
            }
            text.replace(at, at + (number ? 1 : random.nextInt(8)), WORDS.get(random.nextInt(WORDS.size())));
        }
        return text.toString();
    }
}
