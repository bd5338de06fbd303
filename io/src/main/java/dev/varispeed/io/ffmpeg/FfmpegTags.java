package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A file's tags as ffmpeg logs them. The log alters long values and those of several lines, which take a second run. */
final class FfmpegTags {
    private static final int MAX_BYTES = 1 << 22;

    /** The log pads names to this width. */
    private static final int NAME_COLUMNS = 16;

    /** The log cuts a value at 255 bytes. */
    private static final int MAX_WHOLE_BYTES = 250;

    /** These describe the old container, and not the recording. */
    private static final Set<String> CONTAINER_TAGS = Set.of(
            "MAJOR_BRAND",
            "MINOR_VERSION",
            "COMPATIBLE_BRANDS",
            "HANDLER_NAME",
            "VENDOR_ID",
            "DURATION",
            "ITUNSMPB",
            "TIME_REFERENCE");

    /** By ffmpeg's names, in capitals. */
    private final Map<String, String> tags = new LinkedHashMap<>();

    private String latest = "";
    private int characters;
    private boolean altered;

    /** Takes "name : value" without its indent. A value's further lines have a blank name. */
    void addLogLine(String line) {
        int colon = line.indexOf(": ", NAME_COLUMNS);
        String name = colon < 0 ? "" : line.substring(0, colon).strip().toUpperCase(Locale.ROOT);
        String value = colon < 0 ? "" : line.substring(colon + 2);
        characters = Math.min(MAX_BYTES, characters + line.length());
        if (name.isEmpty()
                || characters == MAX_BYTES
                || value.getBytes(StandardCharsets.UTF_8).length > MAX_WHOLE_BYTES) {
            altered = true;
            tags.remove(name.isEmpty() ? latest : "");
            latest = "";
        } else {
            latest = tags.containsKey(name) ? "" : name;
            add(name, value);
        }
    }

    void add(String name, String value) {
        tags.putIfAbsent(name, value);
    }

    /** Asks ffmpeg for the values that its log did not hold whole, if there were any. */
    void complete(Path file) throws IOException {
        if (!altered) {
            return;
        }
        try (FfmpegProcess ffmpeg =
                FfmpegProcess.start(FfmpegCommand.tagsOf(file.toRealPath()).words(), null)) {
            byte[] text = ffmpeg.output().readNBytes(MAX_BYTES);
            if (text.length == MAX_BYTES) {
                throw new IOException("its tags pass the limit of 4 MB");
            }
            if (!ffmpeg.succeeded()) {
                throw new IOException("ffmpeg cannot read its tags (" + ffmpeg.log.failure() + ")");
            }
            tags.putAll(parse(new String(text, StandardCharsets.UTF_8)));
        }
    }

    MetadataDraft addTo(MetadataDraft draft) throws IOException {
        for (Map.Entry<String, String> tag : tags.entrySet()) {
            String name = tag.getKey();
            if (!CONTAINER_TAGS.contains(name)
                    && !(name.equals("LANGUAGE") && tag.getValue().equals("und"))) {
                draft.addFallbackTag(TagNames.common(name, TagNames.FFMPEG, name), tag.getValue());
            }
        }
        return draft;
    }

    /** Reads ffmpeg's own format: lines of "name=value", in which a backslash escapes the next character. */
    static Map<String, String> parse(String text) {
        Map<String, String> found = new LinkedHashMap<>();
        StringBuilder part = new StringBuilder();
        String name = null;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '\\' && i + 1 < text.length()) {
                part.append(text.charAt(++i));
            } else if (next == '=' && name == null) {
                name = part.toString().toUpperCase(Locale.ROOT);
                part.setLength(0);
            } else if (next == '\n') {
                if (name != null) {
                    found.putIfAbsent(name, part.toString());
                }
                name = null;
                part.setLength(0);
            } else {
                part.append(next);
            }
        }
        return found;
    }
}
