package dev.varispeed.bench.sync;

import dev.varispeed.io.AudioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Times the whole command {@code sync --trim} in a 512 MB heap, on one-minute clips of a long reference, and checks
 * where it puts them. The recordings are made once, and kept for the next run.
 */
public final class ShootBenchmark {
    private static final int CLIP_SECONDS = 60;

    private ShootBenchmark() {}

    /** The arguments, all optional, are the reference's minutes, the number of clips, and the folder to work in. */
    public static void print(List<String> arguments) throws IOException, InterruptedException {
        int minutes = arguments.isEmpty() ? 120 : Integer.parseInt(arguments.get(0));
        int count = arguments.size() < 2 ? 50 : Integer.parseInt(arguments.get(1));
        Path folder = Path.of(arguments.size() < 3 ? "bench/target/shoot" : arguments.get(2));
        Path reference = Files.createDirectories(folder).resolve(minutes + "-minutes.wav");
        Path clips = Files.createDirectories(folder.resolve(count + "-clips-of-" + minutes));
        Path aligned = folder.resolve("aligned");
        if (!Files.exists(reference)) {
            SyntheticConcert.record(reference, 0, 1, 60 * minutes, 0.003, 0);
        }
        SplittableRandom random = new SplittableRandom(1);
        double[] starts =
                random.doubles(count, 0, 60 * minutes - 1.1 * CLIP_SECONDS).toArray();
        for (int clip = 0; clip < count; clip++) {
            // One camera in ten was sped up for PAL.
            double speed = (clip % 10 == 9 ? 25.0 / 24 : 1) + random.nextDouble(-1e-4, 1e-4);
            if (!Files.exists(clips.resolve(clip + ".wav"))) {
                SyntheticConcert.record(clips.resolve(clip + ".wav"), starts[clip], speed, CLIP_SECONDS, 0.05, 0.5);
            }
        }

        run(List.of("./varispeed", "--version")); // This builds the command line if it must.
        double seconds = run(List.of(
                "./varispeed",
                "sync",
                reference.toString(),
                clips.toString(),
                "--out-dir",
                aligned.toString(),
                "--trim",
                "--force"));

        double worst = 0;
        for (int clip = 0; clip < count; clip++) {
            try (AudioReader reader = AudioReader.open(aligned.resolve(clip + ".wav"))) {
                long placed = reader.info().metadata().timeReference().orElseThrow();
                worst = Math.max(worst, Math.abs((double) placed - starts[clip] * SyntheticConcert.RATE));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%d clips of a minute against %d minutes, on %d cores: %.1f s; each placed within %.1f frames%n",
                count,
                minutes,
                Runtime.getRuntime().availableProcessors(),
                seconds,
                worst);
    }

    private static double run(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).inheritIO().redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().merge("JAVA_OPTS", "-Xmx512m", (given, heap) -> given + " " + heap);
        long start = System.nanoTime();
        int exitCode = builder.start().waitFor();
        if (exitCode != 0) {
            throw new IOException(String.join(" ", command) + " ended with exit code " + exitCode);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
