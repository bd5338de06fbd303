package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.cli.analyze.FilterReport;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.design.Response;
import dev.varispeed.io.FilterFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options and steps that every design shares: run it, save it, report on it. */
final class FilterOutput {
    @Option(
            names = "--out",
            paramLabel = "F.json",
            description = "Save the filter. Without this, only its figures are printed.",
            order = 90)
    private @Nullable Path file;

    @Option(names = "--force", description = "Replace the file if it exists.", order = 91)
    private boolean force;

    @Option(names = "--json", description = "Print the result as one JSON object.", order = 92)
    private boolean json;

    boolean wantsJson() {
        return json;
    }

    /** Runs a design, which is given a sink for its progress, once it is known that the result can be saved. */
    <T> T run(Function<DoubleConsumer, T> design) throws IOException {
        if (file != null) {
            Outputs.check(file, force);
        }
        try (Progress progress = Progress.start("designing")) {
            return design.apply(progress);
        } catch (IllegalArgumentException impossible) {
            throw new UsageException(String.valueOf(impossible.getMessage()));
        } catch (ArithmeticException diverged) {
            throw new IOException(diverged.getMessage() + "; no filter was written", diverged);
        }
    }

    void save(Filter filter) throws IOException {
        if (file != null) {
            FilterFile.write(file, filter, force);
        }
    }

    /** Saves a filter that has no stated band, and reports on the band that it turns out to have. */
    int deliver(Filter filter) throws IOException {
        Response response = run(progress -> Response.of(filter));
        return deliver(response, response.passbandEnd(), response.stopbandStart());
    }

    int deliver(Filter filter, double band, double stopbandStart) throws IOException {
        return deliver(Response.of(filter), band, stopbandStart);
    }

    private int deliver(Response response, double band, double stopbandStart) throws IOException {
        FilterReport report =
                new FilterReport(file == null ? "not saved" : file.toString(), response, band, stopbandStart);
        save(response.filter());
        if (json) {
            report.toJson(1).print();
        } else {
            report.print(1);
        }
        return 0;
    }
}
