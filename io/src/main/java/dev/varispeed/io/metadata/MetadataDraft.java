package dev.varispeed.io.metadata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file's metadata while it is read, changed or written. It enforces the limits that bound a header's memory. */
public final class MetadataDraft {
    /** For all the metadata of a file that is understood; also the most that one FLAC block can be. */
    public static final int MAX_BYTES = 1 << 24;

    /** For foreign chunks. They have an allowance of their own, so that they never get a file refused. */
    public static final int MAX_FOREIGN_BYTES = 1 << 23;

    /** For tags, cues, labels, loops and chunks together. */
    public static final int MAX_ENTRIES = 100_000;

    /** For one tag or label. Text takes several times its stored size while it is decoded. */
    public static final int MAX_TEXT_BYTES = 1 << 20;

    private static final int MAX_UNREAD_NAMES = 12;

    public final List<TextTag> tags = new ArrayList<>();
    public int channelMask;

    /** Whether the channels are Furse-Malham B-format, and feed no loudspeakers. */
    public boolean ambisonic;

    public final List<Marker> cues = new ArrayList<>();
    public final List<SamplerLoop> loops = new ArrayList<>();
    public OptionalLong timeReference = OptionalLong.empty();
    public final List<Chunk> chunks = new ArrayList<>();
    public final List<ForeignChunk> foreign = new ArrayList<>();

    /** How the source wrote what tag names leave out, such as ID3's letter case, under keys of each format's choice. */
    public final Map<String, String> spellings = new HashMap<>();

    /** How many ID3 tags the source had. */
    public int id3Tags;

    /** Chapters in milliseconds, which become cues once the rate is known. */
    public final List<Marker> chapters = new ArrayList<>();

    /** The names of what was not understood and cannot be carried. */
    public final Set<String> unread = new LinkedHashSet<>();

    /** The names of what a change of the audio made untrue. */
    public final Set<String> removed = new LinkedHashSet<>();

    /** The audio that the metadata now describes, and that it was read with; null if it came from no file. */
    public @Nullable AudioShape audio;

    public @Nullable AudioShape source;

    /** What was done to the audio since it was read, in words. */
    public final List<String> steps = new ArrayList<>();

    /** Whether the audio was resampled, which moves its largest sample by an amount that has to be measured. */
    public boolean peaksAreStale;

    /** From a container's older, poorer kind of tag: used only for names that {@link #tags} lacks. */
    private final List<TextTag> fallbackTags = new ArrayList<>();

    /** From ID3 version 1, which cuts its text short. */
    private final List<TextTag> lastResortTags = new ArrayList<>();

    private final Set<String> writtenFamilies = new HashSet<>();
    private long bytes;
    private long foreignBytes;
    private int entries;

    public MetadataDraft() {}

    public MetadataDraft(MetadataDraft from) {
        tags.addAll(from.tags);
        channelMask = from.channelMask;
        ambisonic = from.ambisonic;
        cues.addAll(from.cues);
        loops.addAll(from.loops);
        timeReference = from.timeReference;
        chunks.addAll(from.chunks);
        foreign.addAll(from.foreign);
        spellings.putAll(from.spellings);
        id3Tags = from.id3Tags;
        chapters.addAll(from.chapters);
        unread.addAll(from.unread);
        removed.addAll(from.removed);
        audio = from.audio;
        source = from.source;
        steps.addAll(from.steps);
        peaksAreStale = from.peaksAreStale;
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

    /** Whether a foreign chunk may be loaded. If so, its size is counted. */
    public boolean reserveForeign(long size) {
        boolean fits = size <= MAX_FOREIGN_BYTES - foreignBytes;
        foreignBytes += fits ? size : 0;
        return fits;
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

    public void addLastResortTag(String name, String value) throws IOException {
        add(lastResortTags, name, value);
    }

    /** Makes the tags so far give way to those that follow. */
    public void demoteTags() {
        fallbackTags.addAll(tags);
        tags.clear();
    }

    public void addChunk(String id, ByteBuffer body) throws IOException {
        countEntry();
        chunks.add(new Chunk(id, body));
    }

    public void noteUnread(String id) {
        if (unread.size() < MAX_UNREAD_NAMES) {
            unread.add(id.strip());
        }
    }

    public void noteRemoved(String what) {
        if (removed.size() < MAX_UNREAD_NAMES) {
            removed.add(what.strip());
        }
    }

    /** A cue sheet repeats the cues, and WAV's lists of segments and triggers name them by number. */
    public void dropWhatRefersToCues() {
        if (chunks.removeIf(chunk -> chunk.is(Chunk.CUE_SHEET))) {
            noteRemoved("the cue sheet");
        }
        if (foreign.removeIf(chunk -> chunk.id().equals("plst") || chunk.id().equals("tlst"))) {
            noteRemoved("the play list");
        }
    }

    /** The first chunk of that name, or null. */
    public @Nullable Chunk chunk(String id) {
        for (Chunk chunk : chunks) {
            if (chunk.is(id)) {
                return chunk;
            }
        }
        return null;
    }

    /** The first value of that tag, or empty. */
    public String tag(String name) {
        for (TextTag tag : tags) {
            if (tag.name().equals(name)) {
                return tag.value();
            }
        }
        return "";
    }

    public List<String> chunkNames() {
        List<String> names = new ArrayList<>();
        for (Chunk chunk : chunks) {
            names.add(chunk.id());
        }
        for (ForeignChunk chunk : foreign) {
            if (chunk.dependence() != ForeignChunk.Dependence.OVERVIEW) {
                names.add(chunk.id().strip());
            }
        }
        return List.copyOf(names);
    }

    /** The foreign chunks of a family, for a writer that will write them all. */
    public List<ForeignChunk> claimForeign(String family) {
        writtenFamilies.add(family);
        List<ForeignChunk> claimed = new ArrayList<>();
        for (ForeignChunk chunk : foreign) {
            if (chunk.family().equals(family)) {
                claimed.add(chunk);
            }
        }
        return claimed;
    }

    /** A line for each kind of loss since the last call. The header must have been written. */
    public List<String> takeLosses() {
        for (ForeignChunk chunk : foreign) {
            if (!writtenFamilies.contains(chunk.family()) && chunk.dependence() != ForeignChunk.Dependence.OVERVIEW) {
                noteUnread(chunk.id());
            }
        }
        List<String> lines = new ArrayList<>();
        if (!unread.isEmpty()) {
            lines.add("metadata of an unknown kind was left out: " + String.join(", ", unread));
        }
        if (!removed.isEmpty()) {
            lines.add("metadata that is no longer true of the audio was removed: " + String.join(", ", removed));
        }
        removed.clear();
        return lines;
    }

    /** Ends the reading: tags of the poorer kind now fill the gaps. */
    public MetadataDraft build() {
        fillGaps(fallbackTags, true);
        fillGaps(lastResortTags, false);
        return this;
    }

    private void fillGaps(List<TextTag> poorer, boolean keepDisagreeing) {
        Map<String, String> named = new HashMap<>();
        for (TextTag tag : tags) {
            named.putIfAbsent(tag.name(), tag.value());
        }
        for (TextTag tag : poorer) {
            String better = named.get(tag.name());
            String field = keepDisagreeing ? spellings.get(TagNames.INFO_PREFIX + tag.name()) : null;
            if (better == null) {
                tags.add(tag);
            } else if (field != null
                    && !better.startsWith(tag.value())
                    && !tag.value().startsWith(better + "/")) {
                // The two kinds disagree, so neither can stand for the other.
                tags.add(new TextTag(TagNames.INFO_PREFIX + field, tag.value()));
            }
        }
        poorer.clear();
    }

    private void add(List<TextTag> list, String name, String value) throws IOException {
        countEntry();
        if (!name.isEmpty() && !value.isEmpty()) {
            list.add(new TextTag(name, value));
        }
    }
}
