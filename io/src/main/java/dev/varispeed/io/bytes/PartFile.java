package dev.varispeed.io.bytes;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import java.util.Set;

/**
 * The hidden file {@code .NAME.N.part} that stands in for an unfinished output. Ctrl-C deletes it. A kill cannot, so it
 * is locked while in use, and the next writer of the same name clears away one that is not.
 */
public final class PartFile {
    /** Leaves room for the affixes in a 255-byte name, at three bytes a character. */
    private static final int MAX_STEM_CHARS = 72;

    /** A live writer holds no lock just after it creates the file and just before it renames it. */
    private static final long UNLOCKED_GRACE_MILLIS = 1000;

    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean shuttingDown;

    static {
        hookShutdown();
    }

    private final Path path;
    private final FileChannel channel;

    private PartFile(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    /** Creates the stand-in for a target, with the permissions of that file if it exists. */
    public static PartFile beside(Path target, boolean targetExists) throws IOException {
        PartFile part = claim(target);
        try {
            lock(part.channel);
            if (targetExists) {
                copyPermissions(target, part.path);
            }
            return part;
        } catch (IOException failure) {
            part.channel.close();
            part.delete();
            throw failure;
        }
    }

    public Path path() {
        return path;
    }

    public FileChannel channel() {
        return channel;
    }

    /** To be called once the file has been renamed. */
    public void forget() {
        synchronized (UNFINISHED) {
            UNFINISHED.remove(path);
        }
    }

    public void delete() throws IOException {
        Files.deleteIfExists(path);
        forget();
    }

    private static PartFile claim(Path target) throws IOException {
        String name = String.valueOf(target.getFileName());
        String stem = name.length() <= MAX_STEM_CHARS ? name : Integer.toHexString(name.hashCode());
        synchronized (UNFINISHED) {
            if (shuttingDown) {
                throw new IOException("interrupted");
            }
            for (int number = 0; ; number++) {
                Path path = target.resolveSibling("." + stem + "." + number + ".part");
                if (UNFINISHED.contains(path) || (Files.exists(path) && !deleteIfAbandoned(path))) {
                    continue;
                }
                try {
                    FileChannel channel =
                            FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    UNFINISHED.add(path);
                    return new PartFile(path, channel);
                } catch (FileAlreadyExistsException taken) {
                    // Another process was quicker; the next number will do.
                }
            }
        }
    }

    private static boolean deleteIfAbandoned(Path path) {
        if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            long idleMillis =
                    System.currentTimeMillis() - Files.getLastModifiedTime(path).toMillis();
            return idleMillis > UNLOCKED_GRACE_MILLIS && channel.tryLock() != null && Files.deleteIfExists(path);
        } catch (IOException | OverlappingFileLockException notOurs) {
            return false;
        }
    }

    private static void lock(FileChannel channel) {
        try {
            channel.lock();
        } catch (IOException | OverlappingFileLockException noLocksHere) {
            // Then no other writer can get the lock either, and so none deletes the file.
        }
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
        try {
            view.setPermissions(old.permissions());
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notAllowed) {
            // Only root may give a file away, and memory cards have no permissions at all.
        }
    }

    private static void hookShutdown() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread("varispeed-clean-up") {
                @Override
                public void run() {
                    deleteUnfinished();
                }
            });
        } catch (IllegalStateException alreadyShuttingDown) {
            // The caller is itself a shutdown hook, which the JVM lets finish.
        }
    }

    private static void deleteUnfinished() {
        synchronized (UNFINISHED) {
            shuttingDown = true;
            for (Path path : UNFINISHED) {
                path.toFile().delete();
            }
        }
    }
}
