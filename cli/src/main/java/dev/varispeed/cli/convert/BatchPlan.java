package dev.varispeed.cli.convert;

import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.UsageException;
import dev.varispeed.cli.options.Outputs;
import dev.varispeed.io.Container;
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

/** Which files a batch converts, and where each goes. */
final class BatchPlan {
    private static final Set<String> AUDIO_EXTENSIONS = Set.of(
            "wav", "wave", "bwf", "rifx", "rf64", "bw64", "w64", "aif", "aiff", "aifc", "flac", "mp3", "mp2", "ogg",
            "oga", "opus", "m4a", "m4b", "aac", "ac3", "wma", "wv", "ape", "caf", "au", "snd", "mka", "amr", "dsf",
            "dff", "webm", "weba", "spx", "tta", "mpc", "shn", "m4r", "mp1", "sph", "voc");

    /** One file to convert. */
    record Task(Path input, Path output, long bytes) {
        void createFolder() throws IOException {
            Files.createDirectories(Objects.requireNonNull(output.getParent()));
        }
    }

    /** A file that was not converted. The message names it. */
    record Failure(Path input, String message) {}

    final List<Task> tasks = new ArrayList<>();
    final List<Failure> failures = new ArrayList<>();

    /** Outputs that exist already. They appear only when complete, so these are finished. */
    int finished;

    /** Files in folders that are not named as audio. */
    int ignored;

    private final Path outDir;
    private final boolean raw;

    /** From each input's absolute path to the path as the user wrote it. */
    private final Map<Path, Path> inputs = new TreeMap<>();

    BatchPlan(List<String> arguments, Path outDir, OutputOptions options, boolean raw) throws IOException {
        this.outDir = outDir;
        this.raw = raw;
        if (arguments.contains("-")) {
            throw new UsageException("a batch cannot read standard input");
        }
        if (Files.exists(outDir) && !Files.isDirectory(outDir)) {
            throw new IOException(outDir + ": not a folder");
        }
        List<Path> roots = new ArrayList<>();
        for (String argument : arguments) {
            Path path = Path.of(argument);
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
        if (inputs.isEmpty() && failures.isEmpty()) {
            throw new IOException(String.join(", ", arguments) + ": no audio files");
        }
        if (!roots.isEmpty()) {
            assignOutputs(commonFolder(roots), options);
        }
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
                    throw new UsageException("the inputs of a batch must be on one drive");
                }
            }
        }
        return common;
    }

    private void assignOutputs(Path common, OutputOptions options) throws IOException {
        Map<Path, Path> claimed = new HashMap<>();
        Set<Path> realInputs = new HashSet<>();
        for (Map.Entry<Path, Path> entry : inputs.entrySet()) {
            realInputs.add(entry.getKey().toRealPath());
            // A file that keeps its name has the first claim to it.
            Path unchanged = outDir.resolve(common.relativize(entry.getKey()));
            if (renamed(unchanged, options).equals(unchanged)) {
                claimed.put(unchanged, entry.getValue());
            }
        }
        for (Map.Entry<Path, Path> entry : inputs.entrySet()) {
            Path input = entry.getValue();
            Path output = renamed(outDir.resolve(common.relativize(entry.getKey())), options);
            Path owner = claimed.computeIfAbsent(output, free -> input);
            boolean exists = Files.isRegularFile(output);
            boolean isInput = exists && realInputs.contains(output.toRealPath());
            if (!owner.equals(input)) {
                fail(input, "its output " + output + " is also that of " + owner);
            } else if (isInput && !Outputs.same(input, output)) {
                fail(input, "its output " + output + " is another input");
            } else if (isInput && !options.force()) {
                fail(input, "it would replace itself; choose another --out-dir, or add --force");
            } else if (exists && !options.force()) {
                finished++;
            } else {
                tasks.add(new Task(input, output, Files.size(input)));
            }
        }
    }

    /** Keeps the extension unless --type asks for another, or it is of a type that cannot be written. */
    private Path renamed(Path output, OutputOptions options) {
        Container named = Container.forFile(output).orElse(null);
        Container wanted = options.container() != null ? options.container() : named != null ? named : Container.WAV;
        if (wanted == named) {
            return output;
        }
        String name = String.valueOf(output.getFileName());
        String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
        return output.resolveSibling(stem + "." + wanted.name().toLowerCase(Locale.ROOT));
    }

    private void fail(Path input, String cause) {
        failures.add(new Failure(input, input + ": " + cause));
    }

    /** Collects a folder's audio files, leaving out what is hidden and the output folder. */
    private final class Finder extends SimpleFileVisitor<Path> {
        private final Path start;

        Finder(Path start) {
            this.start = start;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
            boolean skip = !folder.equals(start) && (nameOf(folder).startsWith(".") || Outputs.same(folder, outDir));
            return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String name = nameOf(file);
            String extension = name.substring(name.lastIndexOf('.') + 1);
            if (name.startsWith(".")) {
                return FileVisitResult.CONTINUE;
            }
            if (!(raw ? extension.equals("raw") || extension.equals("pcm") : AUDIO_EXTENSIONS.contains(extension))) {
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
                failures.add(new Failure(file, Messages.describe(failure)));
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
