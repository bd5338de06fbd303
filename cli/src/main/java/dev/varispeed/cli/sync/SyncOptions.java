package dev.varispeed.cli.sync;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only sync has. */
final class SyncOptions {
    @Option(names = "--wander", description = "Follow a speed that varies, as a tape's does.")
    boolean wander;

    @Option(
            names = "--near",
            paramLabel = "SECONDS",
            description = "Where repeated music fits several places, take the one that starts closest to this time.")
    @Nullable
    Double near;

    @Option(
            names = "--fix-polarity",
            description = "Invert each channel whose polarity is opposite to the reference's.")
    boolean fixPolarity;

    @Option(names = "--trim", description = "Write only the clip's own span, placed by its BWF time reference.")
    boolean trim;

    @Option(names = "--timeline", paramLabel = "T.otio", description = "Write the placements as OpenTimelineIO.")
    @Nullable
    Path timeline;

    /** Refuses a timeline that could not be written. Call it before the work. */
    void check(boolean force) throws IOException {
        if (timeline != null) {
            if (!timeline.toString().toLowerCase(Locale.ROOT).endsWith(".otio")) {
                throw new UsageException(timeline + ": a timeline's name must end in .otio");
            }
            Outputs.check(timeline, force);
        }
    }
}
