package dev.varispeed.io.id3;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.ForeignChunk.Dependence;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.metadata.TextTag;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Turns the frames of one ID3 tag into tags, pictures and chapters that mean the same. */
final class FrameReader {
    /** A picture's type and description are looked for in this many bytes. */
    private static final int PICTURE_HEAD_BYTES = 4096;

    private final MetadataDraft draft;
    private final int version;
    private final List<TextTag> tags = new ArrayList<>();

    /** Before version 2.4, a date is in three frames: yyyy, ddmm and hhmm. */
    private final Map<String, String> dateParts = new HashMap<>();

    FrameReader(MetadataDraft draft, int version) {
        this.draft = draft;
        this.version = version;
    }

    /** The name is that of version 2.4. */
    void read(String id, ByteBuffer body) throws IOException {
        draft.countEntry();
        // A length and a size of the audio that was tagged.
        if (!body.hasRemaining() || id.equals("TLEN") || id.equals("TSIZ")) {
            return;
        }
        boolean described = id.equals("COMM") || id.equals("USLT") || id.equals("TXXX") || id.equals("WXXX");
        if (id.equals("APIC")) {
            readPicture(body);
        } else if (id.equals("UFID") && Text.decode(body).equals(FrameNames.MUSICBRAINZ)) {
            FrameText.nextNarrow(body);
            add(FrameNames.RECORDING_TAG, FrameText.nextNarrow(body));
        } else if (!described && !FrameNames.isText(id) && !id.startsWith("W")) {
            carry(id, body);
        } else if (!draft.admits(body)) {
            return;
        } else if (described) {
            readDescribed(id, body);
        } else if (id.startsWith("W")) {
            add(TagNames.common(id, TagNames.ID3, id), FrameText.nextNarrow(body));
        } else {
            readText(id, new FrameText(body).rest());
        }
    }

    /** Hands over the tags, less those that an earlier tag of the file gave, and those that only repeat a synonym. */
    void finish() throws IOException {
        joinDate();
        Set<String> known = new HashSet<>();
        for (TextTag tag : draft.tags) {
            known.add(tag.name() + "=" + tag.value());
        }
        for (TextTag tag : tags) {
            known.add(FrameNames.meaningOf(tag.name()) + "=" + tag.value());
        }
        for (TextTag tag : tags) {
            if (!known.contains(tag.name() + "=" + tag.value())) {
                draft.tags.add(tag);
            }
        }
    }

    private void readText(String id, List<String> values) throws IOException {
        String name = TagNames.common(id, TagNames.ID3, id);
        if (id.equals("TIPL") || id.equals("TMCL")) {
            for (int i = 0; i + 1 < values.size(); i += 2) {
                addPerson(id, values.get(i), values.get(i + 1));
            }
            return;
        }
        for (String value : values) {
            int slash = FrameNames.totalFor(id).isEmpty() ? -1 : value.indexOf('/');
            if (id.equals("TYER") || id.equals("TDAT") || id.equals("TIME")) {
                dateParts.putIfAbsent(id, value.strip());
            } else if (id.equals("TCON")) {
                for (String genre : Genres.in(value)) {
                    add(name, genre);
                }
            } else if (slash > 0 && Text.count(value.substring(slash + 1)) >= 0) {
                add(name, value.substring(0, slash).strip());
                add(FrameNames.totalFor(id), value.substring(slash + 1).strip());
            } else {
                add(name, value);
            }
        }
    }

    /** Vorbis comments name a musician as "Name (instrument)". */
    private void addPerson(String id, String role, String person) throws IOException {
        String name = FrameNames.nameOfRole(role);
        if (!name.isEmpty()) {
            add(name, person);
        } else if (!person.isEmpty()) {
            add(
                    id.equals("TMCL") ? "PERFORMER" : "INVOLVEDPEOPLE",
                    role.isEmpty() ? person : person + " (" + role + ")");
        }
    }

    private void readDescribed(String id, ByteBuffer body) throws IOException {
        FrameText text = new FrameText(body);
        String language = id.endsWith("XXX") ? "" : Text.decode(Text.cut(body, 3), StandardCharsets.ISO_8859_1);
        String description = text.next();
        String kind = id.equals("WXXX") ? "URL" : TagNames.common(id, TagNames.ID3, id);
        String name = description.isEmpty()
                ? kind
                : id.equals("TXXX")
                        ? FrameNames.nameOfDescription(description)
                        : kind + ":" + description.toUpperCase(Locale.ROOT);
        // ffmpeg puts a comment in a user frame, where it is no spelling to keep.
        if (!id.equals("TXXX") || FrameNames.frameFor(name).isEmpty()) {
            draft.spellings.putIfAbsent(FrameNames.DESCRIPTION + name, description);
        }
        if (language.length() == 3) {
            draft.spellings.putIfAbsent(FrameNames.LANGUAGE + name, language);
        }
        for (String value : id.equals("WXXX") ? List.of(FrameText.nextNarrow(body)) : text.rest()) {
            add(name, value);
        }
    }

    private void joinDate() throws IOException {
        String date = dateParts.getOrDefault("TYER", "");
        String day = dateParts.getOrDefault("TDAT", "");
        String time = dateParts.getOrDefault("TIME", "");
        if (isFourDigits(date) && isFourDigits(day)) {
            date += "-" + day.substring(2) + "-" + day.substring(0, 2);
            day = "";
            if (isFourDigits(time)) {
                date += "T" + time.substring(0, 2) + ":" + time.substring(2);
                time = "";
            }
        }
        boolean repeated = false;
        for (TextTag tag : tags) {
            repeated |= tag.name().equals("DATE") && tag.value().startsWith(date);
        }
        add("DATE", repeated ? "" : date);
        add("TDAT", day);
        add("TIME", time);
    }

    private static boolean isFourDigits(String text) {
        return text.length() == 4 && Text.count("1" + text) >= 0;
    }

    private void add(String name, String value) throws IOException {
        draft.countEntry();
        if (!value.isEmpty()) {
            tags.add(new TextTag(name, value));
        }
    }

    /** Frames that version 2.4 has dropped, or that point into the old file's bytes, cannot be written again. */
    private void carry(String id, ByteBuffer body) {
        if (id.length() < 4
                || List.of("RVAD", "EQUA", "MLLT", "SEEK", "ASPI", "POSS", "RBUF", "AENC", "ENCR", "SIGN", "LINK")
                        .contains(id)) {
            draft.noteUnread(id);
            return;
        }
        Dependence dependence = switch (id) {
            case "UFID", "POPM", "PCNT", "MCDI", "USER", "OWNE", "COMR" -> Dependence.NOTHING;
            // Chapters are cues as well, and move as those.
            case "CHAP", "CTOC" -> Dependence.OVERVIEW;
            default -> Dependence.SAMPLES;
        };
        draft.foreign.add(new ForeignChunk(FrameNames.FAMILY, id, body, dependence));
    }

    private void readPicture(ByteBuffer body) throws IOException {
        ByteBuffer head = body.slice(body.position(), Math.min(body.remaining(), PICTURE_HEAD_BYTES));
        FrameText text = new FrameText(head);
        String type = version == 2 ? Text.decode(Text.cut(head, 3)) : FrameText.nextNarrow(head);
        // Version 2.2 has only "PNG" or "JPG", which later taggers kept writing. An arrow marks a link.
        if (!type.contains("/") && !type.equals("-->")) {
            type = "image/" + type.toLowerCase(Locale.ROOT).replace("jpg", "jpeg");
        }
        int purpose = head.hasRemaining() ? head.get() & 0xFF : 0;
        byte[] description = text.next().getBytes(StandardCharsets.UTF_8);
        Text.cut(body, head.position());
        ByteBuilder picture = new ByteBuilder(ByteOrder.BIG_ENDIAN).int32(purpose);
        byte[] typeBytes = type.getBytes(StandardCharsets.US_ASCII);
        picture.int32(typeBytes.length)
                .bytes(typeBytes)
                .int32(description.length)
                .bytes(description);
        // Width, height, depth and palette size, for which 0 means unknown.
        picture.zeros(16).int32(body.remaining()).bytes(body);
        draft.addChunk(Chunk.PICTURE, picture.build());
    }
}
