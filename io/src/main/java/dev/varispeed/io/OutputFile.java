package dev.varispeed.io;

import dev.varispeed.io.bytes.PartFile;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears under its name only when it is complete. Bytes go to a hidden file beside it, which {@link
 * #commit} renames; closing without a commit, or the JVM's shutdown, deletes it. So the old file stays whole whatever
 * happens, and may be read while its replacement is written.
 *
 * <p>A replaced file keeps its permissions, and a symbolic link keeps pointing at it. Devices and named pipes are
 * written directly.
 */
public final class OutputFile implements Closeable {
    private static final int MAX_LINKS = 40;

    private final String name;
    private final Path target;
    private final boolean replace;
    private final @Nullable PartFile part;
    private final FileChannel channel;
    private boolean ended;

    private OutputFile(Path file, boolean replace) throws IOException {
        this.name = file.toString();
        this.replace = replace;
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            if (Files.isDirectory(file)) {
                throw new BadFileException(name, "is a folder");
            }
            target = file;
            part = null;
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
            return;
        }
        target = linkTarget(file.toAbsolutePath());
        if (exists && !replace) {
            throw alreadyExists();
        }
        if (exists && !Files.isWritable(target)) {
            throw new BadFileException(name, "is read-only");
        }
        Path folder = target.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new BadFileException(name, "its folder does not exist");
        }
        part = PartFile.beside(target, exists);
        channel = part.channel();
    }

    /**
     * Starts a file that will replace any other of that name.
     *
     * @param file its path
     * @return the file, which the caller closes
     * @throws BadFileException if it cannot be created
     */
    public static OutputFile create(Path file) throws BadFileException {
        return create(file, true);
    }

    /**
     * Starts a file. Unless {@code replace} is set, an existing file is refused, both now and at the commit.
     *
     * @param file its path
     * @param replace whether an existing file is replaced, or refused
     * @return the file, which the caller closes
     * @throws BadFileException if it cannot be created
     */
    public static OutputFile create(Path file, boolean replace) throws BadFileException {
        try {
            return new OutputFile(file, replace);
        } catch (IOException failure) {
            throw BadFileException.of(file.toString(), failure);
        }
    }

    /**
     * Writes a whole file in one call.
     *
     * @param file its path
     * @param content all its bytes
     * @param replace whether an existing file is replaced, or refused
     * @throws IOException if it cannot be written
     */
    public static void write(Path file, byte[] content, boolean replace) throws IOException {
        try (OutputFile output = create(file, replace)) {
            output.stream().write(content);
            output.commit();
        }
    }

    /**
     * An unbuffered stream into the file, whose failures name it. Closing the stream neither commits nor discards.
     *
     * @return the stream
     */
    public OutputStream stream() {
        return new FilterOutputStream(Channels.newOutputStream(channel)) {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    out.write(bytes, offset, length);
                } catch (IOException failure) {
                    throw BadFileException.of(name, failure);
                }
            }

            @Override
            public void close() {
                // The file's own commit or close ends it.
            }
        };
    }

    /**
     * Gives the file its name. Flush any buffer of your own first.
     *
     * @throws BadFileException if that fails; an old file is then left as it was
     */
    public void commit() throws BadFileException {
        if (ended) {
            throw new IllegalStateException(name + " is already closed");
        }
        try {
            // Network file systems report a full disk as late as this.
            channel.close();
            if (part != null) {
                if (!replace && Files.exists(target)) {
                    throw alreadyExists();
                }
                Files.move(part.path(), target, StandardCopyOption.ATOMIC_MOVE);
                part.forget();
            }
            ended = true;
        } catch (IOException failure) {
            throw BadFileException.of(name, failure);
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() throws IOException {
        if (ended) {
            return;
        }
        ended = true;
        try {
            channel.close();
        } finally {
            if (part != null) {
                part.delete();
            }
        }
    }

    FileChannel channel() {
        return channel;
    }

    boolean isSeekable() {
        return part != null;
    }

    private BadFileException alreadyExists() {
        return new BadFileException(name, "already exists");
    }

    /** Unlike {@link Path#toRealPath}, this also follows a link to a file that does not exist yet. */
    private static Path linkTarget(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }
}
