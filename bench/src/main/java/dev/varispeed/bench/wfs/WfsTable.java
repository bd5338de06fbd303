package dev.varispeed.bench.wfs;

import dev.varispeed.bench.harness.Race;
import dev.varispeed.bench.harness.Samples;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Prints the renderers' speed and error as a Markdown table. */
public final class WfsTable {
    private record Trial(String renderer, int sources, int loudspeakers, String speeds) {
        Consumer<Samples> workload() {
            WfsBenchmark benchmark = new WfsBenchmark();
            benchmark.renderer = renderer;
            benchmark.sources = sources;
            benchmark.loudspeakers = loudspeakers;
            benchmark.speeds = speeds;
            benchmark.setUp();
            return benchmark::block;
        }
    }

    /** Each row is compared with the latest plain Lagrange row above it. */
    private static final List<Trial> TRIALS = List.of(
            new Trial("lagrange", 64, 256, "1-3"),
            new Trial("lagrange-tuned", 64, 256, "1-3"),
            new Trial("paths", 64, 256, "1-3"),
            new Trial("paths", 128, 256, "1-3"),
            new Trial("paths-two-threads", 64, 256, "1-3"),
            new Trial("live", 64, 256, "1-3"),
            new Trial("lagrange", 64, 256, "20-20"),
            new Trial("paths", 64, 256, "20-20"));

    /** A race of their own, since a JVM that has run longer filters compiles slower loops for the short one. */
    private static final List<Trial> QUALITIES = List.of(
            new Trial("lagrange", 64, 256, "1-3"),
            new Trial("high", 64, 256, "1-3"),
            new Trial("best", 32, 256, "1-3"),
            new Trial("best-scalar", 32, 256, "1-3"));

    private WfsTable() {}

    /** The arguments, if any, are the seconds to spend on timing, and then {@code qualities}. */
    public static void print(List<String> arguments) {
        double seconds = arguments.isEmpty() ? 30 : Double.parseDouble(arguments.get(0));
        List<Trial> trials = arguments.contains("qualities") ? QUALITIES : TRIALS;
        double[] rates = Race.run(trials.stream().map(Trial::workload).toList(), seconds);
        System.out.println("| Renderer | Sources × loudspeakers | m/s | Million samples a second | × Lagrange"
                + " | × real time | Error at 1 kHz | At 18 kHz |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        double baseline = 0;
        for (int row = 0; row < rates.length; row++) {
            Trial trial = trials.get(row);
            double samplesPerSecond = rates[row] * 1e6;
            double framesPerSecond = samplesPerSecond / (trial.sources * trial.loudspeakers);
            baseline = trial.renderer.equals("lagrange") ? samplesPerSecond : baseline;
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d × %d | %s | %.0f | %.1f | %.2f | %s | %s |%n",
                    trial.renderer,
                    trial.sources,
                    trial.loudspeakers,
                    trial.speeds.replace("20-20", "20"),
                    samplesPerSecond / 1e6,
                    samplesPerSecond / baseline,
                    framesPerSecond / Workload.RATE,
                    error(trial, 1000),
                    error(trial, 18_000));
        }
    }

    /** A live source follows its own smoothed path, for which there is no closed form to compare with. */
    private static String error(Trial trial, double hertz) {
        if (trial.renderer.startsWith("live")) {
            return "not measured";
        }
        Workload workload = WfsBenchmark.workload(1, trial.loudspeakers, trial.speeds);
        return String.format(Locale.ROOT, "%.1f dB", TotalError.decibels(trial.renderer, workload, hertz));
    }
}
