package dev.varispeed.wfs;

import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files that are parsed whole: layouts in XML, and scenes. */
final class SmallFile {
    private static final int EXCERPT_LENGTH = 40;

    private SmallFile() {}

    static byte[] read(Path file, int maxMegabytes) throws BadFileException {
        int limit = maxMegabytes * 1_000_000;
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new BadFileException(file, "is larger than the limit of " + maxMegabytes + " MB");
            }
            if (bytes.length == 0) {
                throw new BadFileException(file, "is empty");
            }
            return bytes;
        } catch (IOException failure) {
            throw BadFileException.of(file.toString(), failure);
        }
    }

    /** As much of a file's text as a one-line message can quote. */
    static String excerpt(String text) {
        return text.length() > EXCERPT_LENGTH ? text.substring(0, EXCERPT_LENGTH) + "..." : text;
    }
}
