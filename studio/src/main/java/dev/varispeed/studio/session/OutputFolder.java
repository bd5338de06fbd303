package dev.varispeed.studio.session;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.varispeed.io.BadFileException;
import dev.varispeed.studio.http.HttpFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The one folder that the studio writes to. Every name that the page sends becomes a path here, or is refused. */
final class OutputFolder {
    private static final int MAX_NAME_CHARS = 200;

    private final Path folder;
    private final Path input;

    /** Creates the folder if it is missing. */
    OutputFolder(Path folder, Path input) throws IOException {
        this.folder = folder;
        this.input = input;
        if (!Files.isDirectory(folder)) {
            if (Files.exists(folder)) {
                throw new BadFileException(folder, "not a folder");
            }
            Files.createDirectories(folder);
        }
        if (!Files.isWritable(folder)) {
            throw new BadFileException(folder, "is read-only, so no edit could be kept; give another with --out-dir");
        }
    }

    Path path() {
        return folder;
    }

    /** The file of that name, which must have one of the extensions. It may exist. */
    Path resolve(String name, List<String> extensions) throws IOException {
        boolean plain = name.chars().noneMatch(c -> c == '/' || c == '\\' || Character.isISOControl(c));
        if (!plain
                || name.startsWith(".")
                || name.length() > MAX_NAME_CHARS
                || !folder.equals(folder.resolve(name).getParent())) {
            throw refusal("Give a plain file name of up to 200 characters, with no folder and no dot in front.");
        }
        if (extensions.stream().noneMatch(name.toLowerCase(Locale.ROOT)::endsWith)) {
            throw refusal("The name “" + name + "” must end in " + String.join(" or ", extensions) + ".");
        }
        Path file = folder.resolve(name);
        if (Files.exists(file) && Files.isSameFile(file, input)) {
            throw refusal("“" + name + "” is the recording itself, which is never replaced. Choose another name.");
        }
        // Writing follows a link, which may lead out of the folder.
        if (Files.exists(file, NOFOLLOW_LINKS) && !Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            throw refusal("“" + name + "” is a link, a folder or a device. Choose another name.");
        }
        return file;
    }

    /** Throws if any of the files exists, which makes the page ask. */
    static void requireNew(List<Path> files) {
        List<Path> existing = files.stream().filter(Files::exists).toList();
        if (!existing.isEmpty()) {
            String names = existing.stream()
                    .map(file -> "“" + file.getFileName() + "”")
                    .collect(Collectors.joining(" and "));
            throw new HttpFailure(
                    HttpFailure.FILE_EXISTS, names + (existing.size() == 1 ? " already exists." : " already exist."));
        }
    }

    private static HttpFailure refusal(String message) {
        return new HttpFailure(HttpFailure.BAD_REQUEST, message);
    }
}
