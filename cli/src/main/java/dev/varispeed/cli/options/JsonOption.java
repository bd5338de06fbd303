package dev.varispeed.cli.options;

import dev.varispeed.cli.console.UsageException;
import picocli.CommandLine.Option;

/** The option --json. */
public final class JsonOption {
    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean wanted;

    public boolean wanted() {
        return wanted;
    }

    /** Refuses to mix JSON with audio on standard output. */
    public void check(String audioOutput) {
        if (wanted && audioOutput.equals("-")) {
            throw new UsageException("--json and the audio cannot both go to standard output");
        }
    }
}
