package dev.varispeed.cli.demo;

import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.audio.AudioInput;
import dev.varispeed.cli.audio.InputOptions;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.cli.wfs.FlyBy;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.CurveFile;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.restore.Recording;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Damages and repairs two signals of its own, and measures what is left. */
@Command(
        name = "demo",
        description = "Add wow to a piece and remove it, turn a sine into a chirp and back, and measure the errors.",
        footer = {"%nExample:", "  varispeed demo"})
public final class DemoCommand implements Callable<Integer> {
    private static final int RATE = 48_000;
    private static final List<String> FILES = List.of(
            "piece.wav",
            "wow.csv",
            "piece-wow.wav",
            "piece-restored.wav",
            "sine.wav",
            "chirp.csv",
            "chirp.wav",
            "sine-restored.wav",
            "horn.wav",
            "flyby.json",
            "flyby.wav");

    /** The sine starts and stops at once, so its ends are not band-limited and no result is exact there. */
    private static final int MARGIN_FRAMES = RATE / 10;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Where the files go. Default: varispeed-demo.")
    private @Nullable Path chosenFolder;

    @Option(names = "--force", description = "Replace files in DIR. Those in the default folder are always replaced.")
    private boolean force;

    private final OutputOptions output = new OutputOptions();
    private Path folder = Path.of("varispeed-demo");

    @Override
    public Integer call() throws IOException {
        folder = chosenFolder != null ? chosenFolder : folder;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + ": not a folder");
        }
        if (force || chosenFolder == null) {
            output.set("--force");
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        for (String name : FILES) {
            Outputs.check(folder.resolve(name), output.force());
        }
        System.out.println("Writing to " + folder + " (kernel: " + Resampler.kernel() + ")");
        wow();
        chirp();
        FlyBy.write(folder, output);
        row("flyby.wav", "horn.wav passing 56 loudspeakers at 20 m/s (flyby.json), as heard among them");
        System.out.println("To see the wow, correct it and listen, run:");
        System.out.println(
                "  varispeed studio " + quoted(folder.resolve("piece-wow.wav").toString()));
        return 0;
    }

    private void wow() throws IOException {
        float[] piece = DemoPiece.synthesise(RATE);
        write("piece.wav", piece, 2);
        row("piece.wav", DemoPiece.SECONDS + " s of chords and a melody");
        double[] times = new double[200 * DemoPiece.SECONDS + 1];
        double[] speeds = new double[times.length];
        double turnsPerSecond = 100.0 / 3 / 60;
        Arrays.setAll(times, row -> row / 200.0);
        Arrays.setAll(speeds, row -> 1 + 0.015 * Math.sin(2 * Math.PI * turnsPerSecond * times[row]));
        SpeedCurve wow = SpeedCurve.of(times, speeds);
        CurveFile.write(folder.resolve("wow.csv"), wow);
        warp("piece.wav", wow, "piece-wow.wav");
        row("piece-wow.wav", "played along wow.csv: 1.5% wow, as from an off-centre LP");
        warp("piece-wow.wav", wow.inverse(), "piece-restored.wav");
        row("piece-restored.wav", "that curve undone; " + error("piece-restored.wav", piece) + " against piece.wav");
    }

    private void chirp() throws IOException {
        float[] sine = tone(5, time -> time);
        write("sine.wav", sine, 1);
        row("sine.wav", "5 s at 1 kHz");
        SpeedCurve ramp = SpeedCurve.of(new double[] {0, 4}, new double[] {0.5, 2});
        CurveFile.write(folder.resolve("chirp.csv"), ramp);
        warp("sine.wav", ramp, "chirp.wav");
        float[] exact = tone(4, time -> 0.5 * time + (2 - 0.5) / 4 * time * time / 2);
        row(
                "chirp.wav",
                "played along chirp.csv: 500 Hz to 2 kHz; " + error("chirp.wav", exact) + " against the formula");
        warp("chirp.wav", ramp.inverse(), "sine-restored.wav");
        row("sine-restored.wav", "that curve undone; " + error("sine-restored.wav", sine) + " against sine.wav");
    }

    /** A sine of 1 kHz, read at the position in seconds that each time maps to. */
    private static float[] tone(int seconds, DoubleUnaryOperator positionAt) {
        float[] samples = new float[seconds * RATE];
        for (int frame = 0; frame < samples.length; frame++) {
            samples[frame] =
                    (float) (0.5 * Math.sin(2 * Math.PI * 1000 * positionAt.applyAsDouble((double) frame / RATE)));
        }
        return samples;
    }

    private void write(String name, float[] samples, int channels) throws IOException {
        Recording audio = Recording.of(samples, RATE, channels);
        output.write(folder.resolve(name).toString(), audio, samples.length / channels, SampleFormat.S24);
    }

    private void warp(String in, SpeedCurve curve, String out) throws IOException {
        try (AudioInput audio = new InputOptions().open(folder.resolve(in).toString())) {
            new Render(audio, output).curve(curve).to(folder.resolve(out).toString());
        }
    }

    /** The energy of the difference between a file as written and what it should hold, relative to the latter. */
    private String error(String name, float[] expected) throws IOException {
        float[] actual = new float[expected.length];
        int margin;
        try (AudioReader reader = AudioReader.open(folder.resolve(name))) {
            reader.read(actual);
            margin = MARGIN_FRAMES * reader.info().channels();
        }
        double difference = 0;
        double energy = 0;
        for (int i = margin; i < expected.length - margin; i++) {
            difference += Math.pow(actual[i] - expected[i], 2);
            energy += Math.pow(expected[i], 2);
        }
        return String.format(Locale.ROOT, "error %.1f dB", 10 * Math.log10(difference / energy));
    }

    /** One word for this system's shell. */
    private static String quoted(String path) {
        String word = path.startsWith("-") ? "./" + path : path;
        if (word.matches("[\\w./:-]+")) {
            return word;
        }
        return File.separatorChar == '\\' ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
    }

    private static void row(String name, String description) {
        System.out.printf("  %-19s %s%n", name, description);
    }
}
