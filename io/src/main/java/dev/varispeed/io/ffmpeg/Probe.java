package dev.varispeed.io.ffmpeg;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.varispeed.io.bytes.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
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
 * @param endFrame where an encoder's padding starts that ffmpeg would leave in, or 0 if there is none
 * @param tags by ffmpeg's names, in capitals
 */
public record Probe(int integerBits, boolean doubles, long endFrame, Map<String, String> tags) {
    private static final int MAX_REPORT_BYTES = 1 << 22;

    /** These name other files, which the user did not ask to read. */
    private static final Set<String> PLAYLISTS = Set.of("concat", "hls", "dash", "imf");

    /** These describe the old container, and not the recording. */
    private static final Set<String> CONTAINER_TAGS = Set.of(
            "MAJOR_BRAND", "MINOR_VERSION", "COMPATIBLE_BRANDS", "HANDLER_NAME", "VENDOR_ID", "DURATION", "ITUNSMPB");

    /** A failure's message is ffprobe's reason, or empty. */
    public static Probe of(Path file) throws IOException {
        JsonObject report = report(
                file,
                "-show_entries",
                "stream=sample_fmt,bits_per_raw_sample,sample_rate,time_base,duration_ts:stream_tags"
                        + ":format=format_name:format_tags:packet=pts",
                "-read_intervals",
                "%+#1");
        JsonObject format = object(report.get("format"));
        if (PLAYLISTS.contains(text(format, "format_name"))) {
            throw new IOException("it is a playlist");
        }
        JsonObject stream = first(report, "streams");
        if (stream.size() == 0) {
            throw new IOException("it holds no audio stream");
        }
        Map<String, String> tags = new LinkedHashMap<>();
        addTags(object(format.get("tags")), tags);
        addTags(object(stream.get("tags")), tags);
        String samples = text(stream, "sample_fmt");
        long typeBits = Text.count(samples.replaceFirst("^[su](\\d+)p?$", "$1"));
        long statedBits = Text.count(text(stream, "bits_per_raw_sample"));
        long bits = statedBits > 0 ? Math.min(statedBits, typeBits) : typeBits;
        boolean padded = bits <= 0 && text(format, "format_name").contains("mp4");
        long endFrame = padded ? Math.max(0, mp4Timing(file, report).frames()) : 0;
        return new Probe((int) Math.max(0, bits), samples.startsWith("dbl"), endFrame, tags);
    }

    private static Mp4Timing mp4Timing(Path file, JsonObject report) throws IOException {
        JsonObject stream = first(report, "streams");
        JsonObject unedited =
                first(report(file, "-show_entries", "stream=duration_ts", "-ignore_editlist", "1"), "streams");
        long rate = Text.count(text(stream, "sample_rate"));
        long ticksASecond = Text.count(text(stream, "time_base").replaceFirst("^1/", ""));
        double tickFrames = ticksASecond > 0 ? (double) rate / ticksASecond : 0;
        String firstTime = text(first(report, "packets"), "pts");
        long leadInTicks = firstTime.startsWith("-") ? Text.count(firstTime.substring(1)) : 0;
        return new Mp4Timing(
                rate,
                Math.round(tickFrames * Text.count(text(stream, "duration_ts"))),
                Math.round(tickFrames * (Text.count(text(unedited, "duration_ts")) - leadInTicks)),
                text(object(object(report.get("format")).get("tags")), "iTunSMPB"));
    }

    private static JsonObject report(Path file, String... query) throws IOException {
        List<String> options = new ArrayList<>(List.of("-select_streams", "a:0", "-of", "json"));
        options.addAll(List.of(query));
        try (Tool tool = Tool.start("ffprobe", file, options)) {
            byte[] json = tool.output().readNBytes(MAX_REPORT_BYTES);
            if (json.length == MAX_REPORT_BYTES) {
                throw new IOException("its tags pass the limit of 4 MB");
            }
            if (!tool.succeeded()) {
                throw new IOException(tool.complaint());
            }
            return JsonParser.parseString(new String(json, StandardCharsets.UTF_8))
                    .getAsJsonObject();
        } catch (JsonParseException | IllegalStateException garbled) {
            throw new IOException("ffprobe's report is not JSON", garbled);
        }
    }

    private static JsonObject first(JsonObject report, String key) {
        return object(report.get(key) instanceof JsonArray array && !array.isEmpty() ? array.get(0) : null);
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
