package dev.varispeed.io;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.Marker;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.SamplerLoop;
import dev.varispeed.io.metadata.TextTag;
import dev.varispeed.io.upkeep.AudioChanges;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;

/**
 * All that an audio file holds besides its samples, in a form that is the same for every container. Immutable.
 *
 * <p>Tell it each thing that you do to the audio, in order, and it corrects every field that depends on that. What
 * cannot be corrected is removed, and named in {@link AudioWriter#warnings}. The writer itself allows for the sample
 * format and dither, and adds all the steps to a broadcast file's coding history.
 *
 * <pre>{@code
 * Metadata metadata = reader.info().metadata().picked(0).resampled(96_000, 48_000).amplified(-3);
 * AudioWriter writer = AudioWriter.builder(48_000, 1).metadata(metadata).create(Path.of("boom.wav"));
 * }</pre>
 */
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
        /**
         * Puts the name in capitals.
         *
         * @param name in capitals, as in Vorbis comments: {@code TITLE}, {@code ARTIST}, {@code ALBUM}, {@code DATE}
         * @param value any text
         */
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
        /**
         * Refuses negative positions and lengths.
         *
         * @param frame where it starts
         * @param lengthFrames 0 for a point
         * @param label its name, or empty
         * @param note a comment, or empty
         * @throws IllegalArgumentException if a value is out of range
         */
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
        /**
         * Refuses an empty loop.
         *
         * @param startFrame its first frame
         * @param endFrame the frame after its last
         * @param type as in WAV: 0 forward, 1 back and forth, 2 backward
         * @param playCount how often it plays; 0 is without end
         * @throws IllegalArgumentException if a value is out of range
         */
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

    /**
     * The text fields, in the file's order.
     *
     * @return an immutable list
     */
    public List<Tag> tags() {
        return tags;
    }

    /**
     * The loudspeakers that the channels feed, as the bits of WAV's {@code dwChannelMask}; 0 if not stated.
     *
     * @return the mask
     */
    public int channelMask() {
        return content.channelMask;
    }

    /**
     * Whether the channels are Ambisonic B-format, as in an {@code .amb} file, and so feed no loudspeakers.
     *
     * @return true if the file is marked so
     */
    public boolean isAmbisonic() {
        return content.ambisonic;
    }

    /**
     * The markers and regions.
     *
     * @return an immutable list
     */
    public List<Cue> cues() {
        return cues;
    }

    /**
     * The sampler loops.
     *
     * @return an immutable list
     */
    public List<Loop> loops() {
        return loops;
    }

    /**
     * When the first frame was recorded, in frames since midnight.
     *
     * @return the count, or empty if the file has none
     */
    public OptionalLong timeReference() {
        return content.timeReference;
    }

    /**
     * The names of what else is carried along, such as {@code bext}, {@code iXML} and {@code picture}.
     *
     * @return an immutable list
     */
    public List<String> chunkNames() {
        return content.chunkNames();
    }

    /**
     * A copy with these tags in place of the present ones.
     *
     * @param replacement all the tags
     * @return the copy
     */
    public Metadata withTags(List<Tag> replacement) {
        MetadataDraft draft = draft();
        draft.tags.clear();
        for (Tag tag : replacement) {
            draft.tags.add(new TextTag(tag.name, tag.value));
        }
        return new Metadata(draft);
    }

    /**
     * A copy with this channel layout; 0 states none.
     *
     * @param mask as in {@link #channelMask}
     * @return the copy
     */
    public Metadata withChannelMask(int mask) {
        MetadataDraft draft = draft();
        draft.channelMask = mask;
        draft.ambisonic &= mask == 0;
        return new Metadata(draft);
    }

    /**
     * A copy with these cues in place of the present ones.
     *
     * @param replacement all the cues; if they differ, a cue sheet is removed
     * @return the copy
     */
    public Metadata withCues(List<Cue> replacement) {
        if (replacement.equals(cues)) {
            return this;
        }
        MetadataDraft draft = draft();
        draft.dropWhatRefersToCues();
        draft.cues.clear();
        for (Cue cue : replacement) {
            draft.cues.add(new Marker(cue.frame, cue.lengthFrames, cue.label, cue.note));
        }
        return new Metadata(draft);
    }

    /**
     * A copy with these loops in place of the present ones.
     *
     * @param replacement all the loops
     * @return the copy
     */
    public Metadata withLoops(List<Loop> replacement) {
        MetadataDraft draft = draft();
        draft.loops.clear();
        for (Loop loop : replacement) {
            SamplerLoop made = new SamplerLoop(loop.startFrame, loop.endFrame, loop.type, loop.playCount);
            // A loop that was only moved is still the one that its cue names.
            SamplerLoop old = replacement.size() == loops.size() ? content.loops.get(draft.loops.size()) : made;
            boolean same = old.type() == loop.type && old.playCount() == loop.playCount;
            draft.loops.add(same ? old.between(loop.startFrame, loop.endFrame) : made);
        }
        return new Metadata(draft);
    }

    /**
     * A copy with this time reference, in frames since midnight.
     *
     * @param frames at the rate of the audio as it now is
     * @return the copy
     * @throws IllegalArgumentException if it is negative
     */
    public Metadata withTimeReference(long frames) {
        if (frames < 0) {
            throw new IllegalArgumentException("time reference " + frames + " is negative");
        }
        MetadataDraft draft = draft();
        AudioChanges.setTimeReference(draft, frames);
        return new Metadata(draft);
    }

    /**
     * The metadata for the same audio at another rate.
     *
     * @param inputRate the rate before, in hertz
     * @param outputRate the rate after, in hertz
     * @return the corrected metadata
     */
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
     * so that the input's first frame keeps its time of day. Tempos follow the mean speed, and a sampler's tuning the
     * speed over its first loop.
     *
     * @param inputRate the rate before, in hertz
     * @param outputRate the rate after, in hertz
     * @param outputFrameOf where an input frame now is: negative if before the start, NaN if nowhere. Cues and loops
     *     that are no longer in the audio are dropped.
     * @return the corrected metadata
     */
    public Metadata moved(double inputRate, double outputRate, DoubleUnaryOperator outputFrameOf) {
        MetadataDraft draft = draft();
        AudioChanges.move(draft, inputRate, outputRate, outputFrameOf);
        return new Metadata(draft);
    }

    /**
     * The metadata for the same audio played backward. Cues and loops are mirrored, and the time reference stays.
     *
     * @param frames the audio's length
     * @return the corrected metadata
     * @throws IllegalArgumentException if the length is negative
     */
    public Metadata reversed(long frames) {
        if (frames < 0) {
            throw new IllegalArgumentException("a length of " + frames + " frames is negative");
        }
        MetadataDraft draft = draft();
        AudioChanges.reverse(draft, frames);
        return new Metadata(draft);
    }

    /**
     * The metadata for the same audio at another level. ReplayGain and loudness values follow.
     *
     * @param gainDb the change in decibels
     * @return the corrected metadata, or this for a gain of 0
     * @throws IllegalArgumentException if the gain is not finite
     */
    public Metadata amplified(double gainDb) {
        if (!Double.isFinite(gainDb)) {
            throw new IllegalArgumentException("a gain of " + gainDb + " dB is not a finite number");
        }
        if (gainDb == 0) {
            return this;
        }
        MetadataDraft draft = draft();
        AudioChanges.amplify(draft, gainDb);
        return new Metadata(draft);
    }

    /**
     * The metadata for some of the audio's channels. Track names follow their channels, and so does the channel mask
     * where it can state their order.
     *
     * @param channels for each new channel, the old one that it copies, counted from 0
     * @return the corrected metadata
     * @throws IllegalArgumentException if there are none, or the audio has no such channel
     */
    public Metadata picked(int... channels) {
        AudioShape audio = content.audio;
        int count = audio == null ? AudioInfo.MAX_CHANNELS : audio.channels();
        List<Integer> picks = new ArrayList<>();
        for (int channel : channels) {
            if (channel < 0 || channel >= count) {
                throw new IllegalArgumentException("channel " + channel + " is outside 0 to " + (count - 1));
            }
            picks.add(channel);
        }
        if (picks.isEmpty()) {
            throw new IllegalArgumentException("no channel was picked");
        }
        MetadataDraft draft = draft();
        AudioChanges.pick(draft, picks);
        return new Metadata(draft);
    }

    /**
     * The metadata for a mix of the audio's channels. Track names, loudness values and an ADM scene are removed.
     *
     * @param channels how many the mix has
     * @param channelMask its layout, as in {@link #channelMask}
     * @return the corrected metadata
     * @throws IllegalArgumentException if there is no channel
     */
    public Metadata mixed(int channels, int channelMask) {
        if (channels < 1) {
            throw new IllegalArgumentException("a mix cannot have " + channels + " channels");
        }
        MetadataDraft draft = draft();
        AudioChanges.mix(draft, channels, channelMask);
        return new Metadata(draft);
    }

    /**
     * The metadata for audio whose samples were changed in a way that keeps their timing, level and channels. Chunks
     * that are not understood will be left out.
     *
     * @param description a few words for the coding history, such as "polarity inverted"
     * @return the corrected metadata
     */
    public Metadata processed(String description) {
        MetadataDraft draft = draft();
        AudioChanges.process(draft, description);
        return new Metadata(draft);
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
