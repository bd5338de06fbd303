package dev.varispeed.cli.wfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.varispeed.cli.Cli;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.AudioWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WfsCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        double[] tone = new double[2400];
        Arrays.setAll(tone, n -> 0.5 * Math.sin(2 * Math.PI * n / 48));
        try (AudioWriter writer = AudioWriter.builder(48_000, 1).create(folder.resolve("s.wav"))) {
            writer.write(tone);
            writer.commit();
        }
        Files.writeString(folder.resolve("p.csv"), "time,x,y\n0,-1,-2\n0.1,1,-2\n");
        Files.writeString(folder.resolve("fast.csv"), "time,x,y\n0,0,0\n1,0,0\n2,400,0\n");
        Files.writeString(
                folder.resolve("s.json"),
                "{\"version\": 1, \"sources\": [{\"file\": \"s.wav\", \"path\": \"p.csv\"}]}");
    }

    /** Words that end in a file's extension are taken to lie in the folder. */
    private Cli wfs(String line) {
        return Cli.run(Stream.of(("wfs " + line).split(" "))
                .map(word -> word.matches(".*\\.[a-z]+") ? folder.resolve(word) : word)
                .toArray());
    }

    @Test
    void aStillSourceHasTheTextbookDelayAndGain() throws IOException {
        wfs("o.wav --array line:3:0.2 --source s.wav --at 0,-2 --listener 0,3 --no-prefilter --taper 0 --pre-delay 0.001")
                .succeeds();
        double[] frames = new double[3 * 2000];
        try (AudioReader reader = AudioReader.open(folder.resolve("o.wav"))) {
            reader.read(frames);
        }
        double gain = 0.2 * Math.sqrt(3 / 5.0) / Math.sqrt(2 * Math.PI * 2);
        for (int n = 500; n < 2000; n++) {
            double expected = gain * 0.5 * Math.sin(2 * Math.PI * 1000 * (n / 48_000.0 - 2 / 343.0 - 0.001));
            assertThat(frames[3 * n + 1]).isCloseTo(expected, within(1e-6));
        }
    }

    @Test
    void aSceneGivesWhatTheSameOptionsDo() {
        wfs("a.wav --array circle:8:1 --source s.wav --path p.csv").succeeds();
        wfs("b.wav --array circle:8:1 --scene s.json").succeeds();
        assertThat(folder.resolve("a.wav")).hasSameBinaryContentAs(folder.resolve("b.wav"));
    }

    @Test
    void listeningGivesTwoChannelsAndAPlotOfTheField() {
        JsonObject report = wfs("o.wav --array rectangle:3x2:0.25 --scene s.json --listen --plot o.svg --json")
                .succeeds()
                .json();
        assertThat(report.get("channels").getAsInt()).isEqualTo(2);
        assertThat(report.get("loudspeakers").getAsInt()).isEqualTo(10);
        assertThat(folder.resolve("o.svg")).content().contains("<image", "Pressure");
    }

    @Test
    void theGuardRendersAgainAtALevelThatFits() {
        JsonObject report =
                wfs("o.wav --array line:4:0.2 --source s.wav --at 1,-1 --kind plane --format s16 --guard --json")
                        .succeeds()
                        .json();
        assertThat(report.get("gainDb").getAsDouble()).isNegative();
        assertThat(report.get("clippedSamples").getAsInt()).isZero();
    }

    @Test
    void aShortPreDelayAndASilentResultAreWarnedOf() {
        assertThat(wfs("a.wav --array line:4:0.2 --source s.wav --at 0,0.5 --pre-delay 0")
                        .err())
                .contains("can cut off the start");
        assertThat(wfs("b.wav --array line:4:0.2 --source s.wav --at 0,1 --kind plane")
                        .err())
                .contains("it is silent");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "o.wav --array line:4:0.2 --source s.wav --path fast.csv|1|fast.csv: line 4: the path is supersonic from 1 s",
                "o.wav --array none.csv --source s.wav --at 0,1|1|none.csv: no such file",
                "o.wav --array line:4:0.2 --source none.wav --at 0,1|1|none.wav: no such file",
                "o.wav --array line:4:0.2 --scene p.csv|1|p.csv: line 1, column 1: this is not valid JSON",
                "o.wav --array line:4 --source s.wav --at 0,1|2|line:COUNT:SPACING",
                "o.wav --array circle:2000:1 --source s.wav --at 0,1|2|1 to 1024 channels",
                "o.wav --array line:4:0.2 --source s.wav|2|either --at",
                "o.wav --array line:4:0.2 --source s.wav --at 1|2|expected X,Y",
                "o.wav --array line:4:0.2 --scene s.json --at 1,1|2|go with --source",
                "o.wav --array line:4:0.2 --scene s.json --taper 2|2|--taper 2.0 is outside 0 to 1",
                "o.wav --array line:4:0.2 --scene s.json --phase minimum|2|--phase must be linear",
                "s.wav --array line:4:0.2 --scene s.json --force|2|also a source"
            })
    void badInputGetsOneLineAndNoOutput(String line, int exitCode, String message) {
        wfs(line).fails(exitCode, message);
        assertThat(folder.resolve("o.wav")).doesNotExist();
    }
}
