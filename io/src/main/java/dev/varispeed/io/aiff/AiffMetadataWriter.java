package dev.varispeed.io.aiff;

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
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes AIFF's tags, markers, loops and channel layout, and the broadcast chunks under their WAV names. */
final class AiffMetadataWriter {
    private static final int MAX_LOOPS = 2;
    private static final int MAX_CUES = Short.MAX_VALUE - 2 * MAX_LOOPS;
    private static final int MAX_LABEL_BYTES = 255;

    private AiffMetadataWriter() {}

    static ByteBuilder chunksFor(AudioHeader info, Warnings warnings) {
        MetadataDraft metadata = info.metadata();
        ByteBuilder out = CommonChunks.ownTags(metadata, TagNames.AIFF, ByteOrder.BIG_ENDIAN);
        if (metadata.channelMask != 0) {
            out.ascii("CHAN").int32(12).int32(AiffMetadataReader.LAYOUT_BY_BITMAP);
            out.int32(metadata.channelMask).int32(0);
        }
        List<Marker> cues = metadata.cues.subList(0, Math.min(MAX_CUES, metadata.cues.size()));
        List<SamplerLoop> loops = metadata.loops.subList(0, Math.min(MAX_LOOPS, metadata.loops.size()));
        if (cues.size() < metadata.cues.size() || loops.size() < metadata.loops.size()) {
            warnings.add("AIFF holds " + MAX_LOOPS + " loops and " + MAX_CUES + " cues; the rest were left out");
        }
        addMarkers(out, cues, loops, warnings);
        addInstrument(out, metadata, loops, warnings);
        CommonChunks.addBroadcast(out, info);
        CommonChunks.addId3IfNeeded(out, "ID3 ", metadata, TagNames.AIFF);
        return out;
    }

    /** Loop n, from 0, runs from marker 2n + 1 to marker 2n + 2. */
    private static void addMarkers(ByteBuilder out, List<Marker> cues, List<SamplerLoop> loops, Warnings warnings) {
        ByteBuilder markers = new ByteBuilder(ByteOrder.BIG_ENDIAN).int16(cues.size() + 2L * loops.size());
        int key = 0;
        for (SamplerLoop loop : loops) {
            markers.int16(++key).int32(loop.startFrame()).int16(0);
            markers.int16(++key).int32(loop.endFrame()).int16(0);
        }
        for (Marker cue : cues) {
            ByteBuffer label = ByteBuffer.allocate(MAX_LABEL_BYTES);
            boolean cut = StandardCharsets.UTF_8
                    .newEncoder()
                    .encode(CharBuffer.wrap(cue.label()), label, true)
                    .isOverflow();
            if (cut || cue.lengthFrames() > 0 || !cue.note().isEmpty()) {
                warnings.add("AIFF markers have only a position and a short name; lengths and notes were left out");
            }
            int length = label.flip().remaining();
            markers.int16(++key).int32(cue.frame()).int8(length).bytes(label).zeros(~length & 1);
        }
        if (key > 0) {
            out.chunk("MARK", markers);
        }
    }

    private static void addInstrument(
            ByteBuilder out, MetadataDraft metadata, List<SamplerLoop> loops, Warnings warnings) {
        ByteBuffer asInWav = ByteBuffer.wrap(new byte[] {60, 0, 0, 0, 127, 1, 127});
        boolean stated = false;
        for (Chunk chunk : metadata.chunks) {
            if (chunk.is(Chunk.INSTRUMENT) && chunk.body().remaining() >= Chunk.INSTRUMENT_BYTES) {
                asInWav = chunk.body();
                stated = true;
                break;
            }
            if (chunk.is(Chunk.SAMPLER)) {
                // The fraction is upward, in 2^32ths of a semitone; AIFF's detuning is within 50 cents either way.
                double cents = Integer.toUnsignedLong(chunk.body().getInt(16)) * 0x1p-32 * 100;
                int up = cents > 50 ? 1 : 0;
                asInWav.put(0, (byte) (chunk.body().getInt(12) + up)).put(1, (byte) Math.round(cents - 100 * up));
                stated = true;
            }
        }
        if (!stated && loops.isEmpty()) {
            return;
        }
        ByteBuilder instrument = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        instrument.bytes(asInWav.slice(0, 2)).bytes(asInWav.slice(3, 4)).int16(asInWav.get(2));
        for (int n = 0; n < loops.size(); n++) {
            SamplerLoop loop = loops.get(n);
            if (loop.type() > 1 || loop.playCount() != 0) {
                warnings.add("AIFF loops cannot run backward or count their plays; they now run forward without end");
            }
            instrument.int16(loop.type() == 1 ? 2 : 1).int16(2L * n + 1).int16(2L * n + 2);
        }
        out.chunk("INST", instrument.zeros(6 * (MAX_LOOPS - loops.size())));
    }
}
