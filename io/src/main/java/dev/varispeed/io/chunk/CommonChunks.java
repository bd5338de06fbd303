package dev.varispeed.io.chunk;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.id3.Id3Writer;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.CueSheet;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.metadata.TextTag;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Writes the metadata that WAV and AIFF store alike. */
public final class CommonChunks {
    private CommonChunks() {}

    /** {@code bext}, iXML and their kin. A time reference with no {@code bext} to go in gets an empty one. */
    public static void addBroadcast(ByteBuilder out, AudioHeader info) {
        MetadataDraft metadata = info.metadata();
        if (metadata.timeReference.isPresent() && metadata.chunk(Chunk.BEXT) == null) {
            ByteBuffer bext = ByteBuffer.allocate(Chunk.BEXT_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            out.chunk(Chunk.BEXT, bext.putLong(Chunk.BEXT_TIME_INDEX, metadata.timeReference.getAsLong()));
        }
        for (Chunk chunk : metadata.chunks) {
            if (Chunk.isPortable(chunk.id())) {
                ByteBuilder body = new ByteBuilder(out.order()).bytes(chunk.body());
                // sox misses the padding after an odd AIFF chunk that it does not know.
                if (body.size() % 2 == 1 && info.container().startsWith("AIF")) {
                    body.int8(chunk.body().get(0) == '<' ? ' ' : 0);
                }
                out.chunk(chunk.id(), body);
            }
        }
    }

    public static void addForeign(ByteBuilder out, MetadataDraft metadata, String family) {
        for (ForeignChunk chunk : metadata.claimForeign(family)) {
            out.chunk(chunk.id(), chunk.body());
        }
    }

    /** Only FLAC has a place for one, but its tracks and their ISRCs are among the cues. */
    public static void warnOfCueSheet(AudioHeader info, Warnings warnings) {
        Chunk chunk = info.metadata().chunk(Chunk.CUE_SHEET);
        CueSheet sheet = chunk == null ? null : CueSheet.parse(chunk.body());
        if (sheet != null && sheet.saysMoreThanCues()) {
            warnings.add(info.container()
                    + " holds a cue sheet only as cues; its catalogue number and track flags were left out");
        }
    }

    /** Fills the space of metadata that was removed after the header was first written. */
    public static ByteBuilder padded(ByteBuilder chunks, String id, int size) throws IOException {
        int spare = size - chunks.size();
        if (spare != 0 && spare < 8) {
            throw new IOException("the header no longer fits its place");
        }
        return spare == 0 ? chunks : chunks.chunk(id, ByteBuffer.allocate(spare - 8));
    }

    /** The container's own tag chunks, for the first value of each tag that has one. */
    public static ByteBuilder ownTags(MetadataDraft metadata, int column, ByteOrder order) {
        Map<String, String> values = new LinkedHashMap<>();
        for (TextTag tag : metadata.tags) {
            String id = TagNames.field(tag, column, metadata);
            if (!id.isEmpty() && (!values.containsKey(id) || tag.name().startsWith(TagNames.INFO_PREFIX))) {
                values.put(id, tag.value());
            }
        }
        ByteBuilder fields = new ByteBuilder(order);
        for (Map.Entry<String, String> value : values.entrySet()) {
            ByteBuilder text = new ByteBuilder(order).utf8(value.getValue());
            fields.chunk(value.getKey(), column == TagNames.RIFF_INFO ? text.int8(0) : text);
        }
        return fields;
    }

    /** An ID3 tag with everything in it, where the container's own chunks leave something out. */
    public static void addId3IfNeeded(ByteBuilder out, String id, MetadataDraft metadata, int column) {
        boolean needed = metadata.chunk(Chunk.PICTURE) != null || Id3Writer.isWanted(metadata);
        Set<String> seen = new HashSet<>();
        for (TextTag tag : metadata.tags) {
            String field = TagNames.field(tag, column, metadata);
            needed |= field.isEmpty() || !seen.add(field);
        }
        if (needed) {
            out.chunk(id, Id3Writer.tagFor(metadata, column == TagNames.RIFF_INFO));
        }
    }
}
