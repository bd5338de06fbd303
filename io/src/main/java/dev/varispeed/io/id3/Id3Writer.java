package dev.varispeed.io.id3;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.metadata.TextTag;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes tags and pictures as ID3 version 2.4, the only general kind of tag in WAV and AIFF. */
public final class Id3Writer {
    private final MetadataDraft metadata;
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final ByteBuilder frames = new ByteBuilder(ByteOrder.BIG_ENDIAN);
    private final List<String> involved = new ArrayList<>();
    private final List<String> musicians = new ArrayList<>();

    private Id3Writer(MetadataDraft metadata) {
        this.metadata = metadata;
    }

    /** Whether the source had an ID3 tag, which some players read and no other kind, and there is anything to say. */
    public static boolean isWanted(MetadataDraft metadata) {
        return !metadata.claimForeign(FrameNames.FAMILY).isEmpty()
                || (metadata.id3Tags > 0 && !metadata.tags.isEmpty());
    }

    /** Beside a RIFF INFO list, the tags that are named after its fields are left to it. */
    public static ByteBuilder tagFor(MetadataDraft metadata, boolean besideInfo) {
        Id3Writer writer = new Id3Writer(metadata);
        for (TextTag tag : metadata.tags) {
            boolean inInfo = besideInfo
                    && tag.name().startsWith(TagNames.INFO_PREFIX)
                    && !TagNames.field(tag, TagNames.RIFF_INFO, metadata).isEmpty();
            if (!inInfo) {
                writer.values.putIfAbsent(tag.name(), new ArrayList<>());
                writer.valuesOf(tag.name()).add(tag.value());
            }
        }
        writer.addTags();
        ByteBuilder frames = writer.frames;
        for (Chunk chunk : metadata.chunks) {
            if (chunk.is(Chunk.PICTURE)) {
                addPicture(frames, chunk.body().order(ByteOrder.BIG_ENDIAN));
            }
        }
        for (ForeignChunk frame : metadata.claimForeign(FrameNames.FAMILY)) {
            addFrame(frames, frame.id(), body().bytes(frame.body()));
        }
        ByteBuilder tag = body().ascii("ID3").int8(4).int16(0);
        tag.int32(syncSafe(frames.size() + (frames.size() & 1))).bytes(frames);
        // Some readers miss the padding of an odd chunk, so the tag carries its own.
        return tag.zeros(frames.size() & 1);
    }

    private List<String> valuesOf(String name) {
        return values.getOrDefault(name, List.of());
    }

    private void addTags() {
        // A synonym keeps its name in a user frame, and also fills the frame that players look in.
        for (String name : List.copyOf(values.keySet())) {
            String meaning = FrameNames.meaningOf(name);
            if (!meaning.isEmpty()) {
                values.putIfAbsent(meaning, valuesOf(name));
            }
        }
        for (String id : List.of("TRCK", "TPOS", "MVIN")) {
            String name = TagNames.common(id, TagNames.ID3, id);
            List<String> number = valuesOf(name);
            List<String> total = valuesOf(FrameNames.totalFor(id));
            if (number.size() == 1
                    && total.size() == 1
                    && Text.count(number.get(0)) >= 0
                    && Text.count(total.get(0)) >= 0) {
                values.put(name, List.of(number.get(0) + "/" + total.get(0)));
                values.remove(FrameNames.totalFor(id));
            }
        }
        for (Map.Entry<String, List<String>> entry : values.entrySet()) {
            addTag(entry.getKey(), entry.getValue());
        }
        addText("TIPL", involved);
        addText("TMCL", musicians);
    }

    private void addTag(String name, List<String> texts) {
        int colon = name.indexOf(':');
        String kind = colon > 0 && colon + 1 < name.length() ? name.substring(0, colon) : name;
        String id = kind.equals("URL") ? "WXXX" : FrameNames.frameFor(kind);
        String description = metadata.spellings.getOrDefault(
                FrameNames.DESCRIPTION + name, kind.equals(name) ? "" : name.substring(colon + 1));
        if (id.equals("COMM") || id.equals("USLT")) {
            String language = metadata.spellings.getOrDefault(FrameNames.LANGUAGE + name, "XXX");
            addFrame(
                    frames,
                    id,
                    body().int8(FrameText.UTF_8)
                            .ascii(language)
                            .utf8(description)
                            .int8(0)
                            .utf8(String.join("\0", texts)));
        } else if (id.equals("WXXX") && texts.size() == 1 && isLink(texts.get(0))) {
            addFrame(
                    frames,
                    id,
                    body().int8(FrameText.UTF_8).utf8(description).int8(0).ascii(texts.get(0)));
        } else if (kind.equals(name) && !id.isEmpty() && !id.equals("WXXX") && fits(id, texts)) {
            addText(id, texts);
        } else if (name.equals(FrameNames.RECORDING_TAG) && texts.size() == 1) {
            addFrame(
                    frames, "UFID", body().ascii(FrameNames.MUSICBRAINZ).int8(0).utf8(texts.get(0)));
        } else if (!FrameNames.roleOf(name).isEmpty()) {
            for (String person : texts) {
                involved.addAll(List.of(FrameNames.roleOf(name), person));
            }
        } else if (!(name.equals("PERFORMER") && addPeople(texts, musicians))
                && !(name.equals("INVOLVEDPEOPLE") && addPeople(texts, involved))) {
            String spelled = metadata.spellings.getOrDefault(FrameNames.DESCRIPTION + name, "");
            List<String> strings = new ArrayList<>(texts);
            strings.add(0, spelled.equalsIgnoreCase(name) ? spelled : FrameNames.descriptionOf(name));
            addText("TXXX", strings);
        }
    }

    /** Whether a frame would give the values the meaning that they have. If not, they go in a user frame. */
    private static boolean fits(String id, List<String> texts) {
        boolean fits = !id.startsWith("W") || texts.size() == 1 || id.equals("WOAR") || id.equals("WCOM");
        for (String text : texts) {
            if (id.startsWith("W")) {
                fits &= isLink(text);
            } else if (id.equals("TCON")) {
                fits &= Genres.in(text).equals(List.of(text));
            } else if (id.startsWith("TD") && !id.equals("TDLY")) {
                fits &= isTimestamp(text);
            }
        }
        return fits;
    }

    /** Any leading part of yyyy-MM-ddTHH:mm:ss that ends after a whole field. */
    private static boolean isTimestamp(String text) {
        String form = "0000-00-00T00:00:00";
        boolean valid = text.length() >= 4 && text.length() <= form.length() && text.length() % 3 == 1;
        for (int i = 0; valid && i < text.length(); i++) {
            char letter = text.charAt(i);
            valid = form.charAt(i) == '0' ? letter >= '0' && letter <= '9' : letter == form.charAt(i);
        }
        return valid;
    }

    private static boolean isLink(String text) {
        return !text.contains(" ")
                && text.contains(".")
                && StandardCharsets.US_ASCII.newEncoder().canEncode(text);
    }

    /** Adds each "Name (role)" as a pair, unless any text is not of that form. */
    private static boolean addPeople(List<String> texts, List<String> pairs) {
        List<String> found = new ArrayList<>();
        for (String text : texts) {
            int open = text.lastIndexOf(" (");
            if (open <= 0 || !text.endsWith(")") || open + 3 == text.length()) {
                return false;
            }
            found.addAll(List.of(text.substring(open + 2, text.length() - 1), text.substring(0, open)));
        }
        return pairs.addAll(found);
    }

    /** A link has a frame to itself, and no encoding. */
    private void addText(String id, List<String> texts) {
        if (id.startsWith("W")) {
            for (String link : texts) {
                addFrame(frames, id, body().ascii(link));
            }
        } else if (!texts.isEmpty()) {
            addFrame(frames, id, body().int8(FrameText.UTF_8).utf8(String.join("\0", texts)));
        }
    }

    private static ByteBuilder body() {
        return new ByteBuilder(ByteOrder.BIG_ENDIAN);
    }

    private static void addPicture(ByteBuilder frames, ByteBuffer picture) {
        long purpose = nextNumber(picture);
        ByteBuffer type = Text.cut(picture, nextNumber(picture));
        ByteBuffer description = Text.cut(picture, nextNumber(picture));
        Text.cut(picture, 16);
        ByteBuilder body = body().int8(FrameText.UTF_8);
        body.bytes(type).int8(0).int8(purpose).bytes(description).int8(0);
        addFrame(frames, "APIC", body.bytes(Text.cut(picture, nextNumber(picture))));
    }

    private static long nextNumber(ByteBuffer bytes) {
        return bytes.remaining() < Integer.BYTES ? 0 : Integer.toUnsignedLong(bytes.getInt());
    }

    private static void addFrame(ByteBuilder frames, String id, ByteBuilder body) {
        frames.ascii(id).int32(syncSafe(body.size())).int16(0).bytes(body);
    }

    static int syncSafe(int size) {
        return (size & 0x7F) | (size & 0x3F80) << 1 | (size & 0x1F_C000) << 2 | (size & 0xFE0_0000) << 3;
    }
}
