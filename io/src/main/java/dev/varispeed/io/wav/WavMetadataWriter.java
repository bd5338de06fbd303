package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.chunk.CommonChunks;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.TagNames;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes WAV's tags, cues, loops and broadcast chunks. */
final class WavMetadataWriter {
    private static final long MAX_FRAME = 0xFFFF_FFFFL;
    private static final String TOO_LATE =
            "cues and loops past frame " + MAX_FRAME + " cannot be stated, and were left out";
    private static final int MIDDLE_C = 60;

    private WavMetadataWriter() {}

    static ByteBuilder chunksFor(AudioHeader info, ByteOrder order, Warnings warnings) {
        MetadataDraft metadata = info.metadata();
        ByteBuilder out = new ByteBuilder(order);
        if (metadata.timeReference.isPresent() || !metadata.chunks.isEmpty()) {
            CommonChunks.addBroadcast(out, info);
        }
        if (!metadata.cues.isEmpty()) {
            addCues(out, metadata, warnings);
        }
        addSampler(out, info, warnings);
        if (!metadata.tags.isEmpty() || !metadata.chunks.isEmpty()) {
            addList(out, "INFO", CommonChunks.ownTags(metadata, TagNames.RIFF_INFO, order));
            CommonChunks.addId3IfNeeded(out, "id3 ", metadata, TagNames.RIFF_INFO);
        }
        return out;
    }

    private static void addCues(ByteBuilder out, MetadataDraft metadata, Warnings warnings) {
        ByteBuilder points = new ByteBuilder(out.order());
        ByteBuilder details = new ByteBuilder(out.order());
        int count = 0;
        for (Marker cue : metadata.cues) {
            if (cue.frame() > MAX_FRAME || cue.lengthFrames() > MAX_FRAME) {
                warnings.add(TOO_LATE);
                continue;
            }
            int key = ++count;
            points.int32(key).int32(cue.frame()).ascii("data").zeros(8).int32(cue.frame());
            if (cue.lengthFrames() > 0) {
                details.ascii("ltxt").int32(20).int32(key).int32(cue.lengthFrames());
                details.ascii("rgn ").zeros(8);
            }
            addCueText(details, "labl", key, cue.label());
            addCueText(details, "note", key, cue.note());
        }
        out.chunk("cue ", new ByteBuilder(out.order()).int32(count).bytes(points));
        addList(out, "adtl", details);
    }

    private static void addCueText(ByteBuilder details, String id, int key, String text) {
        if (!text.isEmpty()) {
            details.chunk(
                    id, new ByteBuilder(details.order()).int32(key).utf8(text).int8(0));
        }
    }

    private static void addList(ByteBuilder out, String type, ByteBuilder content) {
        if (content.size() > 0) {
            out.chunk("LIST", new ByteBuilder(out.order()).ascii(type).bytes(content));
        }
    }

    private static void addSampler(ByteBuilder out, AudioHeader info, Warnings warnings) {
        ByteBuffer tuning = null;
        int rootNote = MIDDLE_C;
        for (Chunk chunk : info.metadata().chunks) {
            if (chunk.is(Chunk.SAMPLER)) {
                tuning = chunk.body();
            } else if (chunk.is(Chunk.INSTRUMENT)) {
                rootNote = chunk.body().get(0);
                out.chunk(Chunk.INSTRUMENT, chunk.body());
            }
        }
        if (tuning == null && info.metadata().loops.isEmpty()) {
            return;
        }
        ByteBuilder loops = new ByteBuilder(out.order());
        int count = 0;
        for (SamplerLoop loop : info.metadata().loops) {
            if (loop.endFrame() > MAX_FRAME) {
                warnings.add(TOO_LATE);
                continue;
            }
            // Loops and cues share one series of keys, and an equal key would lend the loop that cue's label.
            loops.int32(info.metadata().cues.size() + (long) ++count).int32(loop.type());
            loops.int32(loop.startFrame()).int32(loop.endFrame() - 1).int32(0).int32(loop.playCount());
        }
        ByteBuilder sampler = new ByteBuilder(out.order());
        long periodNanos = Math.round(1e9 / info.rate());
        for (int index = 0; index < Chunk.SAMPLER_BYTES; index += Integer.BYTES) {
            long usual = index == 12 ? rootNote : 0;
            sampler.int32(index == 8 ? periodNanos : tuning == null ? usual : tuning.getInt(index));
        }
        out.chunk(Chunk.SAMPLER, sampler.int32(count).int32(0).bytes(loops));
    }
}
