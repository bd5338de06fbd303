package dev.varispeed.wfs.render;

import dev.varispeed.VariableDelay;
import dev.varispeed.wfs.drive.DrivingFunction;
import dev.varispeed.wfs.drive.SourceBlend;
import dev.varispeed.wfs.motion.PathSegment;
import dev.varispeed.wfs.motion.SourcePath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One source: its prefilter and delay line, which run once, and its feeds to all the loudspeakers. */
public final class SourceRenderer {
    private final double gain;
    private final @Nullable SourceEqualizer equalizer;
    private final VariableDelay line;
    private final SourcePath path;
    private final SourceBlend blend;
    private final BusTiming timing;
    private final FeedGroup[] groups;

    /** The last frame of the signal at which the source may have been focused or near the array. */
    private long lastBlended;

    /** The feeds of one driving function. They rest while the source is where that function is silent. */
    private final class FeedGroup {
        final DrivingFunction driving;
        final DelayGainFit fit;
        final LoudspeakerFeed[] feeds;
        long lastSounding;
        boolean resting;

        FeedGroup(DrivingFunction driving) {
            this.driving = driving;
            fit = new DelayGainFit(driving, path, timing);
            feeds = new LoudspeakerFeed[driving.array().size()];
            for (int speaker = 0; speaker < feeds.length; speaker++) {
                feeds[speaker] = new LoudspeakerFeed(speaker, line.newReader());
            }
            startAt(timing.startSeconds());
        }

        void startAt(double seconds) {
            for (LoudspeakerFeed feed : feeds) {
                feed.startAt(fit, seconds);
            }
        }
    }

    public SourceRenderer(
            double gain,
            @Nullable SourceEqualizer equalizer,
            VariableDelay line,
            SourcePath path,
            SourceBlend blend,
            List<DrivingFunction> drivings,
            BusTiming timing) {
        this.gain = gain;
        this.equalizer = equalizer;
        this.line = line;
        this.path = path;
        this.blend = blend;
        this.timing = timing;
        groups = drivings.stream().map(FeedGroup::new).toArray(FeedGroup[]::new);
    }

    boolean oversampled() {
        return timing.oversampling() > 1;
    }

    /** Takes the next frames of the signal, overwriting them, and returns how many were not finite. */
    int write(double[] samples, int frames) {
        int nonFinite = 0;
        for (int n = 0; n < frames; n++) {
            if (Math.abs(samples[n]) <= Float.MAX_VALUE) {
                samples[n] *= gain;
            } else {
                samples[n] = 0;
                nonFinite++;
            }
        }
        long frame = line.framesWritten();
        path.advanceTo((double) (frame + frames) / timing.sampleRate());
        boolean plain = lookAhead(frame, frames);
        if (equalizer != null) {
            equalizer.apply(samples, frames, frame, path, plain);
        }
        line.write(samples, 0, frames);
        return nonFinite;
    }

    /** Wakes and rests the feeds for a block, and returns whether the source stays behind the array and clear of it. */
    private boolean lookAhead(long frame, int frames) {
        double seconds = (double) frame / timing.sampleRate();
        PathSegment segment = path.segmentAt(seconds);
        double x = segment.xAt(seconds);
        double y = segment.yAt(seconds);
        double radius = path.topSpeed() * frames / timing.sampleRate();
        long end = frame + frames;
        boolean plain = !blend.mayBeFocused(x, y, radius) && !blend.mayBeNear(x, y, radius);
        lastBlended = plain ? lastBlended : end;
        blend.setPlain(path.isLive() && end - lastBlended > timing.memoryFrames());
        for (FeedGroup group : groups) {
            if (group.driving.maySound(x, y, radius)) {
                if (group.resting) {
                    group.startAt(seconds);
                }
                group.lastSounding = end;
            }
            group.resting = end - group.lastSounding > timing.memoryFrames();
        }
        return plain;
    }

    /** Adds to the loudspeakers from {@code first} up to {@code end}. */
    void mix(Bus bus, int first, int end, long start, int frames) {
        for (FeedGroup group : groups) {
            for (int speaker = first; speaker < end && !group.resting; speaker++) {
                group.feeds[speaker].mix(group.fit, bus, start, frames);
            }
        }
    }
}
