package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * GUANO, the metadata of wildlife recorders. Its rate and length are those of the animal's own time: a file that plays
 * ten times too slowly has {@code TE: 10}, and a {@code Samplerate} ten times its header's.
 */
final class GuanoUpkeep implements Upkeep {
    private static final String EXPANSION = "TE";

    /** A speed that turns one whole time expansion into another is that; any other corrects the recorder's clock. */
    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        ChunkEdits.editText(draft, Chunk.GUANO, old -> {
            double expansion = expansionOf(old);
            double whole = Math.rint(expansion / map.speed);
            boolean expands = whole >= 1 && whole != expansion && Math.abs(whole * map.speed / expansion - 1) < 1e-6;
            String text = old;
            if (expands) {
                text = withExpansion(text, whole);
            } else if (map.speed != 1) {
                text = edit(text, "Length", length -> Decimals.replace(length, Decimals.parse(length) / map.speed, 3));
                text = edit(text, "Filter [HL]P", edge -> Decimals.replace(edge, Decimals.parse(edge) * map.speed, 1));
            }
            double earlier = map.shift / map.outputRate / expansionOf(text);
            return earlier == 0 ? text : edit(text, "Timestamp", stamp -> shifted(stamp, -earlier));
        });
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        if (history.isEmpty()) {
            return;
        }
        AudioShape source = draft.source;
        ChunkEdits.editText(draft, Chunk.GUANO, old -> {
            double rate = output.rate() * expansionOf(old);
            String text = edit(old, "Samplerate", value -> Decimals.replace(value, Math.rint(rate), 0));
            double seconds = output.frames() / rate;
            if (source != null
                    && output.frames() >= 0
                    && Math.abs(output.frames() / output.rate() - source.frames() / source.rate()) > 1e-3) {
                text = edit(text, "Length", length -> Decimals.replace(length, seconds, 3));
            }
            // The size counts space that was set aside in this chunk, and is optional.
            text = text.length() == old.length()
                    ? text
                    : field("GUANO\\|Size").matcher(text).replaceAll("");
            return text.length() % 2 == 0 || text.equals(old) ? text : text + "\n";
        });
    }

    private static double expansionOf(String text) {
        Matcher found = field(EXPANSION).matcher(text);
        double expansion = found.find() ? Decimals.parse(found.group(2)) : 1;
        return expansion >= 1 ? expansion : 1;
    }

    private static String withExpansion(String text, double expansion) {
        String value = Long.toString((long) expansion);
        if (field(EXPANSION).matcher(text).find()) {
            return edit(text, EXPANSION, old -> value);
        }
        return text.trim() + "\n" + EXPANSION + ": " + value + "\n";
    }

    /** Any offset from UTC follows the local time, and stays. */
    private static String shifted(String stamp, double seconds) {
        Matcher local = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ][\\d:.]++").matcher(stamp);
        try {
            if (!local.lookingAt()) {
                return stamp;
            }
            LocalDateTime time =
                    LocalDateTime.parse(local.group().replace(' ', 'T')).plusNanos(Math.round(seconds * 1e9));
            return time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS", Locale.ROOT))
                    + stamp.substring(local.end());
        } catch (DateTimeException garbled) {
            return stamp;
        }
    }

    private static String edit(String text, String key, UnaryOperator<String> edit) {
        return field(key)
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + edit.apply(found.group(2))));
    }

    private static Pattern field(String key) {
        return Pattern.compile("(?md)^([ \\t]*+" + key + "[ \\t]*+:[ \\t]*+)([^\\r\\n\\x00]*+)");
    }
}
