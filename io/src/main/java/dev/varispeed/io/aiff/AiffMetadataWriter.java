package dev.varispeed.io.aiff;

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
import java.util.List;

/** Writes AIFF's tags, markers, loops and channel layout, and the broadcast chunks under their WAV names. */
final class AiffMetadataWriter {
    private static final int MAX_LOOPS = 2;
    private static final int MAX_CUES = Short.MAX_VALUE - 2 * MAX_LOOPS;
    private static final int MAX_LABEL_BYTES = 255;
    private static final int MAX_NOTE_BYTES = 0xFFFF;
    private static final int LOOP_BYTES = 6;

    private AiffMetadataWriter() {}

    static ByteBuilder chunksFor(AudioHeader info, Warnings warnings) {
        MetadataDraft metadata = info.metadata();
        ByteBuilder out = CommonChunks.ownTags(metadata, TagNames.AIFF, ByteOrder.BIG_ENDIAN);
        addLayout(out, info, warnings);
        List<Marker> cues = metadata.cues.subList(0, Math.min(MAX_CUES, metadata.cues.size()));
        List<SamplerLoop> loops = metadata.loops.subList(0, Math.min(MAX_LOOPS, metadata.loops.size()));
        if (cues.size() < metadata.cues.size() || loops.size() < metadata.loops.size()) {
            warnings.add("AIFF holds " + MAX_LOOPS + " loops and " + MAX_CUES + " cues; the rest were left out");
        }
        addMarkers(out, cues, loops, warnings);
        addInstrument(out, metadata, loops, warnings);
        CommonChunks.addBroadcast(out, info);
        CommonChunks.warnOfCueSheet(info, warnings);
        CommonChunks.addId3IfNeeded(out, "ID3 ", metadata, TagNames.AIFF);
        CommonChunks.addForeign(out, metadata, ForeignChunk.AIFF);
        return out;
    }

    private static void addLayout(ByteBuilder out, AudioHeader info, Warnings warnings) {
        MetadataDraft metadata = info.metadata();
        if (metadata.ambisonic && info.channels() != 4) {
            warnings.add("AIFF can mark only four channels as B-format, so that was left out");
        } else if (metadata.ambisonic || metadata.channelMask != 0) {
            metadata.foreign.removeIf(chunk -> chunk.id().equals("CHAN"));
            out.ascii("CHAN")
                    .int32(12)
                    .int32(
                            metadata.ambisonic
                                    ? AiffMetadataReader.LAYOUT_B_FORMAT
                                    : AiffMetadataReader.LAYOUT_BY_BITMAP);
            out.int32(metadata.channelMask).int32(0);
        }
    }

    /** Loop n, from 0, runs from marker 2n + 1 to marker 2n + 2. */
    private static void addMarkers(ByteBuilder out, List<Marker> cues, List<SamplerLoop> loops, Warnings warnings) {
        ByteBuilder markers = new ByteBuilder(ByteOrder.BIG_ENDIAN).int16(cues.size() + 2L * loops.size());
        int key = 0;
        for (SamplerLoop loop : loops) {
            markers.int16(++key).int32(loop.startFrame()).int16(0);
            markers.int16(++key).int32(loop.endFrame()).int16(0);
        }
        ByteBuilder notes = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        int noteCount = 0;
        for (Marker cue : cues) {
            ByteBuffer label = Text.utf8Within(cue.label(), MAX_LABEL_BYTES);
            ByteBuffer note = Text.utf8Within(cue.note(), MAX_NOTE_BYTES);
            if (cue.lengthFrames() > 0) {
                warnings.add("AIFF markers are points, so the lengths of regions were left out");
            }
            if (!Text.decode(label).equals(cue.label()) || !Text.decode(note).equals(cue.note())) {
                warnings.add("AIFF holds 255 bytes of a marker's name and 65,535 of its note; the rest was left out");
            }
            int length = label.remaining();
            markers.int16(++key).int32(cue.frame()).int8(length).bytes(label).zeros(~length & 1);
            if (note.hasRemaining()) {
                noteCount++;
                notes.int32(0).int16(key).int16(note.remaining()).bytes(note).zeros(note.remaining() & 1);
            }
        }
        if (key > 0) {
            out.chunk("MARK", markers);
        }
        if (noteCount > 0) {
            out.chunk(
                    "COMT",
                    new ByteBuilder(ByteOrder.BIG_ENDIAN).int16(noteCount).bytes(notes));
        }
    }

    private static void addInstrument(
            ByteBuilder out, MetadataDraft metadata, List<SamplerLoop> loops, Warnings warnings) {
        Chunk stated = metadata.chunk(Chunk.INSTRUMENT);
        Chunk sampler = metadata.chunk(Chunk.SAMPLER);
        if (stated == null && sampler == null && loops.isEmpty()) {
            return;
        }
        ByteBuffer asInWav = stated == null
                ? ByteBuffer.wrap(new byte[] {Tuning.MIDDLE_C, 0, 0, 0, 127, 1, 127})
                : stated.copyOfBody();
        if (sampler != null) {
            // Where the two disagree, smpl is the one that samplers follow.
            double pitch = Tuning.ofSampler(sampler.body());
            if (Math.abs(pitch - Tuning.ofInstrument(asInWav)) > 0.005 && (pitch != 0 || stated == null)) {
                Tuning.setInstrument(asInWav, pitch);
            }
            if (sampler.body().remaining() > Chunk.SAMPLER_BYTES) {
                warnings.add("AIFF has no place for the sampler's own data in smpl, so that was left out");
            }
        }
        ByteBuilder instrument = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        instrument.bytes(asInWav.slice(0, 2)).bytes(asInWav.slice(3, 4)).int16(asInWav.get(2));
        if (loops.size() == 1 && loops.get(0).afterRelease()) {
            instrument.zeros(LOOP_BYTES);
        }
        for (int n = 0; n < loops.size(); n++) {
            SamplerLoop loop = loops.get(n);
            if (loop.type() > 1 || loop.playCount() != 0) {
                warnings.add("AIFF loops cannot run backward or count their plays; they now run forward without end");
            }
            instrument.int16(loop.type() == 1 ? 2 : 1).int16(2L * n + 1).int16(2L * n + 2);
        }
        out.chunk("INST", instrument.zeros(AiffMetadataReader.INSTRUMENT_BYTES - instrument.size()));
    }
}
