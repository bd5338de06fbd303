package dev.varispeed.cli.options;

import dev.varispeed.SpeedCurve;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.io.CurveFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option --save-curve. */
public final class SaveCurveOption {
    @Option(names = "--save-curve", paramLabel = "C.csv", description = "Save the speed curve, for use with warp.")
    private @Nullable Path file;

    public boolean wanted() {
        return file != null;
    }

    /** Refuses an existing file without --force, and the name of any of the audio files. Call it before the work. */
    public void check(boolean force, String... audioFiles) throws IOException {
        if (file != null) {
            for (String audio : audioFiles) {
                if (Outputs.same(file, Path.of(audio))) {
                    throw new UsageException(file + ": the curve needs a name of its own");
                }
            }
            Outputs.check(file, force);
        }
    }

    /** Saves the curve, which is not an inverse, if that was asked for. */
    public void save(SpeedCurve curve) throws IOException {
        if (file != null) {
            CurveFile.write(file, curve);
        }
    }
}
