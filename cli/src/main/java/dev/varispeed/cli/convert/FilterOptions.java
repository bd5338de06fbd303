package dev.varispeed.cli.convert;

import dev.varispeed.Filter;
import dev.varispeed.Phase;
import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.audio.Render;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.io.FilterFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put a designed filter in place of a quality. */
final class FilterOptions {
    @Option(
            names = "--filter",
            paramLabel = "F.json",
            order = 10,
            description = "Use a filter from 'varispeed design'.")
    private @Nullable Path file;

    @Option(
            names = "--no-stretch",
            order = 11,
            description = "Leave that filter's cutoff where it is when the rate falls.")
    private boolean noStretch;

    private @Nullable Filter filter;

    void load(OutputOptions output) throws IOException {
        if (file == null) {
            if (noStretch) {
                throw new UsageException("--no-stretch needs a --filter");
            }
            return;
        }
        if (output.statesQuality() || output.phase() != Phase.LINEAR) {
            throw new UsageException("a --filter has its own response, so --quality and --phase do not apply");
        }
        filter = FilterFile.read(file);
    }

    Render applyTo(Render render) {
        return filter == null ? render : render.filter(filter, !noStretch);
    }
}
