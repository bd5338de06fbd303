package dev.varispeed.cli.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Files;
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
        Cli.run("sync", tiny, reference, out).fails(1, "tiny.wav", "no match", "second and a half");
        assertThat(outputs).isEmptyDirectory();
    }

    @Test
    void neverReplacesTheReference() {
        Cli.run("sync", "a.wav", "b.wav", "./a.wav", "--force").fails(2, "replace the reference");
        Cli.run("sync", "-", "-", "out.wav").fails(2, "standard input");
    }

    @Test
    void alignsAFolderOfClipsListsTheOneThatFailsAndLeavesTheReferenceAmongThemAlone(@TempDir Path folder)
            throws IOException {
        Path shoot = Files.createDirectory(folder.resolve("shoot"));
        Path reference = record(shoot.resolve("reference.wav"), RATE, 10, SyncTest::chimes);
        Path pal = record(shoot.resolve("pal.wav"), 11_025, 3, t -> chimes(6 + t * 25 / 24));
        record(shoot.resolve("plain.wav"), RATE, 2, t -> chimes(1.25 + t));
        Path other = record(shoot.resolve("other.wav"), RATE, 2, t -> chimes(t + 100));
        Path aligned = folder.resolve("aligned");

        Cli run = Cli.run("sync", reference, shoot, "--out-dir", aligned, "--json");

        run.fails(1, "other.wav", "no match");
        JsonObject report = run.json();
        JsonArray clips = report.getAsJsonArray("clips");
        assertThat(clips).hasSize(2);
        JsonObject first = clips.get(0).getAsJsonObject();
        assertThat(first.get("file").getAsString()).isEqualTo(pal.toString());
        assertThat(first.get("offsetSeconds").getAsDouble()).isCloseTo(6, within(1e-5));
        assertThat(first.get("filmRatio").getAsString()).isEqualTo("25/24");
        assertThat(report.getAsJsonArray("failures")
                        .get(0)
                        .getAsJsonObject()
                        .get("file")
                        .getAsString())
                .isEqualTo(other.toString());
        assertThat(aligned.toFile().list()).containsExactlyInAnyOrder("pal.wav", "plain.wav");
        double[] plain = Sound.read(aligned.resolve("plain.wav"));
        assertThat(plain).hasSize(10 * RATE);
        assertThat(worstError(plain, new double[] {1.3, 3.2}, SyncTest::chimes)).isLessThan(0.005);
    }

    @Test
    @Tag("slow")
    void trimsEachClipAndPlacesItAfterTheReferencesOwnTimeReference(@TempDir Path folder) throws IOException {
        long tenOClock = 36_000L * RATE;
        Path reference = folder.resolve("reference.wav");
        Conversion.of(record(folder.resolve("bare.wav"), RATE, 10, SyncTest::chimes))
                .metadata(metadata -> metadata.withTimeReference(tenOClock))
                .writeTo(reference);
        Path late = record(folder.resolve("late.wav"), 11_025, 3, t -> -chimes(4.500_03 + t));
        Path early = record(folder.resolve("early.wav"), RATE, 4, t -> chimes(t - 1));
        Path aligned = folder.resolve("aligned");
        Path timeline = folder.resolve("shoot.otio");
        Path plot = folder.resolve("shoot.png");

        Cli.run("sync", reference, late, early, "--out-dir", aligned, "--trim", "--fix-polarity")
                .succeeds();
        Cli again = Cli.run(
                        "sync",
                        reference,
                        late,
                        early,
                        "--out-dir",
                        aligned,
                        "--trim",
                        "--timeline",
                        timeline,
                        "--plot",
                        plot)
                .succeeds();

        Path out = aligned.resolve("late.wav");
        assertThat(Sound.info(out).metadata().timeReference()).hasValue(tenOClock + 9 * RATE / 2);
        assertThat(Sound.read(out)).hasSize(3 * RATE);
        assertThat(worstError(Sound.read(out), new double[] {0.05, 2.95}, t -> chimes(4.5 + t)))
                .isLessThan(0.005);
        assertThat(Sound.info(aligned.resolve("early.wav")).metadata().timeReference())
                .hasValue(tenOClock);
        assertThat(Sound.read(aligned.resolve("early.wav"))).hasSize(3 * RATE);
        assertThat(again.out()).contains("4.5000", "late.wav (inverted)", "0 written, 2 already there");
        assertThat(timeline)
                .content()
                .contains(out.toUri().toString(), reference.toUri().toString());
        assertThat(ImageIO.read(plot.toFile()).getWidth()).isPositive();
        Cli.run("sync", reference, late, "--out-dir", aligned).fails(1, "late.wav", "--force");
    }

    @Test
    void listsThePlacesOfALoopUntilOneIsPicked(@TempDir Path folder) throws IOException {
        Path reference = record(folder.resolve("reference.wav"), RATE, 9, t -> chimes(t % 3));
        Path clip = record(folder.resolve("clip.wav"), RATE, 2, t -> chimes(0.5 + t));
        Path out = folder.resolve("out.wav");

        Cli.run("sync", reference, clip, out).fails(1, "several places", "0.5", "3.5", "6.5", "--near");
        assertThat(out).doesNotExist();
        JsonObject report = Cli.run("sync", reference, clip, out, "--near", 4, "--json")
                .succeeds()
                .json();

        assertThat(report.get("offsetSeconds").getAsDouble()).isCloseTo(3.5, within(1e-5));
        assertThat(report.getAsJsonArray("offsetsSeconds")).hasSize(3);
    }

    @Test
    void turnsOverOnlyTheMiswiredSideOfAPair(@TempDir Path folder) throws IOException {
        Path reference = record(folder.resolve("reference.wav"), RATE, 3, SyncTest::chimes);
        double[] opposed = Sound.samples(4 * RATE, i -> (1 - 2 * (i % 2)) * chimes(0.5 + (i - i % 2) / 2.0 / RATE));
        Path pair = Sound.write(folder.resolve("pair.wav"), RATE, 2, SampleFormat.F32, opposed);
        Path out = folder.resolve("out.wav");

        Cli.run("sync", reference, pair, out, "--fix-polarity").succeeds();

        assertThat(Sound.worstError(Sound.read(out), 2 * RATE, 4 * RATE, i -> chimes((i - i % 2) / 2.0 / RATE)))
                .isLessThan(0.005);
    }

    @Test
    void refusesOptionsThatDoNotGoTogether() {
        Cli.run("sync", "a.wav", "b.wav", "c.wav", "d.wav").fails(2, "--out-dir");
        Cli.run("sync", "a.wav", "b.wav", "--out-dir", "out", "--save-curve", "c.csv")
                .fails(2, "--save-curve");
        Cli.run("sync", "a.wav", "b.wav", "c.wav", "--timeline", "a.wav").fails(2, ".otio");
        Cli.run("sync", "a.wav", "b.wav", "-", "--timeline", "t.otio").fails(2, "must be a file");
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
