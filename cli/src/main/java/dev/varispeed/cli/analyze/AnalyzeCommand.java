package dev.varispeed.cli.analyze;

import dev.varispeed.Filter;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.JsonOption;
import dev.varispeed.cli.options.PlotOption;
import dev.varispeed.design.Cost;
import dev.varispeed.design.Response;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.FilterFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures filter files and presets. */
@Command(
        name = "analyze",
        description = {
            "Report a filter's or a preset's errors, latency and cost, and draw its response.",
            "Frequencies are multiples of the input's Nyquist frequency."
        },
        footer = {"%nExample:", "  varispeed analyze --quality fast --quality high --plot presets.png"})
public final class AnalyzeCommand implements Callable<Integer> {
    /** More lines than this cannot be told apart. */
    private static final int MAX_PLOTTED = 6;

    @Parameters(paramLabel = "F.json", description = "Filter files.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--quality",
            paramLabel = "Q",
            description = "A preset: fast, high, best or PASSBAND:DB. May be repeated. With no file, high.")
    private List<Quality> presets = new ArrayList<>();

    @Option(
            names = "--band",
            paramLabel = "B",
            description = "Where the passband ends (default: found from the response).")
    private @Nullable Double band;

    @Option(
            names = "--stopband",
            paramLabel = "F",
            description = "Where the stopband starts (default: 2 - B, or found from the response; 1 for a preset).")
    private @Nullable Double stopband;

    @Mixin
    private ReadersOption readers = new ReadersOption();

    @Mixin
    private PlotOption plot = new PlotOption();

    @Option(names = "--force", description = "Replace the plot if it exists.")
    private boolean force;

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() throws IOException {
        int readerCount = readers.count();
        if (band != null && !(band > 0 && band <= 1)) {
            throw new UsageException("--band must be above 0 and at most 1, not " + band);
        }
        if (stopband != null && !(stopband > 0 && stopband <= 8)) {
            throw new UsageException("--stopband must be above 0 and at most 8, not " + stopband);
        }
        if (plot.wanted() && files.size() + presets.size() > MAX_PLOTTED) {
            throw new UsageException("a plot holds at most " + MAX_PLOTTED + " filters");
        }
        plot.check(force);
        List<ResponseFigure.Subject> subjects = new ArrayList<>();
        for (Path file : files) {
            subjects.add(ofFile(file));
        }
        for (Quality preset : files.isEmpty() && presets.isEmpty() ? List.of(Quality.HIGH) : presets) {
            subjects.add(ofPreset(preset));
        }
        if (plot.wanted()) {
            plot.save(ResponseFigure.of(subjects));
        }
        if (json.wanted()) {
            new Json()
                    .put(
                            "filters",
                            subjects.stream()
                                    .map(subject -> subject.report().toJson(readerCount))
                                    .toList())
                    .print();
            return 0;
        }
        for (int i = 0; i < subjects.size(); i++) {
            System.out.print(i == 0 ? "" : System.lineSeparator());
            subjects.get(i).report().print(readerCount);
        }
        return 0;
    }

    private ResponseFigure.Subject ofFile(Path file) throws IOException {
        Filter filter = FilterFile.read(file);
        try {
            Response response = Response.of(filter);
            double end = band != null ? band : response.passbandEnd();
            double start = stopband != null ? stopband : band != null ? 2 - band : response.stopbandStart();
            return new ResponseFigure.Subject(
                    new FilterReport(file.toString(), response, end, start), builder -> builder.filter(filter));
        } catch (IllegalArgumentException unfit) {
            throw new BadFileException(file, String.valueOf(unfit.getMessage()));
        }
    }

    private ResponseFigure.Subject ofPreset(Quality preset) {
        FilterReport report = new FilterReport(
                "preset " + preset,
                Response.of(preset),
                band != null ? band : preset.passband(),
                stopband != null ? stopband : 1,
                Cost.of(Filter.oversampled(preset, 2)),
                Resampler.builder(44_100, 48_000).quality(preset).build().latency(),
                true);
        return new ResponseFigure.Subject(report, builder -> builder.quality(preset));
    }
}
