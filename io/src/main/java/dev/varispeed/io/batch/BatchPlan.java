package dev.varispeed.io.batch;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Which files a batch converts, and where each goes. No file is opened. */
public final class BatchPlan {
    /**
     * One file.
     *
     * @param finished its output exists already; outputs appear only when complete
     */
    public record BatchFile(Path input, Path output, long bytes, boolean finished) {}

    /** A file that cannot be converted. */
    public record Refusal(Path input, IOException cause) {}

    private final List<BatchFile> entries = new ArrayList<>();
    private final List<Refusal> refusals = new ArrayList<>();
    private int ignored;

    private final Path outDir;
    private final Set<String> extensions;

    /** From each input's absolute path to the path as the user wrote it. */
    private final Map<Path, Path> inputs = new TreeMap<>();

    /**
     * Looks through files and folders.
     *
     * @param extensions those of the files to take from folders, in lower case
     * @param rename gives an output the extension of its type
     */
    public BatchPlan(List<Path> paths, Path outDir, Set<String> extensions, UnaryOperator<Path> rename, boolean replace)
            throws IOException {
        this.outDir = outDir;
        this.extensions = extensions;
        List<Path> roots = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                roots.add(absolute(path));
                Files.walkFileTree(path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Finder(path));
            } else if (Files.exists(path)) {
                roots.add(Objects.requireNonNull(absolute(path).getParent()));
                inputs.put(absolute(path), path);
            } else {
                fail(path, "no such file or folder");
            }
        }
        if (!roots.isEmpty()) {
            assignOutputs(commonFolder(roots), rename, replace);
        }
    }

    public List<BatchFile> entries() {
        return entries;
    }

    public List<Refusal> refusals() {
        return refusals;
    }

    /** The number of files in folders that have none of the extensions. */
    public int ignored() {
        return ignored;
    }

    /** The entries by folder, each folder's in natural order. */
    public List<List<BatchFile>> albums() {
        Map<Path, List<BatchFile>> albums = new TreeMap<>();
        for (BatchFile entry : entries) {
            albums.computeIfAbsent(absolute(entry.input()).getParent(), folder -> new ArrayList<>())
                    .add(entry);
        }
        for (List<BatchFile> album : albums.values()) {
            album.sort((one, other) -> NaturalOrder.compare(
                    one.input().getFileName().toString(),
                    other.input().getFileName().toString()));
        }
        return new ArrayList<>(albums.values());
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static Path commonFolder(List<Path> roots) {
        Path common = roots.get(0);
        for (Path root : roots) {
            while (!root.startsWith(common)) {
                common = common.getParent();
                if (common == null) {
                    throw new IllegalArgumentException("the inputs of a batch must be on one drive");
                }
            }
        }
        return common;
    }

    private void assignOutputs(Path common, UnaryOperator<Path> rename, boolean replace) throws IOException {
        Map<Path, Path> claimed = new HashMap<>();
        Set<Path> realInputs = new HashSet<>();
        for (Map.Entry<Path, Path> entry : inputs.entrySet()) {
            realInputs.add(entry.getKey().toRealPath());
            // A file that keeps its name has the first claim to it.
            Path unchanged = outDir.resolve(common.relativize(entry.getKey()));
            if (rename.apply(unchanged).equals(unchanged)) {
                claimed.put(unchanged, entry.getValue());
            }
        }
        for (Map.Entry<Path, Path> entry : inputs.entrySet()) {
            Path input = entry.getValue();
            Path output = rename.apply(outDir.resolve(common.relativize(entry.getKey())));
            Path owner = claimed.putIfAbsent(output, input);
            boolean exists = Files.isRegularFile(output);
            boolean isInput = exists && realInputs.contains(output.toRealPath());
            if (owner != null && !owner.equals(input)) {
                fail(input, "its output " + output + " is also that of " + owner);
            } else if (isInput && !isSame(input, output)) {
                fail(input, "its output " + output + " is another input");
            } else if (isInput && !replace) {
                fail(input, "it would replace itself; choose another --out-dir, or add --force");
            } else {
                entries.add(new BatchFile(input, output, Files.size(input), exists && !replace));
            }
        }
    }

    private static boolean isSame(Path existing, Path other) throws IOException {
        return Files.exists(other) && Files.isSameFile(existing, other);
    }

    private void fail(Path input, String cause) {
        refusals.add(new Refusal(input, new IOException(cause)));
    }

    /** Collects a folder's audio files, leaving out what is hidden and the output folder. */
    private final class Finder extends SimpleFileVisitor<Path> {
        private final Path start;

        Finder(Path start) {
            this.start = start;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
            boolean skip = !folder.equals(start) && (nameOf(folder).startsWith(".") || isSame(folder, outDir));
            return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String name = nameOf(file);
            String extension = name.substring(name.lastIndexOf('.') + 1);
            if (name.startsWith(".")) {
                return FileVisitResult.CONTINUE;
            }
            if (!extensions.contains(extension)) {
                ignored++;
            } else if (!survivesAsText(file)) {
                fail(
                        file,
                        "the name is not valid in this locale's encoding; rename it, or set a locale such as C.UTF-8");
            } else if (attributes.isRegularFile()) {
                inputs.put(absolute(file), file);
            } else {
                fail(file, attributes.isSymbolicLink() ? "a link to nothing" : "not a regular file");
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) {
            // A link back to a folder above holds nothing that the walk does not reach anyway.
            if (!(failure instanceof FileSystemLoopException)) {
                refusals.add(new Refusal(file, failure));
            }
            return FileVisitResult.CONTINUE;
        }

        private static boolean survivesAsText(Path file) {
            try {
                return Path.of(file.toString()).equals(file);
            } catch (InvalidPathException unmappable) {
                return false;
            }
        }

        private static String nameOf(Path path) {
            return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        }
    }
}
