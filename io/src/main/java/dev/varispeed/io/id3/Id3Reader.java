package dev.varispeed.io.id3;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Takes an ID3 tag of version 2.2, 2.3 or 2.4 apart into its frames, and reads version 1. */
public final class Id3Reader {
    public static final int HEADER_BYTES = 10;
    public static final int VERSION_1_BYTES = 128;

    /** In one file. Each is compared with all before it. */
    private static final int MAX_TAGS = 8;

    private static final int TAG_UNSYNCHRONISED = 0x80;
    private static final int TAG_EXTENDED = 0x40;
    private static final int TAG_FOOTER = 0x10;

    /** A chapter's start and end, in milliseconds and in bytes. */
    private static final int CHAPTER_BYTES = 16;

    private final MetadataDraft draft;
    private final int version;
    private final FrameReader frameReader;

    private Id3Reader(MetadataDraft draft, int version) {
        this.draft = draft;
        this.version = version;
        frameReader = new FrameReader(draft, version);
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
        if (draft.id3Tags == MAX_TAGS) {
            draft.noteUnread("ID3 tags past the " + MAX_TAGS + "th");
            return;
        }
        draft.id3Tags++;
        int version = tag.get(3);
        if (version == 2 && (tag.get(5) & TAG_EXTENDED) != 0) {
            // In this version the flag means a compression that was never defined.
            draft.noteUnread("compressed ID3v2.2");
            return;
        }
        boolean unsynchronised = (tag.get(5) & TAG_UNSYNCHRONISED) != 0;
        ByteBuffer frames = Text.cut(tag.position(HEADER_BYTES), syncSafe(tag.getInt(6)));
        if (unsynchronised && version < 4) {
            resynchronise(frames);
        }
        if ((tag.get(5) & TAG_EXTENDED) != 0 && frames.remaining() >= 4) {
            int size = frames.getInt(0);
            Text.cut(frames, version == 4 ? syncSafe(size) : 4 + Integer.toUnsignedLong(size));
        }
        Id3Reader reader = new Id3Reader(draft, version);
        reader.readFrames(frames, unsynchronised);
        reader.frameReader.finish();
    }

    /** The last 128 bytes of a file, starting with "TAG". Any other tag outranks them. */
    public static void readVersion1(ByteBuffer tag, MetadataDraft draft) throws IOException {
        tag.position(3);
        for (String name : List.of("TITLE", "ARTIST", "ALBUM", "DATE", "COMMENT")) {
            draft.addLastResortTag(
                    name,
                    Text.decode(Text.cut(tag, name.equals("DATE") ? 4 : 30)).strip());
        }
        // Version 1.1 takes the comment's last byte for the track.
        if (tag.get(125) == 0 && tag.get(126) != 0) {
            draft.addLastResortTag("TRACKNUMBER", Integer.toString(tag.get(126) & 0xFF));
        }
        // Blank tags have genre 0, which is Blues.
        draft.addLastResortTag("GENRE", tag.get(3) == 0 ? "" : Genres.nameOf(Integer.toString(tag.get(127) & 0xFF)));
    }

    private void readFrames(ByteBuffer frames, boolean unsynchronised) throws IOException {
        while (frames.remaining() > (version == 2 ? 6 : HEADER_BYTES) && frames.get(frames.position()) != 0) {
            if (version == 2) {
                int size = frames.getInt(frames.position() + 2) & 0xFF_FFFF;
                String id = Text.decode(Text.cut(frames, 6).limit(3), StandardCharsets.ISO_8859_1);
                if (!Text.isId(id)) {
                    break;
                }
                frameReader.read(FrameNames.current(id), Text.cut(frames, size));
                continue;
            }
            String id = Text.id(frames);
            int size = frames.getInt();
            int flags = frames.getShort();
            if (!Text.isId(id)) {
                draft.noteUnread("a damaged part of the ID3 tag");
                break;
            }
            ByteBuffer body = contentOf(Text.cut(frames, frameSize(size, frames)), flags, unsynchronised);
            if (body == null) {
                draft.countEntry();
                draft.noteUnread(id);
            } else {
                if (id.equals("CHAP") || id.equals("CTOC")) {
                    readChapter(id, body.duplicate());
                }
                // Some taggers pad a name of version 2.2 with a space.
                frameReader.read(FrameNames.current(id.strip()), body);
            }
        }
    }

    /** Early iTunes wrote version 2.4 with the plain sizes of 2.3. What follows the frame tells which is meant. */
    private long frameSize(int stored, ByteBuffer frames) {
        long plain = Integer.toUnsignedLong(stored);
        boolean safe = version == 4 && (stored & 0x8080_8080) == 0;
        return safe && (isBoundary(frames, syncSafe(stored)) || !isBoundary(frames, plain)) ? syncSafe(stored) : plain;
    }

    private static boolean isBoundary(ByteBuffer frames, long offset) {
        if (offset + 4 > frames.remaining()) {
            return offset <= frames.remaining();
        }
        String id = Text.id(frames.slice(frames.position() + (int) offset, 4));
        boolean name = true;
        for (int i = 0; i < id.length(); i++) {
            name &= (id.charAt(i) >= 'A' && id.charAt(i) <= 'Z') || (id.charAt(i) >= '0' && id.charAt(i) <= '9');
        }
        return name || id.equals("\0\0\0\0");
    }

    /** A frame without what its flags put around it; null if it is encrypted or cannot be unpacked. */
    private @Nullable ByteBuffer contentOf(ByteBuffer body, int flags, boolean unsynchronised) {
        boolean compressed = (flags & (version == 4 ? 0x08 : 0x80)) != 0;
        if ((flags & (version == 4 ? 0x04 : 0x40)) != 0) {
            return null;
        }
        if (version == 4 && (unsynchronised || (flags & 2) != 0)) {
            resynchronise(body);
        }
        // A group's number and the unpacked size come in either order, by version.
        Text.cut(body, version == 4 && (flags & 0x40) != 0 ? 1 : 0);
        ByteBuffer size = Text.cut(body, (version == 4 ? (flags & 1) != 0 : compressed) ? Integer.BYTES : 0);
        Text.cut(body, version == 3 && (flags & 0x20) != 0 ? 1 : 0);
        if (!compressed) {
            return body.slice();
        }
        return size.remaining() < Integer.BYTES
                ? null
                : inflate(body, version == 4 ? syncSafe(size.getInt()) : size.getInt());
    }

    private @Nullable ByteBuffer inflate(ByteBuffer packed, int size) {
        if (size < 0 || !draft.reserveForeign(size)) {
            return null;
        }
        Inflater inflater = new Inflater();
        try {
            ByteBuffer unpacked = ByteBuffer.allocate(size);
            inflater.setInput(packed);
            return inflater.inflate(unpacked) == size ? unpacked.flip() : null;
        } catch (DataFormatException damaged) {
            return null;
        } finally {
            inflater.end();
        }
    }

    /** Notes a chapter as a cue, and gives the frames inside it, or inside a table of contents, the sizes of 2.4. */
    private void readChapter(String id, ByteBuffer body) {
        FrameText.nextNarrow(body);
        ByteBuffer fields = Text.cut(body, id.equals("CHAP") ? CHAPTER_BYTES : 2);
        for (int left = fields.limit() == 2 ? fields.get(1) & 0xFF : 0; left > 0; left--) {
            FrameText.nextNarrow(body);
        }
        String title = "";
        while (body.remaining() > HEADER_BYTES) {
            ByteBuffer head = Text.cut(body, HEADER_BYTES);
            ByteBuffer inner = Text.cut(body, frameSize(head.getInt(4), body));
            head.putInt(4, Id3Writer.syncSafe(inner.remaining()));
            if (Text.id(head).equals("TIT2") && inner.hasRemaining() && draft.admits(inner)) {
                title = new FrameText(inner).next();
            }
        }
        if (fields.limit() == CHAPTER_BYTES) {
            long start = Integer.toUnsignedLong(fields.getInt(0));
            long end = fields.getInt(4) == -1 ? start : Integer.toUnsignedLong(fields.getInt(4));
            draft.chapters.add(new Marker(start, Math.max(0, end - start), title, ""));
        }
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
