package dev.varispeed.io;

import java.nio.file.Path;
import java.util.List;

/**
 * What a {@link ConversionBatch} did.
 *
 * @param converted the number of files written
 * @param skipped the number whose output was already there
 * @param ignored the number of files in folders that were not named like audio
 * @param failures the files that were not converted, in the order of their names
 */
public record BatchResult(int converted, int skipped, int ignored, List<Failure> failures) {
    /**
     * Copies the list.
     *
     * @param converted the files written
     * @param skipped the files already there
     * @param ignored the files not named like audio
     * @param failures the files that failed
     */
    public BatchResult {
        failures = List.copyOf(failures);
    }

    /**
     * A file that was not converted.
     *
     * @param input the file
     * @param cause what went wrong; a {@link BadFileException} words it for a user
     */
    public record Failure(Path input, Throwable cause) {}
}
