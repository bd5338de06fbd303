package dev.varispeed.io;

import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.Retiming;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.TextTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;

/** All that an audio file holds besides its samples, in a form that is the same for every container. Immutable. */
public final class Metadata {
    /** No metadata. */
    public static final Metadata NONE = new Metadata(new MetadataDraft());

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

    /** Never changed, and never handed out. */
    private final MetadataDraft content;

    private final List<Tag> tags;
    private final List<Cue> cues;
    private final List<Loop> loops;

    /** Takes the draft over. */
    Metadata(MetadataDraft draft) {
        content = draft.build();
        List<Tag> allTags = new ArrayList<>();
        for (TextTag tag : content.tags) {
            allTags.add(new Tag(tag.name(), tag.value()));
        }
        List<Cue> allCues = new ArrayList<>();
        for (Marker cue : content.cues) {
            allCues.add(new Cue(cue.frame(), cue.lengthFrames(), cue.label(), cue.note()));
        }
        List<Loop> allLoops = new ArrayList<>();
        for (SamplerLoop loop : content.loops) {
            allLoops.add(new Loop(loop.startFrame(), loop.endFrame(), loop.type(), loop.playCount()));
        }
        tags = List.copyOf(allTags);
        cues = List.copyOf(allCues);
        loops = List.copyOf(allLoops);
    }

    /** The text fields, in the file's order. */
    public List<Tag> tags() {
        return tags;
    }

    /** The loudspeakers that the channels feed, as the bits of WAV's {@code dwChannelMask}; 0 if not stated. */
    public int channelMask() {
        return content.channelMask;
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
        return content.timeReference;
    }

    /** The names of what else is carried along, such as {@code bext}, {@code iXML} and {@code picture}. */
    public List<String> chunkNames() {
        return content.chunkNames();
    }

    /** A copy with these tags in place of the present ones. */
    public Metadata withTags(List<Tag> replacement) {
        MetadataDraft draft = draft();
        draft.tags.clear();
        for (Tag tag : replacement) {
            draft.tags.add(new TextTag(tag.name, tag.value));
        }
        return new Metadata(draft);
    }

    /** A copy with this channel layout; 0 states none. */
    public Metadata withChannelMask(int mask) {
        MetadataDraft draft = draft();
        draft.channelMask = mask;
        return new Metadata(draft);
    }

    /** A copy with these cues in place of the present ones. */
    public Metadata withCues(List<Cue> replacement) {
        MetadataDraft draft = draft();
        draft.cues.clear();
        for (Cue cue : replacement) {
            draft.cues.add(new Marker(cue.frame, cue.lengthFrames, cue.label, cue.note));
        }
        return new Metadata(draft);
    }

    /** A copy with these loops in place of the present ones. */
    public Metadata withLoops(List<Loop> replacement) {
        MetadataDraft draft = draft();
        draft.loops.clear();
        for (Loop loop : replacement) {
            draft.loops.add(new SamplerLoop(loop.startFrame, loop.endFrame, loop.type, loop.playCount));
        }
        return new Metadata(draft);
    }

    /** A copy with this time reference, in frames since midnight. */
    public Metadata withTimeReference(long frames) {
        if (frames < 0) {
            throw new IllegalArgumentException("time reference " + frames + " is negative");
        }
        MetadataDraft draft = draft();
        draft.setTimeReference(frames);
        return new Metadata(draft);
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
        return new Metadata(Retiming.moved(content, inputRate, outputRate, outputFrameOf));
    }

    /** Drops or shortens what lies past the end of the audio. */
    Metadata endingAt(long frames) {
        return new Metadata(Retiming.endingAt(content, frames));
    }

    /** A copy to change or to write. */
    MetadataDraft draft() {
        return new MetadataDraft(content);
    }

    @Override
    public String toString() {
        return "Metadata[tags=" + tags + ", channelMask=0x" + Integer.toHexString(channelMask()) + ", cues=" + cues
                + ", loops=" + loops + ", timeReference=" + timeReference() + ", chunks=" + chunkNames() + "]";
    }
}
