package dev.varispeed.bench.rivals;

import dev.varispeed.bench.harness.Jmh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Prints every contender's throughput and accuracy, and how many times as fast Varispeed is. */
public final class RivalReport {
    private RivalReport() {}

    /** Runs the named cases, or else all of the headline's or all of the other paths. */
    public static void print(List<String> names, boolean headline) {
        System.out.println(
                "| Case | Contender | Mono, M samples/s | Stereo | Varispeed is, mono | Stereo | Error, dB | Alias, dB |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
        for (Case job : names.isEmpty()
                ? Stream.of(Case.values())
                        .filter(each -> each.isHeadline() == headline)
                        .toList()
                : names.stream().map(Case::valueOf).toList()) {
            Map<Contender, double[]> rates = rates(job);
            double[] ours = Objects.requireNonNull(rates.get(Contender.VARISPEED));
            double[] fastest = new double[2];
            List<String> rows = new ArrayList<>();
            for (Contender rival : job.rivals()) {
                double[] theirs = Objects.requireNonNull(rates.get(rival));
                rows.add(row(job, rival, theirs, ours, theirs));
                fastest[0] = Math.max(fastest[0], theirs[0]);
                fastest[1] = Math.max(fastest[1], theirs[1]);
            }
            System.out.println(row(job, Contender.VARISPEED, ours, ours, fastest));
            rows.forEach(System.out::println);
        }
        System.out.println("\nVarispeed's own rows give its ratio to the fastest rival.");
    }

    /** Each contender's throughput in mono and in stereo. */
    private static Map<Contender, double[]> rates(Case job) {
        List<Contender> contenders = new ArrayList<>(job.rivals());
        contenders.add(0, Contender.VARISPEED);
        List<Jmh> entrants = new ArrayList<>();
        for (Contender contender : contenders) {
            for (int channels = 1; channels <= 2; channels++) {
                entrants.add(new Jmh(
                        RivalBenchmark.class,
                        "convert",
                        Map.of("job", job, "contender", contender, "channels", channels),
                        contender == Contender.VARISPEED ? Jmh.JAVA_WARM_UP : 0,
                        job.hasFlag()));
            }
        }
        double[] results = Jmh.race(entrants);
        Map<Contender, double[]> rates = new EnumMap<>(Contender.class);
        for (int i = 0; i < contenders.size(); i++) {
            rates.put(contenders.get(i), Arrays.copyOfRange(results, 2 * i, 2 * i + 2));
        }
        return rates;
    }

    private static String row(Case job, Contender contender, double[] rates, double[] ours, double[] against) {
        String speeds = String.format(
                Locale.ROOT,
                "| %s | %s | %.1f | %.1f | %.2fx | %.2fx |",
                job.label,
                contender.label,
                rates[0],
                rates[1],
                ours[0] / against[0],
                ours[1] / against[1]);
        if (!job.isHeadline()) {
            return speeds + " | |";
        }
        Accuracy accuracy = Accuracy.of(contender, job);
        return speeds + String.format(Locale.ROOT, " %.0f | %.0f |", accuracy.errorDb(), accuracy.aliasDb());
    }
}
