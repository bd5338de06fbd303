package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.TagNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads WAV's tags, cues and loops. A cue's position, length and label lie in three chunks, in any order. */
public final class WavMetadataReader {
    private static final int CUE_BYTES = 24;
    private static final int LOOP_BYTES = 24;
    private static final int REGION_BYTES = 20;
    static final int LARGE_MARKER_BYTES = 320;

    private final MetadataDraft draft;
    private final String family;
    private final List<ByteBuffer> lists = new ArrayList<>();
    private final List<Marker> largeMarkers = new ArrayList<>();
    private final Map<Integer, ByteBuffer> purposes = new HashMap<>();
    private int codePage;
    private String encoding = "windows-1252";
    private final Map<Integer, Long> frames = new LinkedHashMap<>();
    private final Map<Integer, Long> lengths = new HashMap<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final Map<Integer, String> notes = new HashMap<>();

    /** The family is one of {@link ForeignChunk}'s. */
    public WavMetadataReader(MetadataDraft draft, String family) {
        this.family = family;
        this.draft = draft;
    }

    public static boolean reads(String id) {
        return switch (id) {
            case "LIST", "list", "cue ", "r64m", "CSET", Chunk.SAMPLER, Chunk.INSTRUMENT -> true;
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
            case Chunk.INSTRUMENT -> readInstrument(body);
            case "CSET" -> codePage = body.getChar();
            default -> keepList(id, body);
        }
    }

    /** Cues that are already in the draft, from a FLAC cue sheet, stay where the chunks have none. */
    public void finish() throws IOException {
        if (codePage != 0) {
            chooseEncoding(codePage);
        }
        for (ByteBuffer list : lists) {
            readList(list);
        }
        List<Marker> others = new ArrayList<>(draft.cues);
        others.addAll(largeMarkers);
        draft.cues.clear();
        for (Map.Entry<Integer, Long> cue : frames.entrySet()) {
            int key = cue.getKey();
            draft.cues.add(new Marker(
                    cue.getValue(),
                    lengths.getOrDefault(key, 0L),
                    labels.getOrDefault(key, ""),
                    notes.getOrDefault(key, ""),
                    Integer.toUnsignedLong(key),
                    purposes.getOrDefault(key, ByteBuffer.allocate(0))));
        }
        Set<Long> marked = new HashSet<>(frames.values());
        for (Marker other : others) {
            if (!marked.contains(other.frame())) {
                draft.cues.add(other);
            }
        }
    }

    private void readCues(ByteBuffer body) throws IOException {
        for (long left = Integer.toUnsignedLong(body.getInt()); left > 0 && body.remaining() >= CUE_BYTES; left--) {
            draft.countEntry();
            ByteBuffer cue = Text.cut(body, CUE_BYTES);
            // Some recorders fill in only the play position and not the sample offset.
            int frame = cue.getInt(20) != 0 ? cue.getInt(20) : cue.getInt(4);
            // Some give every cue the same key.
            int key = frames.containsKey(cue.getInt(0)) ? Integer.MIN_VALUE + frames.size() : cue.getInt(0);
            frames.put(key, Integer.toUnsignedLong(frame));
        }
    }

    /** EBU Tech 3306: flags, a 64-bit frame, two byte offsets, then a label of 256 bytes. */
    private void readLargeMarkers(ByteBuffer body) throws IOException {
        while (body.remaining() >= LARGE_MARKER_BYTES) {
            draft.countEntry();
            ByteBuffer marker = Text.cut(body, LARGE_MARKER_BYTES);
            if ((marker.getInt(0) & 1) == 1 && marker.getLong(4) >= 0) {
                largeMarkers.add(new Marker(marker.getLong(4), 0, Text.decode(marker.slice(28, 256)), ""));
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
        long count = Integer.toUnsignedLong(body.getInt());
        long ownBytes = Integer.toUnsignedLong(body.getInt());
        for (long left = count; left > 0 && body.remaining() >= LOOP_BYTES; left--) {
            draft.countEntry();
            ByteBuffer loop = Text.cut(body, LOOP_BYTES);
            long first = Integer.toUnsignedLong(loop.getInt(8));
            long last = Integer.toUnsignedLong(loop.getInt(12));
            if (last >= first) {
                draft.loops.add(new SamplerLoop(
                        first,
                        last + 1,
                        loop.getInt(4),
                        loop.getInt(20),
                        Integer.toUnsignedLong(loop.getInt(0)),
                        loop.getInt(16),
                        false));
            }
        }
        draft.addChunk(Chunk.SAMPLER, tuning.bytes(Text.cut(body, ownBytes)).build());
    }

    private void readInstrument(ByteBuffer body) throws IOException {
        if (body.remaining() >= Chunk.INSTRUMENT_BYTES) {
            draft.addChunk(Chunk.INSTRUMENT, body);
        }
    }

    /** The chunk that names a code page is not carried, since text is written as UTF-8. */
    private void chooseEncoding(int page) {
        for (String name : List.of("windows-" + page, "cp" + page)) {
            if (Charset.isSupported(name)) {
                encoding = name;
                return;
            }
        }
    }

    /** Text waits for the end, since its code page may come after it. */
    private void keepList(String id, ByteBuffer body) {
        String type = Text.id(body.duplicate());
        if (type.equals("INFO") || type.equals("adtl")) {
            lists.add(body);
        } else if (type.equals("wavl")) {
            draft.noteUnread("LIST wavl");
        } else {
            draft.foreign.add(new ForeignChunk(family, id, body, ForeignChunk.Dependence.SAMPLES));
        }
    }

    private String text(ByteBuffer bytes) {
        return Text.decodeGuessing(bytes, encoding);
    }

    private void readList(ByteBuffer list) throws IOException {
        String type = Text.id(list);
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
                String name = TagNames.common(id, TagNames.RIFF_INFO, TagNames.INFO_PREFIX + id);
                draft.addFallbackTag(name, text(body));
                draft.spellings.putIfAbsent(TagNames.INFO_PREFIX + name.toUpperCase(Locale.ROOT), id);
            } else if (body.remaining() >= 4) {
                readCueDetail(id, body);
            }
        }
    }

    private void readCueDetail(String id, ByteBuffer body) throws IOException {
        draft.countEntry();
        int key = body.getInt();
        if (id.equals("labl")) {
            labels.put(key, text(body));
        } else if (id.equals("note")) {
            notes.put(key, text(body));
        } else if (id.equals("ltxt") && body.limit() >= REGION_BYTES) {
            lengths.put(key, Integer.toUnsignedLong(body.getInt()));
            purposes.put(key, body.slice());
            labels.putIfAbsent(key, text(body.position(REGION_BYTES)));
        } else {
            draft.noteUnread("adtl " + id);
        }
    }
}
