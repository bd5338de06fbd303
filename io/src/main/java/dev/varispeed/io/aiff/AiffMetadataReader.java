package dev.varispeed.io.aiff;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.TagNames;
import dev.varispeed.io.metadata.Tuning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads AIFF's tags, markers, loops and channel layout. */
public final class AiffMetadataReader {
    /** Core Audio's layout tag that defers to the bitmap, whose bits are WAV's. */
    static final int LAYOUT_BY_BITMAP = 1 << 16;

    /** Its tag for first-order B-format, whose four channels are in the order of an .amb file. */
    static final int LAYOUT_B_FORMAT = 107 << 16 | 4;

    static final int INSTRUMENT_BYTES = 20;
    private static final int CHANNEL_DESCRIPTION_BYTES = 20;

    private final MetadataDraft draft;
    private final Map<Short, Marker> markers = new LinkedHashMap<>();
    private final Map<Short, String> notes = new LinkedHashMap<>();
    private @Nullable ByteBuffer instrument;

    public AiffMetadataReader(MetadataDraft draft) {
        this.draft = draft;
    }

    public static boolean reads(String id) {
        return switch (id) {
            case "NAME", "AUTH", "(c) ", "ANNO", "COMT", "MARK", "INST", "CHAN" -> true;
            default -> false;
        };
    }

    public void read(String id, ByteBuffer body) throws IOException {
        switch (id) {
            case "MARK" -> readMarkers(body);
            case "COMT" -> readComments(body);
            case "CHAN" -> readLayout(body);
            case "INST" -> instrument = body.remaining() < INSTRUMENT_BYTES ? null : body;
            default -> {
                if (draft.admits(body)) {
                    draft.addFallbackTag(TagNames.common(id, TagNames.AIFF, id), Text.decode(body));
                }
            }
        }
    }

    /** Markers that bound a loop and have no name of their own are the loop's, and no cues. */
    public void finish() throws IOException {
        for (Map.Entry<Short, String> note : notes.entrySet()) {
            Marker marker = markers.get(note.getKey());
            if (marker == null) {
                draft.addFallbackTag("COMMENT", note.getValue());
            } else {
                markers.put(note.getKey(), new Marker(marker.frame(), 0, marker.label(), note.getValue()));
            }
        }
        ByteBuffer fields = instrument;
        Map<Short, Marker> cues = new LinkedHashMap<>(markers);
        if (fields != null) {
            byte[] asInWav = {
                fields.get(0), fields.get(1), 0, fields.get(2), fields.get(3), fields.get(4), fields.get(5)
            };
            asInWav[2] = (byte) Math.max(-64, Math.min(64, fields.getShort(6)));
            draft.addChunk(Chunk.INSTRUMENT, ByteBuffer.wrap(asInWav));
            // Most readers of WAV look for the pitch here alone.
            draft.addChunk(Chunk.SAMPLER, Tuning.newSampler(Tuning.ofInstrument(fields)));
            for (int index = 8; index < INSTRUMENT_BYTES; index += 6) {
                int mode = fields.getShort(index);
                Marker start = markers.get(fields.getShort(index + 2));
                Marker end = markers.get(fields.getShort(index + 4));
                if (mode > 0 && start != null && end != null && start.frame() < end.frame()) {
                    draft.loops.add(
                            new SamplerLoop(start.frame(), end.frame(), mode - 1, 0, Marker.NO_KEY, 0, index > 8));
                    if (start.label().isEmpty() && end.label().isEmpty()) {
                        cues.remove(fields.getShort(index + 2));
                        cues.remove(fields.getShort(index + 4));
                    }
                }
            }
        }
        draft.cues.addAll(cues.values());
    }

    private void readMarkers(ByteBuffer body) throws IOException {
        for (int left = countIn(body); left > 0 && body.remaining() >= 7; left--) {
            draft.countEntry();
            short key = body.getShort();
            long frame = Integer.toUnsignedLong(body.getInt());
            int length = body.get() & 0xFF;
            markers.put(key, new Marker(frame, 0, Text.decode(Text.cut(body, length)), ""));
            Text.cut(body, ~length & 1);
        }
    }

    private void readComments(ByteBuffer body) throws IOException {
        for (int left = countIn(body); left > 0 && body.remaining() >= 8; left--) {
            ByteBuffer head = Text.cut(body, 8);
            int length = Short.toUnsignedInt(head.getShort(6));
            String text = Text.decode(Text.cut(body, length)).strip();
            short marker = head.getShort(4);
            if (marker == 0 || notes.putIfAbsent(marker, text) != null) {
                draft.addFallbackTag("COMMENT", text);
            }
            Text.cut(body, length & 1);
        }
    }

    private static int countIn(ByteBuffer body) {
        return body.remaining() < 2 ? 0 : Short.toUnsignedInt(body.getShort());
    }

    /** A layout that no mask can state is still true of another AIFF file with the same channels. */
    private void readLayout(ByteBuffer layout) {
        if (layout.remaining() < 12) {
            return;
        }
        draft.ambisonic = layout.getInt(0) == LAYOUT_B_FORMAT;
        draft.channelMask = maskOf(layout.duplicate());
        if (draft.channelMask == 0 && !draft.ambisonic) {
            draft.foreign.add(new ForeignChunk(ForeignChunk.AIFF, "CHAN", layout, ForeignChunk.Dependence.CHANNELS));
        }
    }

    /** The mask for a Core Audio layout whose channels are in WAV's order. Any other order has none. */
    private static int maskOf(ByteBuffer layout) {
        int tag = layout.getInt(0);
        return switch (tag >>> 16) {
            case 0 -> maskOfLabels(layout.position(12));
            case LAYOUT_BY_BITMAP >>> 16 -> layout.getInt(4);
            case 100 -> 0x4;
            case 101, 102 -> 0x3;
            case 108 -> 0x33;
            case 113 -> 0x7;
            case 115 -> 0x107;
            case 117 -> 0x37;
            case 131 -> 0x103;
            case 132 -> 0x33;
            case 133 -> 0xB;
            case 136 -> 0xF;
            case 121 -> 0x3F;
            case 125 -> 0x13F;
            case 126 -> 0xFF;
            default -> 0;
        };
    }

    /** Labels 1 to 18 are the bits of the mask, counted from 1. */
    private static int maskOfLabels(ByteBuffer descriptions) {
        int mask = 0;
        while (descriptions.remaining() >= CHANNEL_DESCRIPTION_BYTES) {
            int label = Text.cut(descriptions, CHANNEL_DESCRIPTION_BYTES).getInt();
            if (label < 1 || label > 18 || 1 << (label - 1) <= mask) {
                return 0;
            }
            mask |= 1 << (label - 1);
        }
        return mask;
    }
}
