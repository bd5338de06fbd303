package dev.varispeed.io.id3;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads the text and pictures of an ID3 tag of version 2.2, 2.3 or 2.4. */
public final class Id3Reader {
    public static final int HEADER_BYTES = 10;

    private static final int TAG_UNSYNCHRONISED = 0x80;
    private static final int TAG_EXTENDED = 0x40;
    private static final int TAG_FOOTER = 0x10;

    private final MetadataDraft draft;
    private final int version;

    private Id3Reader(MetadataDraft draft, int version) {
        this.draft = draft;
        this.version = version;
    }

    /** The size of the whole tag that starts with this header. */
    public static int sizeOf(byte[] header) {
        int frames = syncSafe(ByteBuffer.wrap(header).getInt(6));
        return HEADER_BYTES + frames + ((header[5] & TAG_FOOTER) == 0 ? 0 : HEADER_BYTES);
    }

    /** The tag's bytes are rearranged in place. */
    public static void read(ByteBuffer bytes, MetadataDraft draft) throws IOException {
        ByteBuffer tag = bytes.slice();
        if (tag.remaining() < HEADER_BYTES + 4 || tag.get(0) != 'I' || tag.get(3) < 2 || tag.get(3) > 4) {
            return;
        }
        int version = tag.get(3);
        boolean unsynchronised = (tag.get(5) & TAG_UNSYNCHRONISED) != 0;
        ByteBuffer frames = Text.cut(tag.position(HEADER_BYTES), syncSafe(tag.getInt(6)));
        if (unsynchronised && version < 4) {
            resynchronise(frames);
        }
        if ((tag.get(5) & TAG_EXTENDED) != 0 && frames.remaining() >= 4) {
            int size = frames.getInt(0);
            Text.cut(frames, version == 4 ? syncSafe(size) : 4 + Integer.toUnsignedLong(size));
        }
        new Id3Reader(draft, version).readFrames(frames, unsynchronised);
    }

    private void readFrames(ByteBuffer frames, boolean unsynchronised) throws IOException {
        while (frames.remaining() > (version == 2 ? 6 : HEADER_BYTES) && frames.get(frames.position()) != 0) {
            if (version == 2) {
                int size = frames.getInt(frames.position() + 2) & 0xFF_FFFF;
                String id = Text.decode(Text.cut(frames, 6).limit(3), StandardCharsets.ISO_8859_1);
                readFrame(id, Text.cut(frames, size));
                continue;
            }
            String id = Text.id(frames);
            int size = frames.getInt();
            int flags = frames.getShort();
            if (!Text.isId(id)) {
                return;
            }
            ByteBuffer body = Text.cut(frames, version == 4 ? syncSafe(size) : Integer.toUnsignedLong(size));
            boolean compressedOrGrouped = (flags & (version == 4 ? 0x4C : 0xE0)) != 0;
            if (compressedOrGrouped) {
                draft.noteUnread(id);
                continue;
            }
            if (version == 4) {
                if (unsynchronised || (flags & 2) != 0) {
                    resynchronise(body);
                }
                Text.cut(body, (flags & 1) == 0 ? 0 : Integer.BYTES);
            }
            readFrame(id, body);
        }
    }

    private void readFrame(String id, ByteBuffer body) throws IOException {
        draft.countEntry();
        if (!body.hasRemaining()) {
            return;
        }
        if (id.equals("APIC") || id.equals("PIC")) {
            readPicture(body);
            return;
        }
        String name = TagNames.common(id, version == 2 ? TagNames.ID3_V2_2 : TagNames.ID3, id);
        boolean hasLanguage = name.equals("COMMENT") || name.equals("LYRICS");
        boolean userNamed = id.equals("TXXX") || id.equals("TXX") || id.equals("WXXX");
        if (id.equals("TLEN") || !(hasLanguage || id.startsWith("T") || id.startsWith("W"))) {
            draft.noteUnread(id);
            return;
        }
        if (!draft.admits(body)) {
            return;
        }
        int encoding = id.startsWith("W") && !userNamed ? 0 : body.get();
        Text.cut(body, hasLanguage ? 3 : 0);
        if (hasLanguage || userNamed) {
            String description = nextText(body, encoding);
            name = description.isEmpty() ? name : userNamed ? description : name + ":" + description;
        }
        while (body.hasRemaining()) {
            String value = nextText(body, id.startsWith("W") ? 0 : encoding);
            if (value.isEmpty()) {
                return;
            }
            draft.addTag(name, value);
        }
    }

    private void readPicture(ByteBuffer body) throws IOException {
        ByteBuffer head = body.slice(body.position(), Math.min(body.remaining(), 4096));
        int encoding = head.get();
        String type = version == 2
                ? "image/"
                        + Text.decode(Text.cut(head, 3))
                                .toLowerCase(Locale.ROOT)
                                .replace("jpg", "jpeg")
                : nextText(head, 0);
        int purpose = head.hasRemaining() ? head.get() & 0xFF : 0;
        byte[] description = nextText(head, encoding).getBytes(StandardCharsets.UTF_8);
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

    /** Reads up to and past a terminator, which in UTF-16 is two bytes. */
    private static String nextText(ByteBuffer body, int encoding) {
        int unit = encoding == 1 || encoding == 2 ? 2 : 1;
        int end = body.position();
        while (end + unit <= body.limit() && (body.get(end) != 0 || body.get(end + unit - 1) != 0)) {
            end += unit;
        }
        ByteBuffer text = Text.cut(body, end - body.position());
        Text.cut(body, unit);
        Charset wide = encoding == 1 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_16BE;
        return unit == 2 ? Text.decode(text, wide) : Text.decode(text);
    }

    /** Takes out the zero that was put after each 0xFF to keep MP3 decoders from seeing a frame. */
    private static void resynchronise(ByteBuffer bytes) {
        int kept = 0;
        byte previous = 0;
        for (int i = 0; i < bytes.limit(); i++) {
            byte value = bytes.get(i);
            if (previous != -1 || value != 0) {
                bytes.put(kept++, value);
            }
            previous = value;
        }
        bytes.limit(kept);
    }

    /** Sizes use seven bits of each byte. */
    private static int syncSafe(int stored) {
        return (stored & 0x7F) | (stored >> 1 & 0x3F80) | (stored >> 2 & 0x1F_C000) | (stored >> 3 & 0xFE0_0000);
    }
}
