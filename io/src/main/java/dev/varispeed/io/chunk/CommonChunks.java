package dev.varispeed.io.chunk;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.id3.Id3Writer;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.Ixml;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.metadata.TextTag;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;

/** Writes the metadata that WAV and AIFF store alike. */
public final class CommonChunks {
    private CommonChunks() {}

    /** {@code bext}, iXML and their kin. A time reference with no {@code bext} to go in gets an empty one. */
    public static void addBroadcast(ByteBuilder out, AudioHeader info) {
        MetadataDraft metadata = info.metadata();
        if (metadata.timeReference.isPresent() && !metadata.chunkNames().contains(Chunk.BEXT)) {
            out.chunk(Chunk.BEXT, bext(ByteBuffer.allocate(Chunk.BEXT_BYTES), metadata));
        }
        for (Chunk chunk : metadata.chunks) {
            if (!Chunk.isPortable(chunk.id())) {
                continue;
            }
            Chunk current = chunk.is(Chunk.IXML)
                    ? Ixml.withBitDepth(chunk, info.format().bits())
                    : chunk;
            ByteBuilder body = chunk.is(Chunk.BEXT)
                    ? bext(chunk.body(), metadata)
                    : new ByteBuilder(out.order()).bytes(current.body());
            // sox misses the padding after an odd AIFF chunk that it does not know.
            if (body.size() % 2 == 1
                    && (info.container().equals("AIFF") || info.container().equals("AIFC"))) {
                body.int8(current.body().get(0) == '<' ? ' ' : 0);
            }
            out.chunk(chunk.id(), body);
        }
    }

    /** The container's own tag chunks, for the first value of each tag that has one. */
    public static ByteBuilder ownTags(MetadataDraft metadata, int column, ByteOrder order) {
        ByteBuilder fields = new ByteBuilder(order);
        Set<String> written = new HashSet<>();
        for (TextTag tag : metadata.tags) {
            String id = TagNames.field(tag, column);
            if (!id.isEmpty() && written.add(id)) {
                ByteBuilder text = new ByteBuilder(order).utf8(tag.value());
                fields.chunk(id, column == TagNames.RIFF_INFO ? text.int8(0) : text);
            }
        }
        return fields;
    }

    /** An ID3 tag with everything in it, where the container's own chunks leave something out. */
    public static void addId3IfNeeded(ByteBuilder out, String id, MetadataDraft metadata, int column) {
        boolean needed = metadata.chunkNames().contains(Chunk.PICTURE);
        Set<String> seen = new HashSet<>();
        for (TextTag tag : metadata.tags) {
            needed |= TagNames.field(tag, column).isEmpty() || !seen.add(tag.name());
        }
        if (needed) {
            out.chunk(id, Id3Writer.tagFor(metadata));
        }
    }

    private static ByteBuilder bext(ByteBuffer body, MetadataDraft metadata) {
        int timeEnd = Chunk.BEXT_TIME_INDEX + Long.BYTES;
        ByteBuilder bext = new ByteBuilder(ByteOrder.LITTLE_ENDIAN);
        if (metadata.timeReference.isEmpty() || body.remaining() < timeEnd) {
            return bext.bytes(body);
        }
        bext.bytes(body.slice(0, Chunk.BEXT_TIME_INDEX)).int64(metadata.timeReference.getAsLong());
        return bext.bytes(body.position(timeEnd));
    }
}
