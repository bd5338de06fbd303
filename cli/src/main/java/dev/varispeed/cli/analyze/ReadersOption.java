package dev.varispeed.cli.analyze;

import dev.varispeed.cli.console.UsageException;
import picocli.CommandLine.Option;

/** The option --readers. */
public final class ReadersOption {
    @Option(
            names = "--readers",
            paramLabel = "N",
            description = "Outputs that share one source, as loudspeakers do, for the cost (default 1).")
    private int readers = 1;

    /** The count, once it is known to be sensible. */
    public int count() {
        if (readers < 1) {
            throw new UsageException("--readers must be at least 1, not " + readers);
        }
        return readers;
    }
}
