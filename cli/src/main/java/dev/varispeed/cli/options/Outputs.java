package dev.varispeed.cli.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Refuses an output before any work is spent on it. */
public final class Outputs {
    private Outputs() {}

    /** Throws unless the file can be written, and is new or may be replaced. */
    public static void check(Path file, boolean force) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": this is a folder; name a file");
        }
        if (!force && Files.isRegularFile(file)) {
            throw new IOException(file + ": already exists; add --force to replace it");
        }
        Path folder = file.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new IOException(file + ": there is no folder " + folder);
        }
        if (!Files.exists(file) && !Files.isWritable(folder == null ? Path.of(".") : folder)) {
            throw new IOException(file + ": permission denied");
        }
    }

    /** Whether two names lead to one file, which need not exist yet. */
    public static boolean same(Path one, Path other) throws IOException {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize())
                || (Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other));
    }
}
