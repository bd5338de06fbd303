package dev.varispeed.io.ffmpeg;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.varispeed.io.bytes.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What ffprobe says of a file's first audio stream.
 *
 * @param integerBits the depth of lossless integer samples, or 0 for any others
 * @param doubles whether the samples are double precision
 * @param tags by ffmpeg's names, in capitals
 */
public record Probe(int integerBits, boolean doubles, Map<String, String> tags) {
    private static final int MAX_REPORT_BYTES = 1 << 22;

    /** These name other files, which the user did not ask to read. */
    private static final Set<String> PLAYLISTS = Set.of("concat", "hls", "dash", "imf");

    /** These describe the old container, and not the recording. */
    private static final Set<String> CONTAINER_TAGS = Set.of(
            "MAJOR_BRAND", "MINOR_VERSION", "COMPATIBLE_BRANDS", "HANDLER_NAME", "VENDOR_ID", "DURATION", "ITUNSMPB");

    /** A failure's message is ffprobe's reason, or empty. */
    public static Probe of(Path file) throws IOException {
        String entries = "stream=sample_fmt,bits_per_raw_sample:stream_tags:format=format_name:format_tags";
        JsonObject report;
        try (Tool tool = Tool.start(
                "ffprobe", file, List.of("-select_streams", "a:0", "-show_entries", entries, "-of", "json"))) {
            byte[] json = tool.output().readNBytes(MAX_REPORT_BYTES);
            if (json.length == MAX_REPORT_BYTES) {
                throw new IOException("its tags pass the limit of 4 MB");
            }
            if (!tool.succeeded()) {
                throw new IOException(tool.complaint());
            }
            report = JsonParser.parseString(new String(json, StandardCharsets.UTF_8))
                    .getAsJsonObject();
        } catch (JsonParseException | IllegalStateException garbled) {
            throw new IOException("ffprobe's report is not JSON", garbled);
        }
        JsonObject format = object(report.get("format"));
        if (PLAYLISTS.contains(text(format, "format_name"))) {
            throw new IOException("it is a playlist");
        }
        if (!report.has("streams") || report.getAsJsonArray("streams").isEmpty()) {
            throw new IOException("it holds no audio stream");
        }
        JsonObject stream = object(report.getAsJsonArray("streams").get(0));
        Map<String, String> tags = new LinkedHashMap<>();
        addTags(object(format.get("tags")), tags);
        addTags(object(stream.get("tags")), tags);
        String samples = text(stream, "sample_fmt");
        long typeBits = Text.count(samples.replaceFirst("^[su](\\d+)p?$", "$1"));
        long statedBits = Text.count(text(stream, "bits_per_raw_sample"));
        long bits = statedBits > 0 ? Math.min(statedBits, typeBits) : typeBits;
        return new Probe((int) Math.max(0, bits), samples.startsWith("dbl"), tags);
    }

    private static void addTags(JsonObject from, Map<String, String> tags) {
        for (String key : from.keySet()) {
            String name = key.toUpperCase(Locale.ROOT);
            String value = text(from, key);
            if (!CONTAINER_TAGS.contains(name) && !(name.equals("LANGUAGE") && value.equals("und"))) {
                tags.putIfAbsent(name, value);
            }
        }
    }

    private static JsonObject object(@Nullable JsonElement element) {
        return element instanceof JsonObject object ? object : new JsonObject();
    }

    private static String text(JsonObject object, String key) {
        JsonElement value = object.get(key);
        return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
    }
}
