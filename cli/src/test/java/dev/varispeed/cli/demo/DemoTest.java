package dev.varispeed.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    Path folder;

    @Test
    void damagesAndRestoresItsSignals() throws IOException {
        Cli run = Cli.run("demo", folder).succeeds();
        assertThat(run.err()).doesNotContain("warning");
        assertThat(Pattern.compile("error (\\S+) dB against")
                        .matcher(run.out())
                        .results()
                        .map(each -> Double.valueOf(each.group(1))))
                .hasSizeGreaterThanOrEqualTo(3)
                .allMatch(decibels -> decibels < -114);
        double[] piece = Sound.read(folder.resolve("piece.wav"));
        assertThat(Sound.worstError(Sound.read(folder.resolve("piece-wow.wav")), 0, 1_000_000, i -> piece[i]))
                .isGreaterThan(0.1);
        assertThat(Sound.worstError(Sound.read(folder.resolve("piece-restored.wav")), 0, 1_000_000, i -> piece[i]))
                .isLessThan(3e-6);
    }

    @Test
    void sparesAFileOfTheSameName() throws IOException {
        Path own = Files.writeString(folder.resolve("sine.wav"), "mine");
        Cli.run("demo", folder).fails(1, "sine.wav", "--force");
        assertThat(own).hasContent("mine");
        assertThat(folder.toFile().list()).hasSize(1);
    }
}
