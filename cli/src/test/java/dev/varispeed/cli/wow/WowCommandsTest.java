package dev.varispeed.cli.wow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.Cli;
import dev.varispeed.io.CurveFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WowCommandsTest {
    @TempDir
    Path folder;

    private Path tone(double seconds, double level) throws IOException {
        ByteBuffer samples = ByteBuffer.allocate(2 * (int) (seconds * 12_000)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; samples.hasRemaining(); i++) {
            samples.putShort((short) Math.round(32_767 * level * Math.sin(2 * Math.PI * 3150 * i / 12_000)));
        }
        Path raw = Files.write(folder.resolve("tone.raw"), samples.array());
        Path wav = folder.resolve("tone.wav");
        Cli.run("convert", raw, wav, "--raw-rate", 12_000, "--raw-channels", 1, "--raw-format", "s16")
                .succeeds();
        return wav;
    }

    private static double weightedPeak(Path file) {
        return Cli.run("wow", "measure", file, "--json")
                .succeeds()
                .json()
                .get("weightedPeakPercent")
                .getAsDouble();
    }

    @Test
    void whatIsAddedIsMeasuredAndRemovedByTheSavedCurve() throws IOException {
        Path worn = folder.resolve("worn.wav");
        Path fixed = folder.resolve("fixed.wav");
        Path again = folder.resolve("again.wav");
        Path curve = folder.resolve("found.csv");
        Path plot = folder.resolve("found.png");
        Cli.run("wow", "add", tone(6, 0.5), worn, "--wow", "0.3%,4Hz", "--format", "f32")
                .succeeds();
        JsonObject found = Cli.run(
                        "wow",
                        "remove",
                        worn,
                        fixed,
                        "--tone",
                        "3.15k",
                        "--save-curve",
                        curve,
                        "--plot",
                        plot,
                        "--json")
                .succeeds()
                .json();
        Cli.run("warp", worn, again, "--speed", curve, "--undo").succeeds();

        assertThat(weightedPeak(worn)).isCloseTo(0.3, within(0.005));
        assertThat(weightedPeak(fixed)).isLessThan(0.01);
        assertThat(found.get("confidence").getAsDouble()).isGreaterThan(0.9);
        assertThat(again).hasSameBinaryContentAs(fixed);
        assertThat(ImageIO.read(plot.toFile()).getWidth()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"0.5,0.5,too short", "4,0,no sustained notes", "0,0,too short"})
    void withTooLittleEvidenceTheSamplesAreUntouched(double seconds, double level, String reason) throws IOException {
        Path in = tone(seconds, level);
        Path out = folder.resolve("out.wav");
        Path curve = folder.resolve("flat.csv");
        Cli run = Cli.run("wow", "remove", in, out, "--save-curve", curve, "--plot", folder.resolve("flat.svg"))
                .succeeds();

        assertThat(run.out()).contains(reason, "untouched");
        assertThat(out).hasSameBinaryContentAs(in);
        assertThat(CurveFile.read(curve)).isEqualTo(SpeedCurve.constant(1));
    }

    @Test
    void aBatchListsEachFilesParts() throws IOException {
        Path worn = Files.createDirectory(folder.resolve("worn"));
        Path tone = tone(6, 0.5);
        Cli.run("wow", "add", tone, worn.resolve("a.wav"), "--machine", "cylinder")
                .succeeds();
        Files.copy(tone, worn.resolve("b.wav"));
        JsonArray files = Cli.run("wow", "remove", worn, "--out-dir", folder.resolve("fixed"), "--rpm", 160, "--json")
                .succeeds()
                .json()
                .getAsJsonArray("files");
        JsonObject part =
                files.get(0).getAsJsonObject().getAsJsonArray("parts").get(0).getAsJsonObject();

        assertThat(part.get("kind").getAsString()).isEqualTo("rotation");
        assertThat(60 * part.get("rateHz").getAsDouble()).isCloseTo(160, within(0.2));
        assertThat(files.get(1).getAsJsonObject().getAsJsonArray("parts")).isEmpty();
    }

    @Test
    void aShortToneIsMeasuredWithAWarning() throws IOException {
        Cli run = Cli.run("wow", "measure", tone(3, 0.5)).succeeds();

        assertThat(run.err()).contains("5 s");
        assertThat(run.out()).contains("3150.00 Hz");
    }

    @Test
    void noToneGivesNoFigure() throws IOException {
        Path silence = tone(3, 0);
        Cli run = Cli.run("wow", "measure", silence, "--json");

        run.fails(1, "tone.wav", "no steady tone");
        assertThat(run.out()).isEmpty();
        Cli.run("wow", "measure", silence, "--tone", 19_000).fails(1, "tone.wav", "half the sampling rate");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "add|--seed 1|give --machine",
                "add|--machine gramophone|lp, 78",
                "add|--wow 1,2,3|not of the form",
                "add|--flutter 1,900|outside 0.01 to 200",
                "add|--wow 40 --wow 40|limit is 50%",
                "remove|--tone 3150 --hum 50|not both",
                "remove|--tone 3150 --model disc|no model",
                "add|--bump 3|not of the form",
                "add|--bump -3,1,0|outside 0.005",
                "remove|--rpm 500|outside 15 to 200",
                "remove|--hum 50 --drift|mains drifts",
                "remove|--out-dir x --plot p.png|do not go with --out-dir",
                "remove|--band 6,1|must rise",
                "remove|--strength 2|outside 0 to 1"
            })
    void badUsageIsRefusedBeforeAnyFileIsRead(String command, String options, String message) {
        Stream<Object> start = Stream.of("wow", command, "missing.wav", folder.resolve("out.wav"));

        Cli.run(Stream.concat(start, Stream.of(options.split(" "))).toArray()).fails(2, message);
    }
}
