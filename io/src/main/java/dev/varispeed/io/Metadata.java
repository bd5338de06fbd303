package dev.varispeed.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;

/** All that an audio file holds besides its samples, in a form that is the same for every container. Immutable. */
public final class Metadata {
    /** No metadata. */
    public static final Metadata NONE = new MetadataDraft().build();

    private static final int SECONDS_A_DAY = 86_400;

    /**
     * A text field. A name may occur more than once.
     *
     * @param name in capitals, as in Vorbis comments: {@code TITLE}, {@code ARTIST}, {@code ALBUM}, {@code DATE}
     * @param value any text
     */
    public record Tag(String name, String value) {
        /** Puts the name in capitals. */
        public Tag {
            name = name.toUpperCase(Locale.ROOT);
        }
    }

    /**
     * A marked point or region.
     *
     * @param frame where it starts
     * @param lengthFrames 0 for a point
     * @param label its name, or empty
     * @param note a comment, or empty
     */
    public record Cue(long frame, long lengthFrames, String label, String note) {
        /** Refuses negative positions and lengths. */
        public Cue {
            if (frame < 0 || lengthFrames < 0) {
                throw new IllegalArgumentException("a cue cannot have frame " + frame + " and length " + lengthFrames);
            }
        }
    }

    /**
     * A stretch that a sampler repeats.
     *
     * @param startFrame its first frame
     * @param endFrame the frame after its last
     * @param type as in WAV: 0 forward, 1 back and forth, 2 backward
     * @param playCount how often it plays; 0 is without end
     */
    public record Loop(long startFrame, long endFrame, int type, int playCount) {
        /** Refuses an empty loop. */
        public Loop {
            if (startFrame < 0 || endFrame <= startFrame) {
                throw new IllegalArgumentException("a loop cannot run from frame " + startFrame + " to " + endFrame);
            }
        }
    }

    private final List<Tag> tags;
    private final int channelMask;
    private final List<Cue> cues;
    private final List<Loop> loops;
    private final OptionalLong timeReference;
    private final List<Chunk> chunks;
    private final List<String> unread;

    Metadata(MetadataDraft draft) {
        tags = List.copyOf(draft.tags);
        channelMask = draft.channelMask;
        cues = List.copyOf(draft.cues);
        loops = List.copyOf(draft.loops);
        timeReference = draft.timeReference;
        chunks = List.copyOf(draft.chunks);
        unread = List.copyOf(draft.unread);
    }

    /** The text fields, in the file's order. */
    public List<Tag> tags() {
        return tags;
    }

    /** The loudspeakers that the channels feed, as the bits of WAV's {@code dwChannelMask}; 0 if not stated. */
    public int channelMask() {
        return channelMask;
    }

    /** The markers and regions. */
    public List<Cue> cues() {
        return cues;
    }

    /** The sampler loops. */
    public List<Loop> loops() {
        return loops;
    }

    /** When the first frame was recorded, in frames since midnight. */
    public OptionalLong timeReference() {
        return timeReference;
    }

    /** The names of what else is carried along, such as {@code bext}, {@code iXML} and {@code picture}. */
    public List<String> chunkNames() {
        List<String> names = new ArrayList<>();
        for (Chunk chunk : chunks) {
            names.add(chunk.id());
        }
        return List.copyOf(names);
    }

    /** A copy with these tags in place of the present ones. */
    public Metadata withTags(List<Tag> replacement) {
        MetadataDraft draft = new MetadataDraft(this);
        draft.tags = replacement;
        return draft.build();
    }

    /** A copy with this channel layout; 0 states none. */
    public Metadata withChannelMask(int mask) {
        MetadataDraft draft = new MetadataDraft(this);
        draft.channelMask = mask;
        return draft.build();
    }

    /** A copy with these cues in place of the present ones. */
    public Metadata withCues(List<Cue> replacement) {
        MetadataDraft draft = new MetadataDraft(this);
        draft.cues = replacement;
        return draft.build();
    }

    /** A copy with these loops in place of the present ones. */
    public Metadata withLoops(List<Loop> replacement) {
        MetadataDraft draft = new MetadataDraft(this);
        draft.loops = replacement;
        return draft.build();
    }

    /** A copy with this time reference, in frames since midnight. */
    public Metadata withTimeReference(long frames) {
        if (frames < 0) {
            throw new IllegalArgumentException("time reference " + frames + " is negative");
        }
        MetadataDraft draft = new MetadataDraft(this);
        draft.setTimeReference(frames);
        return draft.build();
    }

    /** The metadata for the same audio at another rate. */
    public Metadata resampled(double inputRate, double outputRate) {
        return moved(inputRate, outputRate, new DoubleUnaryOperator() {
            @Override
            public double applyAsDouble(double frame) {
                return frame * outputRate / inputRate;
            }
        });
    }

    /**
     * The metadata for audio that was moved in time. Cues and loops follow their sound, and the time reference changes
     * so that the input's first frame keeps its time of day.
     *
     * @param outputFrameOf where an input frame now is: negative if before the start, NaN if nowhere. Cues and loops
     *     that are no longer in the audio are dropped.
     */
    public Metadata moved(double inputRate, double outputRate, DoubleUnaryOperator outputFrameOf) {
        MetadataDraft draft = new MetadataDraft(this);
        draft.cues.clear();
        for (Cue cue : cues) {
            double start = Math.rint(outputFrameOf.applyAsDouble((double) cue.frame));
            double end = Math.rint(outputFrameOf.applyAsDouble((double) cue.frame + cue.lengthFrames));
            if (start >= 0 || (start < 0 && end > 0)) {
                double first = Math.max(0, start);
                draft.cues.add(new Cue((long) first, (long) Math.max(0, end - first), cue.label, cue.note));
            }
        }
        draft.loops.clear();
        for (Loop loop : loops) {
            double start = Math.rint(outputFrameOf.applyAsDouble((double) loop.startFrame));
            long end = (long) Math.rint(outputFrameOf.applyAsDouble((double) loop.endFrame));
            if (start >= 0 && end > (long) start) {
                draft.loops.add(new Loop((long) start, end, loop.type, loop.playCount));
            }
        }
        if (timeReference.isPresent()) {
            double shift = outputFrameOf.applyAsDouble(0);
            double frames = timeReference.getAsLong() * outputRate / inputRate - (Double.isFinite(shift) ? shift : 0);
            double day = SECONDS_A_DAY * outputRate;
            frames = Math.rint(frames);
            draft.setTimeReference(Math.round(frames < 0 ? frames - day * Math.floor(frames / day) : frames));
        }
        for (int i = 0; i < chunks.size(); i++) {
            if (chunks.get(i).is(Chunk.IXML)) {
                draft.chunks.set(i, Ixml.moved(draft.chunks.get(i), outputRate / inputRate, outputFrameOf));
            }
        }
        if (!tags.isEmpty()) {
            draft.tags = TagNames.withLoopTagsMoved(tags, outputFrameOf);
        }
        return draft.build();
    }

    /** Drops or shortens what lies past the end of the audio. */
    Metadata endingAt(long frames) {
        MetadataDraft draft = new MetadataDraft(this);
        draft.cues.clear();
        for (Cue cue : cues) {
            if (cue.frame <= frames) {
                draft.cues.add(new Cue(cue.frame, Math.min(cue.lengthFrames, frames - cue.frame), cue.label, cue.note));
            }
        }
        draft.loops.clear();
        for (Loop loop : loops) {
            if (loop.startFrame < frames) {
                draft.loops.add(new Loop(loop.startFrame, Math.min(loop.endFrame, frames), loop.type, loop.playCount));
            }
        }
        return draft.build();
    }

    /** The names of parts of the source file that were not understood, and so cannot be carried. */
    List<String> unread() {
        return unread;
    }

    List<Chunk> chunks() {
        return chunks;
    }

    @Override
    public String toString() {
        return "Metadata[tags=" + tags + ", channelMask=0x" + Integer.toHexString(channelMask) + ", cues=" + cues
                + ", loops=" + loops + ", timeReference=" + timeReference + ", chunks=" + chunkNames() + "]";
    }
}
