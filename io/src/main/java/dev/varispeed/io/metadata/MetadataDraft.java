package dev.varispeed.io.metadata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** A file's metadata while it is read, changed or written. It enforces the limits that bound a header's memory. */
public final class MetadataDraft {
    /** For all the metadata of a file; also the most that one FLAC block can be. */
    public static final int MAX_BYTES = 1 << 24;

    /** For tags, cues, labels, loops and chunks together. */
    public static final int MAX_ENTRIES = 100_000;

    /** For one tag or label. Text takes several times its stored size while it is decoded. */
    public static final int MAX_TEXT_BYTES = 1 << 20;

    private static final int MAX_UNREAD_NAMES = 12;

    public List<TextTag> tags = new ArrayList<>();
    public int channelMask;
    public List<Marker> cues = new ArrayList<>();
    public List<SamplerLoop> loops = new ArrayList<>();
    public OptionalLong timeReference = OptionalLong.empty();
    public final List<Chunk> chunks = new ArrayList<>();
    public final Set<String> unread = new LinkedHashSet<>();

    /** From a container's older, poorer kind of tag: used only for names that {@link #tags} lacks. */
    private final List<TextTag> fallbackTags = new ArrayList<>();

    private long bytes;
    private int entries;

    public MetadataDraft() {}

    public MetadataDraft(MetadataDraft from) {
        tags.addAll(from.tags);
        channelMask = from.channelMask;
        cues.addAll(from.cues);
        loops.addAll(from.loops);
        timeReference = from.timeReference;
        chunks.addAll(from.chunks);
        unread.addAll(from.unread);
    }

    public boolean hasRoomFor(long size) {
        return size <= MAX_BYTES - bytes;
    }

    /** To be called before a chunk is loaded. */
    public void reserve(String what, long position, long size) throws IOException {
        if (!hasRoomFor(size)) {
            throw new IOException("byte " + position + ": " + what + " claims " + size
                    + " bytes, and the limit for a file's metadata is 16 MB");
        }
        bytes += size;
    }

    public void countEntry() throws IOException {
        if (++entries > MAX_ENTRIES) {
            throw new IOException("header: more than " + MAX_ENTRIES + " tags, cues and chunks, which is the limit");
        }
    }

    /** Whether text is short enough to be read; if not, that is noted. */
    public boolean admits(ByteBuffer text) {
        boolean fits = text.remaining() <= MAX_TEXT_BYTES;
        if (!fits) {
            noteUnread("text over 1 MB");
        }
        return fits;
    }

    public void addTag(String name, String value) throws IOException {
        add(tags, name, value);
    }

    public void addFallbackTag(String name, String value) throws IOException {
        add(fallbackTags, name, value);
    }

    public void addChunk(String id, ByteBuffer body) throws IOException {
        countEntry();
        Chunk chunk = new Chunk(id, body);
        chunks.add(chunk);
        if (chunk.is(Chunk.BEXT) && body.remaining() >= Chunk.BEXT_TIME_INDEX + Long.BYTES) {
            long frames = chunk.body().getLong(Chunk.BEXT_TIME_INDEX);
            timeReference = frames < 0 ? timeReference : OptionalLong.of(frames);
        } else if (chunk.is(Chunk.IXML) && timeReference.isEmpty()) {
            timeReference = Ixml.timeReference(chunk);
        }
    }

    /** Padding, and overviews that editors rebuild from the samples, are not worth a warning. */
    public void noteUnread(String id) {
        boolean disposable = switch (id) {
            case "JUNK", "junk", "PAD ", "FLLR", "filr", "Fake", "fact", "FVER", "PEAK", "levl" -> true;
            case "ovwf", "LGWV", "minf", "elm1", "elmo", "DGDA", "MD5 ", "TLEN", "TSIZ" -> true;
            default -> false;
        };
        if (!disposable && unread.size() < MAX_UNREAD_NAMES) {
            unread.add(id.strip());
        }
    }

    /** iXML repeats the time reference; {@code bext} gets it as it is written. */
    public void setTimeReference(long frames) {
        if (timeReference.orElse(-1) == frames) {
            return;
        }
        timeReference = OptionalLong.of(frames);
        for (int i = 0; i < chunks.size(); i++) {
            if (chunks.get(i).is(Chunk.IXML)) {
                chunks.set(i, Ixml.withTimeReference(chunks.get(i), frames));
            }
        }
    }

    public List<String> chunkNames() {
        List<String> names = new ArrayList<>();
        for (Chunk chunk : chunks) {
            names.add(chunk.id());
        }
        return List.copyOf(names);
    }

    /** Ends the reading: tags of the poorer kind now fill the gaps. */
    public MetadataDraft build() {
        Set<String> named = new HashSet<>();
        for (TextTag tag : tags) {
            named.add(tag.name());
        }
        for (TextTag tag : fallbackTags) {
            if (!named.contains(tag.name())) {
                tags.add(tag);
            }
        }
        fallbackTags.clear();
        return this;
    }

    private void add(List<TextTag> list, String name, String value) throws IOException {
        countEntry();
        if (!name.isEmpty() && !value.isEmpty()) {
            list.add(new TextTag(name, value));
        }
    }
}
