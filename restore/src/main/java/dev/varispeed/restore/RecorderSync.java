package dev.varispeed.restore;

import java.io.IOException;
import java.util.Optional;

/**
 * Finds how a second recording of an event lies on a reference's timeline: its start, its speed error of up to 5%, and
 * any audio that it dropped. Rates, levels, microphones and rooms may differ.
 *
 * <pre>{@code
 * Optional<Alignment> found = RecorderSync.create().estimate(reference, second);
 * found.ifPresent(alignment -> System.out.println(alignment.offsetSeconds()));
 * }</pre>
 *
 * <p>Each recording is read once and mixed to mono, or twice if its channels turn out to be in opposite polarity. Past
 * its first 11 minutes, that mix is kept in a temporary file of 86 MB an hour. To align many clips with one reference,
 * {@link #index} it. Instances are immutable and safe to share between threads.
 */
public final class RecorderSync {
    /** A recording shorter than this matches nothing. It lets in a second and a half that was sped up by 5%. */
    public static final double SHORTEST_SECONDS = 1.4;

    private final boolean wander;

    private RecorderSync(boolean wander) {
        this.wander = wander;
    }

    /**
     * The default settings.
     *
     * @return an estimator that fits one steady speed, as a digital recorder has
     */
    public static RecorderSync create() {
        return new RecorderSync(false);
    }

    /**
     * Chooses between a steady speed and one that varies, as a tape's does.
     *
     * @param wander whether to follow a speed that varies
     * @return a copy with that setting
     */
    public RecorderSync wander(boolean wander) {
        return new RecorderSync(wander);
    }

    /**
     * Aligns one recording with another.
     *
     * @param reference the recording whose timeline counts
     * @param input the recording to align
     * @return the alignment; nothing if the two have no sound in common, either is too short, or the input fits several
     *     places equally, which {@link ReferenceIndex#match} would list
     * @throws IOException if a recording or a temporary file cannot be read or written
     */
    public Optional<Alignment> estimate(Recording reference, Recording input) throws IOException {
        try (ReferenceIndex index = index(reference)) {
            return index.match(input).alignment();
        }
    }

    /**
     * Reads and indexes a reference, on the threads of the common fork-join pool.
     *
     * @param reference the recording whose timeline counts
     * @return an index with these settings, which the caller closes
     * @throws IOException if the recording or a temporary file cannot be read or written
     */
    public ReferenceIndex index(Recording reference) throws IOException {
        return new ReferenceIndex(reference, wander);
    }
}
