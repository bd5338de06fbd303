package dev.varispeed.restore.wow.audio;

import static dev.varispeed.restore.wow.audio.Segment.MARGIN;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads music as overlapping segments. */
public final class SegmentReader {
    /** A segment's own frames: 19 s. Longer ones waste less on margins and hold more in memory. */
    public static final int STEP = 800;

    /** Each segment under analysis holds up to 30 MB, so few are analysed at once. */
    private static final long HEAP_BYTES_PER_SEGMENT = 100 << 20;

    private SegmentReader() {}

    /**
     * Analyses every segment, several at once on the common pool. Each analysis returns the step that stores its
     * result, and these are run in order on the calling thread, so the outcome is the same on any number of cores.
     *
     * @throws InterruptedIOException if the calling thread is interrupted
     */
    public static void readAll(MusicCache music, Guide guide, Function<Segment, Runnable> analysis) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        long atOnce =
                Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_BYTES_PER_SEGMENT));
        for (int from = 0; from < music.frames(); ) {
            List<Supplier<Segment>> batch = new ArrayList<>();
            for (; batch.size() < atOnce && from < music.frames(); from += STEP) {
                batch.add(load(music, guide, from, Math.min(STEP, music.frames() - from)));
            }
            batch.parallelStream().map(Supplier::get).map(analysis).toList().forEach(Runnable::run);
        }
    }

    /** One segment, whose own frames are those given. */
    public static Segment read(MusicCache music, Guide guide, int fromFrame, int frames) throws IOException {
        return load(music, guide, fromFrame, frames).get();
    }

    private static Supplier<Segment> load(MusicCache music, Guide guide, int fromFrame, int frames) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the search for wow was interrupted");
        }
        float[] recorded = music.read(fromFrame - MARGIN, frames + 2 * MARGIN);
        return () -> new Segment(fromFrame - MARGIN, frames, recorded, guide);
    }
}
