package dev.varispeed.io.id3;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.metadata.TextTag;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes tags and pictures as ID3 version 2.4, the only general kind of tag in WAV and AIFF. */
public final class Id3Writer {
    private static final int UTF_8 = 3;

    private Id3Writer() {}

    public static ByteBuilder tagFor(MetadataDraft metadata) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (TextTag tag : metadata.tags) {
            List<String> list = values.getOrDefault(tag.name(), new ArrayList<>());
            list.add(tag.value());
            values.put(tag.name(), list);
        }
        ByteBuilder frames = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        for (Map.Entry<String, List<String>> entry : values.entrySet()) {
            addText(frames, entry.getKey(), String.join("\0", entry.getValue()));
        }
        for (Chunk chunk : metadata.chunks) {
            if (chunk.is(Chunk.PICTURE)) {
                addPicture(frames, chunk.body().order(ByteOrder.BIG_ENDIAN));
            }
        }
        ByteBuilder tag =
                new ByteBuilder(ByteOrder.BIG_ENDIAN).ascii("ID3").int8(4).int16(0);
        tag.int32(syncSafe(frames.size() + (frames.size() & 1))).bytes(frames);
        // Some readers miss the padding of an odd chunk, so the tag carries its own.
        return tag.zeros(frames.size() & 1);
    }

    private static void addText(ByteBuilder frames, String name, String value) {
        String id = TagNames.translate(name, TagNames.COMMON, TagNames.ID3);
        ByteBuilder body = new ByteBuilder(ByteOrder.BIG_ENDIAN).int8(UTF_8);
        if (id.isEmpty()) {
            body.utf8(name).int8(0);
        } else if (!id.startsWith("T")) {
            body.ascii("XXX").int8(0);
        }
        addFrame(frames, id.isEmpty() ? "TXXX" : id, body.utf8(value));
    }

    private static void addPicture(ByteBuilder frames, ByteBuffer picture) {
        long purpose = nextNumber(picture);
        ByteBuffer type = Text.cut(picture, nextNumber(picture));
        ByteBuffer description = Text.cut(picture, nextNumber(picture));
        Text.cut(picture, 16);
        ByteBuilder body = new ByteBuilder(ByteOrder.BIG_ENDIAN).int8(UTF_8);
        body.bytes(type).int8(0).int8(purpose).bytes(description).int8(0);
        addFrame(frames, "APIC", body.bytes(Text.cut(picture, nextNumber(picture))));
    }

    private static long nextNumber(ByteBuffer bytes) {
        return bytes.remaining() < Integer.BYTES ? 0 : Integer.toUnsignedLong(bytes.getInt());
    }

    private static void addFrame(ByteBuilder frames, String id, ByteBuilder body) {
        frames.ascii(id).int32(syncSafe(body.size())).int16(0).bytes(body);
    }

    private static int syncSafe(int size) {
        return (size & 0x7F) | (size & 0x3F80) << 1 | (size & 0x1F_C000) << 2 | (size & 0xFE0_0000) << 3;
    }
}
