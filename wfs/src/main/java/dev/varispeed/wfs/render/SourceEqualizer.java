package dev.varispeed.wfs.render;

import dev.varispeed.wfs.drive.SourceBlend;
import dev.varispeed.wfs.motion.PathSegment;
import dev.varispeed.wfs.motion.SourcePath;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One source's prefilter, which follows its position: sqrt(j omega / c) behind the array, sqrt(-j omega / c) in front of
 * it, and flat on it. The gains are blended by the same shares. With the flat gain equal to the slope's in the middle of
 * its band, the cross terms of the two blends cancel, so a single delay line serves all the driving functions.
 */
public final class SourceEqualizer {
    private final Prefilter prefilter;
    private final @Nullable FocusAllpass allpass;
    private final SourceBlend blend;
    private final double flatGain;
    private final double sampleRate;
    private final int delay;
    private final double[] states;

    // The parts that bypass the all-pass and that go through it, each after the last frames of the block before.
    private final double[] direct;
    private final double[] focused;

    /** Frames until the all-pass has been given only silence for its whole length. */
    private int ringing;

    /** A source that is never focused needs no all-pass, and is then not delayed. */
    public SourceEqualizer(
            Prefilter prefilter,
            @Nullable FocusAllpass allpass,
            SourceBlend blend,
            double flatGain,
            double sampleRate) {
        this.prefilter = prefilter;
        this.allpass = allpass;
        this.blend = blend;
        this.flatGain = flatGain;
        this.sampleRate = sampleRate;
        delay = allpass == null ? 0 : allpass.delay();
        states = allpass == null ? new double[0] : allpass.newStates();
        direct = new double[delay + SourceMixer.BLOCK_FRAMES];
        focused = new double[delay + SourceMixer.BLOCK_FRAMES + 4];
    }

    /**
     * Filters finite samples in place.
     *
     * @param frame the number of the first
     * @param plain whether the source is known to stay behind the array and clear of it meanwhile
     */
    void apply(double[] samples, int frames, long frame, SourcePath path, boolean plain) {
        if (plain && allpass == null) {
            prefilter.apply(samples, frames);
            return;
        }
        System.arraycopy(samples, 0, direct, delay, frames);
        prefilter.apply(samples, frames);
        if (plain) {
            System.arraycopy(samples, 0, direct, delay, frames);
        } else {
            share(samples, frames, frame, path);
            ringing = frames + delay;
        }
        if (allpass != null && (ringing > 0 || isRinging())) {
            if (plain) {
                Arrays.fill(focused, delay, delay + frames, 0);
            }
            allpass.apply(focused, states, samples, frames);
            System.arraycopy(focused, frames, focused, 0, delay);
            ringing = Math.max(0, ringing - frames);
            for (int n = 0; n < frames; n++) {
                samples[n] += direct[n];
            }
        } else {
            System.arraycopy(direct, 0, samples, 0, frames);
        }
        System.arraycopy(direct, frames, direct, 0, delay);
    }

    /** Divides the flat signal, which {@link #direct} holds, and the sloped one between the two parts. */
    private void share(double[] sloped, int frames, long frame, SourcePath path) {
        PathSegment segment = path.segmentAt((double) frame / sampleRate);
        double near = 0;
        double focus = 0;
        for (int n = 0; n < frames; n++) {
            double seconds = (double) (frame + n) / sampleRate;
            boolean turned = seconds >= segment.end();
            if (turned) {
                segment = path.segmentAt(seconds);
            }
            if (n == 0 || turned || segment.topSpeed() > 0) {
                double x = segment.xAt(seconds);
                double y = segment.yAt(seconds);
                near = blend.nearShare(x, y);
                focus = blend.focusShare(x, y);
            }
            double far = (1 - near) * sloped[n];
            direct[delay + n] = near * flatGain * direct[delay + n] + (1 - focus) * far;
            focused[delay + n] = focus * far;
        }
    }

    private boolean isRinging() {
        for (double state : states) {
            if (state != 0) {
                return true;
            }
        }
        return false;
    }
}
