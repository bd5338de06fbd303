package dev.varispeed.studio.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's own files, from the jar. A name has no folder in it, so nothing else can be reached. */
final class PageFiles {
    private static final Pattern NAME = Pattern.compile("[a-z-]+\\.([a-z]+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private PageFiles() {}

    static Reply read(String path) throws IOException {
        Matcher name = NAME.matcher(path.isEmpty() ? "index.html" : path);
        String type = name.matches() ? TYPES.get(name.group(1)) : null;
        if (type != null) {
            try (InputStream file = PageFiles.class.getResourceAsStream("/dev/varispeed/studio/page/" + name.group())) {
                if (file != null) {
                    return new Reply(type, file.readAllBytes());
                }
            }
        }
        throw new HttpFailure(HttpFailure.NOT_FOUND, "There is nothing at this address.");
    }
}
