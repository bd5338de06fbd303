package dev.varispeed.restore;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@link ReferenceIndex#match} found for one clip: one place, none, or several that fit equally well. */
public final class ClipMatch {
    static final ClipMatch NONE = new ClipMatch(Outcome.NO_MATCH, null, List.of());

    /** Whether a clip was placed, and if not, why. */
    public enum Outcome {
        /** It has one place, or a rough offset picked one. */
        ALIGNED,

        /** The music repeats, and the clip fits several places equally well. */
        AMBIGUOUS,

        /** A backing that repeats fits, but the sounds over it differ. The clip may well not be in the reference. */
        PARTIAL,

        /** It has no sound in common with the reference, is too short, or is more than 5% off in speed. */
        NO_MATCH
    }

    private final Outcome outcome;
    private final @Nullable Alignment alignment;
    private final List<Double> offsetsSeconds;

    ClipMatch(Outcome outcome, @Nullable Alignment alignment, List<Double> offsetsSeconds) {
        this.outcome = outcome;
        this.alignment = alignment;
        this.offsetsSeconds = offsetsSeconds;
    }

    /**
     * Whether the clip was placed.
     *
     * @return that it was, or why not
     */
    public Outcome outcome() {
        return outcome;
    }

    /**
     * How the clip lies on the reference.
     *
     * @return the alignment; nothing unless the outcome is {@link Outcome#ALIGNED}
     */
    public Optional<Alignment> alignment() {
        return Optional.ofNullable(alignment);
    }

    /**
     * The places that fit best. Where the music repeats there may be several; give one to {@link
     * ReferenceIndex#match(Recording, double)} to pick it. Of a loop that repeats more than a dozen times, the list may
     * hold only some.
     *
     * @return the time in the reference at which the clip would start in each, in order; empty if there is no match
     */
    public List<Double> offsetsSeconds() {
        return offsetsSeconds;
    }
}
