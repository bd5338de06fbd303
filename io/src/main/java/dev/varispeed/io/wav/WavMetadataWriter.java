package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.chunk.CommonChunks;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.metadata.Tuning;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;

/** Writes WAV's tags, cues, loops and broadcast chunks. */
final class WavMetadataWriter {
    private static final long MAX_FRAME = 0xFFFF_FFFFL;
    private static final int LARGE_LABEL_BYTES = 256;

    private final MetadataDraft metadata;
    private final ByteBuilder out;
    private final Warnings warnings;

    /** Loops and cues share one series of keys, since an equal key lends a loop that cue's label. */
    private final Set<Long> keys = new HashSet<>();

    private long lastKey;

    private WavMetadataWriter(MetadataDraft metadata, ByteBuilder out, Warnings warnings) {
        this.metadata = metadata;
        this.out = out;
        this.warnings = warnings;
        for (Marker cue : metadata.cues) {
            keys.add(cue.key());
        }
        for (SamplerLoop loop : metadata.loops) {
            keys.add(loop.key());
        }
    }

    static ByteBuilder chunksFor(AudioHeader info, ByteOrder order, Warnings warnings) {
        MetadataDraft metadata = info.metadata();
        ByteBuilder out = new ByteBuilder(order);
        if (metadata.timeReference.isPresent() || !metadata.chunks.isEmpty()) {
            CommonChunks.addBroadcast(out, info);
            CommonChunks.warnOfCueSheet(info, warnings);
        }
        WavMetadataWriter writer = new WavMetadataWriter(metadata, out, warnings);
        if (!metadata.cues.isEmpty()) {
            writer.addCues();
        }
        writer.addSampler(info.rate());
        if (!metadata.tags.isEmpty() || !metadata.chunks.isEmpty() || !metadata.foreign.isEmpty()) {
            writer.addList("INFO", CommonChunks.ownTags(metadata, TagNames.RIFF_INFO, order));
            CommonChunks.addId3IfNeeded(out, "id3 ", metadata, TagNames.RIFF_INFO);
            CommonChunks.addForeign(
                    out, metadata, info.container().equals("RIFX") ? ForeignChunk.RIFX : ForeignChunk.RIFF);
        }
        return out;
    }

    private long keyFor(long own) {
        if (own != Marker.NO_KEY) {
            return own;
        }
        do {
            lastKey++;
        } while (keys.contains(lastKey));
        return lastKey;
    }

    private void addCues() {
        ByteBuilder points = new ByteBuilder(out.order());
        ByteBuilder details = new ByteBuilder(out.order());
        int count = 0;
        for (Marker cue : metadata.cues) {
            if (cue.lengthFrames() > MAX_FRAME
                    || (cue.frame() > MAX_FRAME
                            && (cue.lengthFrames() > 0 || !cue.note().isEmpty()))) {
                warnings.add("past frame " + MAX_FRAME
                        + ", cues have only a position and a name; lengths and notes were left out");
            }
            if (cue.frame() > MAX_FRAME) {
                continue;
            }
            count++;
            long key = keyFor(cue.key());
            points.int32(key).int32(cue.frame()).ascii("data").zeros(8).int32(cue.frame());
            if ((cue.lengthFrames() > 0 || cue.purpose().hasRemaining()) && cue.lengthFrames() <= MAX_FRAME) {
                ByteBuilder region = new ByteBuilder(out.order()).int32(key).int32(cue.lengthFrames());
                details.chunk(
                        "ltxt",
                        cue.purpose().hasRemaining()
                                ? region.bytes(cue.purpose())
                                : region.ascii("rgn ").zeros(8));
            }
            addCueText(details, "labl", key, cue.label());
            addCueText(details, "note", key, cue.note());
        }
        out.chunk("cue ", new ByteBuilder(out.order()).int32(count).bytes(points));
        addList("adtl", details);
        if (count < metadata.cues.size()) {
            addLargeMarkers();
        }
    }

    /** EBU Tech 3306. Readers that know this chunk ignore the cue chunk, so it holds every cue. */
    private void addLargeMarkers() {
        ByteBuilder markers = new ByteBuilder(out.order());
        for (Marker cue : metadata.cues) {
            ByteBuffer label = Text.utf8Within(cue.label(), LARGE_LABEL_BYTES - 1);
            // The flags say that the entry is valid, and that its label is UTF-8.
            markers.int32(0x11).int64(cue.frame()).zeros(16).bytes(label);
            markers.zeros(WavMetadataReader.LARGE_MARKER_BYTES - 28 - label.remaining());
        }
        out.chunk("r64m", markers);
    }

    private static void addCueText(ByteBuilder details, String id, long key, String text) {
        if (!text.isEmpty()) {
            details.chunk(
                    id, new ByteBuilder(details.order()).int32(key).utf8(text).int8(0));
        }
    }

    private void addList(String type, ByteBuilder content) {
        if (content.size() > 0) {
            out.chunk("LIST", new ByteBuilder(out.order()).ascii(type).bytes(content));
        }
    }

    private void addSampler(double rate) {
        Chunk instrument = metadata.chunk(Chunk.INSTRUMENT);
        Chunk stated = metadata.chunk(Chunk.SAMPLER);
        if (instrument != null) {
            out.chunk(Chunk.INSTRUMENT, instrument.body());
        }
        if (stated == null && metadata.loops.isEmpty()) {
            return;
        }
        ByteBuilder loops = new ByteBuilder(out.order());
        int count = 0;
        for (SamplerLoop loop : metadata.loops) {
            if (loop.endFrame() > MAX_FRAME) {
                warnings.add("loops past frame " + MAX_FRAME + " cannot be stated, and were left out");
                continue;
            }
            count++;
            loops.int32(keyFor(loop.key()))
                    .int32(loop.type())
                    .int32(loop.startFrame())
                    .int32(loop.endFrame() - 1);
            loops.int32(loop.fraction()).int32(loop.playCount());
        }
        ByteBuffer fields = stated != null
                ? stated.body()
                : Tuning.newSampler(instrument == null ? Tuning.MIDDLE_C : Tuning.ofInstrument(instrument.body()));
        ByteBuilder sampler = new ByteBuilder(out.order());
        long periodNanos = Math.round(1e9 / rate);
        for (int index = 0; index < Chunk.SAMPLER_BYTES; index += Integer.BYTES) {
            sampler.int32(index == 8 ? periodNanos : fields.getInt(index));
        }
        ByteBuffer own = fields.position(Chunk.SAMPLER_BYTES);
        out.chunk(
                Chunk.SAMPLER,
                sampler.int32(count).int32(own.remaining()).bytes(loops).bytes(own));
    }
}
