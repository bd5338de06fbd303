package dev.varispeed.cli.options;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.plot.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option --plot. */
public final class PlotOption {
    @Option(names = "--plot", paramLabel = "P.png", description = "Draw the result, as PNG or SVG.")
    private @Nullable Path file;

    public boolean wanted() {
        return file != null;
    }

    /** Refuses a bad name, or an existing file without --force. Call it before the work. */
    public void check(boolean force) throws IOException {
        if (file != null) {
            String name = file.toString().toLowerCase(Locale.ROOT);
            if (!name.endsWith(".png") && !name.endsWith(".svg")) {
                throw new UsageException(file + ": a plot's name must end in .png or .svg");
            }
            Outputs.check(file, force);
        }
    }

    /** Saves the figure if a plot was asked for. */
    public void save(Figure figure) throws IOException {
        if (file != null) {
            figure.save(file);
        }
    }
}
