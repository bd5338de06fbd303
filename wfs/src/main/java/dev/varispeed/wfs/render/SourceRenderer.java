package dev.varispeed.wfs.render;

import dev.varispeed.VariableDelay;
import dev.varispeed.wfs.drive.DrivingFunction;
import dev.varispeed.wfs.motion.SourcePath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One source: its prefilter and delay line, which run once, and its feeds to all the loudspeakers. */
public final class SourceRenderer {
    private final double gain;
    private final @Nullable Prefilter prefilter;
    private final VariableDelay line;
    private final SourcePath path;
    private final BusTiming timing;

    /** By driving function. A source that crosses the array has two. */
    private final DelayGainFit[] pieces;

    private final LoudspeakerFeed[][] feeds;

    public SourceRenderer(
            double gain,
            @Nullable Prefilter prefilter,
            VariableDelay line,
            SourcePath path,
            List<DrivingFunction> drivings,
            int speakers,
            BusTiming timing) {
        this.gain = gain;
        this.prefilter = prefilter;
        this.line = line;
        this.path = path;
        this.timing = timing;
        pieces = new DelayGainFit[drivings.size()];
        feeds = new LoudspeakerFeed[pieces.length][speakers];
        for (int part = 0; part < pieces.length; part++) {
            pieces[part] = new DelayGainFit(drivings.get(part), path, timing);
            for (int speaker = 0; speaker < speakers; speaker++) {
                feeds[part][speaker] = new LoudspeakerFeed(speaker, line, pieces[part], timing.startSeconds());
            }
        }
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
        if (prefilter != null) {
            prefilter.apply(samples, frames);
        }
        line.write(samples, 0, frames);
        path.advanceTo((double) line.framesWritten() / timing.sampleRate());
        return nonFinite;
    }

    void mix(Bus bus, long start, int frames) {
        for (int part = 0; part < pieces.length; part++) {
            for (LoudspeakerFeed feed : feeds[part]) {
                feed.mix(pieces[part], bus, start, frames);
            }
        }
    }
}
