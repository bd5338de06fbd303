package dev.varispeed.cli.design;

import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.JsonOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reproduce",
        description = "Recompute the papers' figures, and print each beside the published one.",
        footer = {"%nExample:", "  varispeed design reproduce --only 4.3.4"})
final class ReproduceCommand implements Callable<Integer> {
    @Option(
            names = "--only",
            paramLabel = "TEXT",
            description = "Only the sections whose title holds this. All take minutes.")
    private String only = "";

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        List<PublishedFigures.Section> sections = PublishedFigures.sections().stream()
                .filter(section -> section.title().toLowerCase(Locale.ROOT).contains(only.toLowerCase(Locale.ROOT)))
                .toList();
        if (sections.isEmpty()) {
            throw new UsageException("no section's title holds '" + only + "'; try 5.3 or Blok");
        }
        List<Json> rows = new ArrayList<>();
        for (PublishedFigures.Section section : sections) {
            StringBuilder table = new StringBuilder(String.format(
                    "## %s%n%n| %s | Published | Varispeed | Margin (dB) |%n|---|--:|--:|--:|%n",
                    section.title(), section.quantity()));
            try (Progress progress = Progress.start(section.title())) {
                for (int i = 0; i < section.rows().size(); i++) {
                    progress.accept((double) i / section.rows().size());
                    PublishedFigures.Row row = section.rows().get(i);
                    double value = row.computed().getAsDouble();
                    double marginDb = section.scale().marginDb(row.published(), value);
                    table.append(String.format(
                            Locale.ROOT,
                            "| %s | %s | %s | %s |%n",
                            row.name(),
                            section.scale().format(row.published()),
                            section.scale().format(value),
                            Double.isNaN(marginDb)
                                    ? ""
                                    : String.format(Locale.ROOT, "%+.2f", Math.round(100 * marginDb) / 100.0)));
                    rows.add(new Json()
                            .put("section", section.title())
                            .put("name", row.name())
                            .put("published", row.published())
                            .put("computed", value)
                            .put("marginDb", marginDb));
                }
            }
            if (!json.wanted()) {
                System.out.println(table);
            }
        }
        if (json.wanted()) {
            new Json().put("rows", rows).print();
        }
        return 0;
    }
}
