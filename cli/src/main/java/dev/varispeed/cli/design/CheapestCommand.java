package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.cli.analyze.FilterReport;
import dev.varispeed.cli.analyze.ReadersOption;
import dev.varispeed.cli.console.Json;
import dev.varispeed.design.Cost;
import dev.varispeed.design.Designer;
import dev.varispeed.design.Designer.Candidate;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cheapest",
        description = "Search the structures for the cheapest filter that meets a demand.",
        footer = {"%nExample:", "  varispeed design cheapest --band 0.75 --attenuation 60 --readers 64 --out cheap.json"
        })
final class CheapestCommand implements Callable<Integer> {
    enum Measure {
        OPERATIONS,
        MEMORY,
        BANDWIDTH,
        LATENCY
    }

    @Option(names = "--band", paramLabel = "B", required = true, description = "Where the passband ends.")
    private double band;

    @Option(
            names = "--attenuation",
            paramLabel = "DB",
            required = true,
            description = "How far down the passband's error and the stopband must be.")
    private double attenuationDb;

    @Mixin
    private ReadersOption readers = new ReadersOption();

    @Option(
            names = "--minimize",
            paramLabel = "COST",
            description = "operations (default), memory, bandwidth or latency.")
    private Measure measure = Measure.OPERATIONS;

    @Mixin
    private FilterOutput output = new FilterOutput();

    @Override
    public Integer call() throws IOException {
        int count = readers.count();
        Comparator<Cost> cheaper =
                Comparator.comparingDouble(this::measured).thenComparingDouble(cost -> cost.operations(count));
        List<Candidate> ranked = output.run(progress -> new Designer(progress).candidates(band, attenuationDb)).stream()
                .sorted(Comparator.comparing(Candidate::cost, cheaper))
                .toList();
        output.save(ranked.get(0).filter());
        if (output.wantsJson()) {
            new Json()
                    .put("candidates", ranked.stream().map(this::toJson).toList())
                    .print();
            return 0;
        }
        System.out.println("Operations  Memory  Bandwidth  Latency  Attenuation  Design");
        for (Candidate candidate : ranked) {
            Cost cost = candidate.cost();
            System.out.printf(
                    Locale.ROOT,
                    "%10.1f  %6d  %9d  %7.1f  %8.1f dB  %s%n",
                    cost.operations(count),
                    cost.memoryPerInput(),
                    cost.readsPerOutput(),
                    cost.latency(),
                    candidate.attenuationDb(),
                    arguments(candidate));
        }
        System.out.printf("%nThe first is the cheapest. Operations and bandwidth (values read) are for each output,%n"
                + "memory is values stored for each input, and latency is in input samples.%n");
        return 0;
    }

    private double measured(Cost cost) {
        return switch (measure) {
            case OPERATIONS -> cost.operations(readers.count());
            case MEMORY -> cost.memoryPerInput();
            case BANDWIDTH -> cost.readsPerOutput();
            case LATENCY -> cost.latency();
        };
    }

    /** The arguments with which the design command makes this candidate, given the band. */
    private static String arguments(Candidate candidate) {
        Filter filter = candidate.filter();
        return candidate
                .kernel()
                .map(kernel -> "oversampled --kernel "
                        + kernel.name().toLowerCase(Locale.ROOT).replace("_", "") + " --factor " + filter.oversampling()
                        + " --order " + filter.order() + " --taps " + filter.fir().length)
                .orElseGet(() -> "farrow --order " + filter.order() + " --taps " + filter.segments().length);
    }

    private Json toJson(Candidate candidate) {
        return new Json()
                .put("design", arguments(candidate))
                .put("attenuationDb", candidate.attenuationDb())
                .put("latency", candidate.cost().latency())
                .put("cost", FilterReport.toJson(candidate.cost(), readers.count()));
    }
}
