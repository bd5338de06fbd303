package dev.varispeed.restore;

import dev.varispeed.restore.align.Aligner;
import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.signal.MonoReader;
import java.io.IOException;
import java.util.Optional;

/**
 * Finds how a second recording of an event lies on a reference's timeline: its start, its clock error of up to 2%, and
 * any audio that it dropped. Rates, levels, microphones and rooms may differ.
 *
 * <p>Each recording is read once and mixed to mono. Past its first 11 minutes, that mix is kept in a temporary file of
 * 86 MB an hour. Instances are immutable and safe to share between threads.
 */
public final class RecorderSync {
    /** A recording shorter than this matches nothing. */
    public static final double SHORTEST_SECONDS = 2;

    private final boolean wander;

    private RecorderSync(boolean wander) {
        this.wander = wander;
    }

    /** Fits one steady speed, as a digital recorder has. */
    public static RecorderSync create() {
        return new RecorderSync(false);
    }

    /** A copy that does or does not follow a speed that varies, as a tape's does. */
    public RecorderSync wander(boolean wander) {
        return new RecorderSync(wander);
    }

    /** The alignment, or nothing if the two have no sound in common or either is shorter than two seconds. */
    public Optional<Alignment> estimate(Recording reference, Recording input) throws IOException {
        try (MonoCache referenceAudio = new MonoCache();
                MonoCache inputAudio = new MonoCache()) {
            fill(referenceAudio, reference);
            fill(inputAudio, input);
            if ((double) Math.min(referenceAudio.length(), inputAudio.length()) < SHORTEST_SECONDS * MonoCache.RATE) {
                return Optional.empty();
            }
            return new Aligner(referenceAudio, inputAudio, wander).align().map(Alignment::new);
        }
    }

    private static void fill(MonoCache cache, Recording recording) throws IOException {
        try (MonoReader reader = MonoReader.ofMix(new RecordingSource(recording), recording.rate())) {
            cache.fill(reader);
        }
    }
}
