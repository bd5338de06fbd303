package dev.varispeed.io.pipeline;

import java.io.IOException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a resampled album into its tracks again, each at the first output frame that reads it. As a source it ends with
 * the present track.
 */
public final class TrackCutter implements BlockSource {
    /**
     * Where the reading of a track stopped.
     *
     * @param albumFrame in input frames from the album's start
     * @param failure null if the track was read to its end; after one that was not, the album ends
     */
    public record TrackEnd(long albumFrame, @Nullable IOException failure) {}

    private final BlockSource album;
    private final IntFunction<@Nullable TrackEnd> ends;
    private final RateChange change;
    private final SampleBlock pending;
    private int track;
    private long firstInputFrame;
    private long outputFrame;
    private long endFrame = Long.MAX_VALUE;

    /**
     * Starts at the first track.
     *
     * @param ends null for a track until the reading has passed its end, which it has before any later output exists
     * @param pending the block that the album fills
     */
    public TrackCutter(
            BlockSource album, IntFunction<@Nullable TrackEnd> ends, RateChange change, SampleBlock pending) {
        this.album = album;
        this.ends = ends;
        this.change = change;
        this.pending = pending;
    }

    /** The present track, from 0. */
    public int track() {
        return track;
    }

    /** What the present track will become if it has so many frames; ask before reading it. */
    public long outputLength(long inputFrames) {
        return change.outputLength(firstInputFrame + inputFrames) - outputFrame;
    }

    @Override
    public void fill(SampleBlock block) throws IOException {
        TrackEnd end = refill();
        if (end != null && end.failure() != null) {
            throw end.failure();
        }
        block.takeFrom(pending, endFrame - outputFrame);
        outputFrame += block.remaining();
    }

    /** Has frames pending, unless the album is over, and returns the track's end if the reading has reached it. */
    private @Nullable TrackEnd refill() throws IOException {
        if (pending.remaining() == 0) {
            album.fill(pending);
        }
        TrackEnd end = ends.apply(track);
        if (end != null && endFrame == Long.MAX_VALUE) {
            endFrame = change.outputLength(end.albumFrame());
        }
        return end;
    }

    /** Drops what is left of this track, as after a failed write. False if it could not be read. */
    public boolean nextTrack() throws IOException {
        for (TrackEnd end = refill(); ; end = refill()) {
            if (end != null && (end.failure() != null || outputFrame >= endFrame || pending.remaining() == 0)) {
                track++;
                firstInputFrame = end.albumFrame();
                endFrame = Long.MAX_VALUE;
                return end.failure() == null;
            }
            outputFrame += pending.skip(endFrame - outputFrame);
        }
    }

    @Override
    public void close() {
        // The next track goes on from here.
    }
}
