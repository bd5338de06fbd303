package dev.varispeed.cli.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.varispeed.cli.Cli;
import dev.varispeed.cli.Sound;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlattenTest {
    private static final int RATE = 16_000;

    /** One second that glides from 150 to 250 Hz, with silence of a quarter second either side. */
    private static final double[] GLIDE = Sound.samples(3 * RATE / 2, i -> {
        double t = (double) i / RATE - 0.25;
        double fade = Math.max(0, Math.min(1, 25 * Math.min(t, 1 - t)));
        return 0.5 * Math.pow(Math.sin(Math.PI / 2 * fade), 2) * Math.sin(2 * Math.PI * (150 * t + 50 * t * t));
    });

    @Test
    void makesAMonotoneWithoutClicksThatTheSavedCurveRestores(@TempDir Path folder) throws IOException {
        Path flat = folder.resolve("flat.wav");
        Path curve = folder.resolve("curve.csv");
        Path restored = folder.resolve("restored.wav");

        JsonObject report = Cli.run("pitch", "flatten", glide(folder), flat, "--save-curve", curve, "--json")
                .succeeds()
                .json();
        Cli.run("warp", flat, restored, "--speed", curve).succeeds();

        double[] samples = Sound.read(flat);
        assertThat(samples.length).isCloseTo(GLIDE.length, within(1));
        assertThat(hertz(samples, 0.35)).isCloseTo(200, within(1.0));
        assertThat(hertz(samples, 1.05)).isCloseTo(200, within(1.0));
        // No sample bends more than a sine of the highest pitch does: 0.5 (2 pi 250 / rate)^2.
        assertThat(Sound.worstError(samples, 1, samples.length - 1, i -> (samples[i - 1] + samples[i + 1]) / 2))
                .isLessThan(0.0049 / 2);
        assertThat(Sound.worstError(Sound.read(restored), 0, GLIDE.length - 1, i -> GLIDE[i]))
                .isLessThan(1e-4);
        assertThat(report.get("voicedStretches").getAsInt()).isOne();
        assertThat(report.get("voicedSeconds").getAsDouble()).isCloseTo(1, within(0.05));
    }

    @Test
    void flattensAFolder(@TempDir Path folder) throws IOException {
        Path name = glide(folder).getFileName();
        Path flat = folder.resolve("flat");

        JsonObject report = Cli.run("pitch", "flatten", folder, "--out-dir", flat, "--json")
                .succeeds()
                .json();

        assertThat(hertz(Sound.read(flat.resolve(name)), 0.35)).isCloseTo(200, within(1.0));
        assertThat(report.getAsJsonArray("files")
                        .get(0)
                        .getAsJsonObject()
                        .get("voicedStretches")
                        .getAsInt())
                .isOne();
        Cli.run("pitch", "flatten", folder, "--out-dir", flat, "--plot", "p.png")
                .fails(2, "--out-dir");
    }

    @Test
    void flattensPartlyAndPlots(@TempDir Path folder) throws IOException {
        Path flat = folder.resolve("flat.wav");
        Path plot = folder.resolve("plot.png");

        Cli.run("pitch", "flatten", glide(folder), flat, "--amount", 0.5, "--plot", plot)
                .succeeds();

        // Unflattened, these two moments are at 165 and 235 Hz.
        assertThat(hertz(Sound.read(flat), 1.05) / hertz(Sound.read(flat), 0.35))
                .isCloseTo(Math.sqrt(235.0 / 165), within(0.02));
        assertThat(ImageIO.read(plot.toFile()).getHeight()).as("three panels").isEqualTo(3 * 560);
    }

    @Test
    void warnsAndCopiesWhenNoVoiceIsInRange(@TempDir Path folder) throws IOException {
        Path flat = folder.resolve("flat.wav");

        Cli run = Cli.run("pitch", "flatten", glide(folder), flat, "--min-hz", 500, "--max-hz", "1k")
                .succeeds();

        assertThat(run.err()).contains("no voice found");
        assertThat(Sound.read(flat)).isEqualTo(GLIDE);
    }

    @Test
    void refusesBadOptionsBeforeReading(@TempDir Path folder) {
        Path out = folder.resolve("out.wav");

        Cli.run("pitch", "flatten", "none.wav", out, "--amount", 2).fails(2, "amount 2.0");
        Cli.run("pitch", "flatten", "none.wav", out, "--min-hz", 400, "--max-hz", 100)
                .fails(2, "400.0 to 100.0");
        Cli.run("pitch", "flatten", "none.wav", out).fails(1, "none.wav");
        assertThat(folder).isEmptyDirectory();
    }

    private static Path glide(Path folder) throws IOException {
        return Sound.write(folder.resolve("glide.wav"), RATE, 1, SampleFormat.F64, GLIDE);
    }

    /** The frequency of a sine over 0.1 s, from x[n - 1] + x[n + 1] = 2 cos(w) x[n]. */
    private static double hertz(double[] samples, double fromSeconds) {
        double products = 0;
        double squares = 0;
        for (int i = (int) (fromSeconds * RATE); i < (fromSeconds + 0.1) * RATE; i++) {
            products += samples[i] * (samples[i - 1] + samples[i + 1]);
            squares += 2 * samples[i] * samples[i];
        }
        return Math.acos(products / squares) * RATE / (2 * Math.PI);
    }
}
