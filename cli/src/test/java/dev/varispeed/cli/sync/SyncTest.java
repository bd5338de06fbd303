package dev.varispeed.cli.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncTest {
    private static final int RATE = 8000;

    @Test
    void alignsAtTheReferencesRateAndLengthAndSavesACurveThatDoesTheSame(@TempDir Path folder) throws IOException {
        Path reference = record(folder.resolve("reference.wav"), RATE, 12, SyncTest::chimes);
        Path second =
                record(folder.resolve("second.wav"), 11_025, 10, t -> -chimes(0.5 + t * 1.0002 + (t > 5 ? 0.25 : 0)));
        Path out = folder.resolve("out.wav");
        Path curve = folder.resolve("curve.csv");
        Path byCurve = folder.resolve("by-curve.wav");

        JsonObject report = Cli.run("sync", reference, second, out, "--save-curve", curve, "--json")
                .succeeds()
                .json();
        Cli.run("warp", second, byCurve, "--speed", curve, "--undo", "--like", reference)
                .succeeds();

        assertThat(report.get("speedErrorPpm").getAsDouble()).isCloseTo(200, within(0.1));
        assertThat(report.get("offsetSeconds").getAsDouble()).isCloseTo(0.5, within(1e-5));
        assertThat(report.get("polarity").getAsString()).isEqualTo("inverted");
        assertThat(report.getAsJsonArray("dropouts")).hasSize(1);
        assertThat(Sound.info(out).rate()).isEqualTo(RATE);
        double[] aligned = Sound.read(out);
        assertThat(aligned).hasSize(12 * RATE).isEqualTo(Sound.read(byCurve));
        for (double[] sounding : new double[][] {{0.55, 5.45}, {5.8, 10.7}}) {
            assertThat(worstError(aligned, sounding, t -> -chimes(t))).isLessThan(0.005);
        }
        for (double[] silent : new double[][] {{0, 0.48}, {5.52, 5.73}, {10.8, 12}}) {
            assertThat(worstError(aligned, silent, t -> 0)).isLessThan(1e-6);
        }
    }

    @Test
    @Tag("slow")
    void suggestsWanderForATapeAndThenFollowsIt(@TempDir Path folder) throws IOException {
        Path reference = record(folder.resolve("reference.wav"), RATE, 6, SyncTest::chimes);
        Path tape = record(folder.resolve("tape.wav"), RATE, 6, t -> chimes(t + 0.001 * Math.sin(4 * t)));
        Path out = folder.resolve("out.wav");
        Path plot = folder.resolve("plot.png");

        assertThat(Cli.run("sync", reference, tape, out).succeeds().err()).contains("tape.wav", "try --wander");
        Cli run = Cli.run("sync", reference, tape, out, "--wander", "--force", "--plot", plot)
                .succeeds();

        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("Offset", "ppm", "normal", "Confidence");
        assertThat(worstError(Sound.read(out), new double[] {0.3, 5.7}, SyncTest::chimes))
                .isLessThan(0.02);
        assertThat(ImageIO.read(plot.toFile()).getHeight()).as("two panels").isEqualTo(2 * 560);
    }

    @Test
    void writesNothingForUnrelatedOrTinyRecordings(@TempDir Path folder, @TempDir Path outputs) throws IOException {
        Path reference = record(folder.resolve("reference.wav"), RATE, 6, SyncTest::chimes);
        Path other = record(folder.resolve("other.wav"), RATE, 6, t -> chimes(t + 100));
        Path tiny = record(folder.resolve("tiny.wav"), RATE, 1, SyncTest::chimes);
        Path out = outputs.resolve("out.wav");

        Cli.run("sync", reference, other, out, "--save-curve", outputs.resolve("c.csv"))
                .fails(1, "other.wav", "no match");
        Cli.run("sync", tiny, reference, out).fails(1, "tiny.wav", "no match", "two seconds");
        assertThat(outputs).isEmptyDirectory();
    }

    @Test
    void neverReplacesTheReference() {
        Cli.run("sync", "a.wav", "b.wav", "./a.wav", "--force").fails(2, "replace the reference");
        Cli.run("sync", "-", "-", "out.wav").fails(2, "standard input");
    }

    /** Ten smooth bursts a second, each of five random partials under 3 kHz. */
    private static double chimes(double seconds) {
        SplittableRandom random = new SplittableRandom((long) Math.floor(10 * seconds));
        double sum = 0;
        for (int partial = 0; partial < 5; partial++) {
            sum += Math.sin(2 * Math.PI * random.nextDouble(100, 3000) * seconds);
        }
        return 0.1 * sum * Math.pow(Math.sin(10 * Math.PI * seconds), 2);
    }

    private static Path record(Path file, int rate, int seconds, DoubleUnaryOperator sound) throws IOException {
        return Sound.write(
                file,
                rate,
                1,
                SampleFormat.F32,
                Sound.samples(rate * seconds, i -> sound.applyAsDouble((double) i / rate)));
    }

    private static double worstError(double[] samples, double[] seconds, DoubleUnaryOperator expected) {
        return Sound.worstError(
                samples,
                (int) (seconds[0] * RATE),
                (int) (seconds[1] * RATE),
                i -> expected.applyAsDouble((double) i / RATE));
    }
}
