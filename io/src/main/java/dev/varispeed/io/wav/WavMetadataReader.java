package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.TagNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads WAV's tags, cues and loops. A cue's position, length and label lie in three chunks, in any order. */
public final class WavMetadataReader {
    private static final int CUE_BYTES = 24;
    private static final int LOOP_BYTES = 24;
    private static final int REGION_BYTES = 20;
    private static final int LARGE_MARKER_BYTES = 320;

    private final MetadataDraft draft;
    private final Map<Integer, Long> frames = new LinkedHashMap<>();
    private final Map<Integer, Long> lengths = new HashMap<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final Map<Integer, String> notes = new HashMap<>();

    public WavMetadataReader(MetadataDraft draft) {
        this.draft = draft;
    }

    public static boolean reads(String id) {
        return switch (id) {
            case "LIST", "list", "cue ", "r64m", Chunk.SAMPLER, Chunk.INSTRUMENT -> true;
            default -> false;
        };
    }

    public void read(String id, ByteBuffer body) throws IOException {
        if (body.remaining() < 4) {
            return;
        }
        switch (id) {
            case "cue " -> readCues(body);
            case "r64m" -> readLargeMarkers(body);
            case Chunk.SAMPLER -> readSampler(body);
            case Chunk.INSTRUMENT -> draft.addChunk(id, body);
            default -> readList(body);
        }
    }

    public void finish() {
        if (!draft.cues.isEmpty()) {
            // RF64's own markers, or a FLAC cue sheet, take the place of the cue chunk.
            return;
        }
        for (Map.Entry<Integer, Long> cue : frames.entrySet()) {
            Integer key = cue.getKey();
            draft.cues.add(new Marker(
                    cue.getValue(),
                    lengths.getOrDefault(key, 0L),
                    labels.getOrDefault(key, ""),
                    notes.getOrDefault(key, "")));
        }
    }

    private void readCues(ByteBuffer body) throws IOException {
        for (long left = Integer.toUnsignedLong(body.getInt()); left > 0 && body.remaining() >= CUE_BYTES; left--) {
            draft.countEntry();
            ByteBuffer cue = Text.cut(body, CUE_BYTES);
            // Some recorders fill in only the play position and not the sample offset.
            int frame = cue.getInt(20) != 0 ? cue.getInt(20) : cue.getInt(4);
            frames.put(cue.getInt(0), Integer.toUnsignedLong(frame));
        }
    }

    /** EBU Tech 3306: flags, a 64-bit frame, two byte offsets, then a label of 256 bytes. */
    private void readLargeMarkers(ByteBuffer body) throws IOException {
        while (body.remaining() >= LARGE_MARKER_BYTES) {
            draft.countEntry();
            ByteBuffer marker = Text.cut(body, LARGE_MARKER_BYTES);
            if ((marker.getInt(0) & 1) == 1 && marker.getLong(4) >= 0) {
                draft.cues.add(new Marker(marker.getLong(4), 0, Text.decode(marker.slice(28, 256)), ""));
            }
        }
    }

    private void readSampler(ByteBuffer body) throws IOException {
        if (body.remaining() < Chunk.SAMPLER_BYTES + 8) {
            return;
        }
        ByteBuilder tuning = new ByteBuilder(ByteOrder.LITTLE_ENDIAN);
        while (tuning.size() < Chunk.SAMPLER_BYTES) {
            tuning.int32(body.getInt());
        }
        draft.addChunk(Chunk.SAMPLER, tuning.build());
        long count = Integer.toUnsignedLong(Text.cut(body, 8).getInt());
        for (long left = count; left > 0 && body.remaining() >= LOOP_BYTES; left--) {
            draft.countEntry();
            ByteBuffer loop = Text.cut(body, LOOP_BYTES);
            long first = Integer.toUnsignedLong(loop.getInt(8));
            long last = Integer.toUnsignedLong(loop.getInt(12));
            if (last >= first) {
                draft.loops.add(new SamplerLoop(first, last + 1, loop.getInt(4), loop.getInt(20)));
            }
        }
    }

    private void readList(ByteBuffer list) throws IOException {
        String type = Text.id(list);
        if (!type.equals("INFO") && !type.equals("adtl")) {
            draft.noteUnread("LIST " + type);
            return;
        }
        while (list.remaining() >= 8) {
            String id = Text.id(list);
            ByteBuffer body = Text.cut(list, Integer.toUnsignedLong(list.getInt()));
            if (body.limit() % 2 == 1 && list.hasRemaining() && !Character.isLetter(list.get(list.position()))) {
                list.get();
            }
            if (!Text.isId(id)) {
                return;
            }
            if (!draft.admits(body)) {
                continue;
            }
            if (type.equals("INFO")) {
                draft.addFallbackTag(
                        TagNames.common(id, TagNames.RIFF_INFO, TagNames.INFO_PREFIX + id), Text.decode(body));
            } else if (body.remaining() >= 4) {
                readCueDetail(id, body);
            }
        }
    }

    private void readCueDetail(String id, ByteBuffer body) throws IOException {
        draft.countEntry();
        int key = body.getInt();
        if (id.equals("labl")) {
            labels.put(key, Text.decode(body));
        } else if (id.equals("note")) {
            notes.put(key, Text.decode(body));
        } else if (id.equals("ltxt") && body.limit() >= REGION_BYTES) {
            lengths.put(key, Integer.toUnsignedLong(body.getInt()));
            labels.putIfAbsent(key, Text.decode(body.position(REGION_BYTES)));
        }
    }
}
