package dev.varispeed.restore;

import dev.varispeed.restore.align.Aligner;
import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.coarse.CoarseIndex;
import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalDouble;

/**
 * A reference that has been read and indexed once, so that any number of clips can be aligned with it.
 *
 * <pre>{@code
 * try (ReferenceIndex index = RecorderSync.create().index(reference)) {
 *     for (Recording clip : clips) {
 *         index.match(clip).alignment().ifPresent(found -> System.out.println(found.offsetSeconds()));
 *     }
 * }
 * }</pre>
 *
 * <p>Several threads may match clips at once. An index takes about 25 MB of heap for each hour, and past the first 11
 * minutes a temporary file of 86 MB an hour, which closing deletes.
 */
public final class ReferenceIndex implements Closeable {
    /** A rough offset vouches for a partial match only if it is this close. */
    private static final double CONFIRMING_DISTANCE = 2.0 * MonoCache.RATE;

    private final MonoCache reference;
    private final CoarseIndex index;
    private final boolean wander;
    private volatile boolean closed;

    ReferenceIndex(Recording recording, boolean wander) throws IOException {
        this.wander = wander;
        reference = MonoCache.of(new RecordingSource(recording));
        try {
            index = new CoarseIndex(reference);
        } catch (IOException | RuntimeException | Error e) {
            reference.close();
            throw e;
        }
    }

    /**
     * Finds where a clip lies in the reference.
     *
     * @param clip another recording of some of the same event
     * @return its alignment, or the places among which there is no telling
     * @throws IOException if the clip or a temporary file cannot be read or written
     * @throws IllegalStateException if this index is closed
     */
    public ClipMatch match(Recording clip) throws IOException {
        return match(clip, OptionalDouble.empty());
    }

    /**
     * Finds where a clip lies in the reference, and of places that fit equally takes the one closest to a rough offset.
     * A clip that fits only one place goes there, however far off that is. A {@linkplain ClipMatch.Outcome#PARTIAL
     * partial} match is accepted if it lies within two seconds of the offset.
     *
     * @param clip another recording of some of the same event
     * @param nearSeconds about where in the reference the clip starts
     * @return its alignment, unless it fits nowhere
     * @throws IOException if the clip or a temporary file cannot be read or written
     * @throws IllegalArgumentException if the offset is not finite
     * @throws IllegalStateException if this index is closed
     */
    public ClipMatch match(Recording clip, double nearSeconds) throws IOException {
        if (!Double.isFinite(nearSeconds)) {
            throw new IllegalArgumentException("offset " + nearSeconds + " is not a finite number of seconds");
        }
        return match(clip, OptionalDouble.of(nearSeconds * MonoCache.RATE));
    }

    @Override
    public void close() throws IOException {
        closed = true;
        reference.close();
    }

    private ClipMatch match(Recording clip, OptionalDouble near) throws IOException {
        if (closed) {
            throw new IllegalStateException("the index is closed");
        }
        try (MonoCache input = MonoCache.of(new RecordingSource(clip))) {
            if ((double) Math.min(reference.length(), input.length())
                    < RecorderSync.SHORTEST_SECONDS * MonoCache.RATE) {
                return ClipMatch.NONE;
            }
            Aligner.Result result =
                    new Aligner(reference, index, input, wander, near).align().orElse(null);
            if (result == null) {
                return ClipMatch.NONE;
            }
            ClipMatch.Outcome outcome = outcome(result, near);
            return new ClipMatch(
                    outcome,
                    outcome == ClipMatch.Outcome.ALIGNED
                            ? new Alignment(result, clip.channels(), input.opposedChannels())
                            : null,
                    result.offsets().stream()
                            .map(offset -> offset / MonoCache.RATE)
                            .toList());
        }
    }

    private static ClipMatch.Outcome outcome(Aligner.Result result, OptionalDouble near) {
        if (result.partial()) {
            boolean expected =
                    near.isPresent() && Math.abs(result.match().offset() - near.getAsDouble()) < CONFIRMING_DISTANCE;
            return expected ? ClipMatch.Outcome.ALIGNED : ClipMatch.Outcome.PARTIAL;
        }
        return result.offsets().size() == 1 || near.isPresent()
                ? ClipMatch.Outcome.ALIGNED
                : ClipMatch.Outcome.AMBIGUOUS;
    }
}
