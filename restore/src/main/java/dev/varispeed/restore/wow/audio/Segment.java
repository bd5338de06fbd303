package dev.varispeed.restore.wow.audio;

import static dev.varispeed.restore.wow.audio.Frames.FRAME_RATE;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;

/**
 * Some seconds of music with a guide undone. Its frames stay on the recording's own time, and those that belong to no
 * other segment start at {@link #MARGIN}.
 */
public final class Segment {
    /** Frames either side of a segment's own, which give it context. */
    public static final int MARGIN = 80;

    private final int firstFrame;
    private final int ownFrames;
    private final SpeedCurve undone;
    private final float[] samples;
    private final double firstSound;

    Segment(int firstFrame, int ownFrames, float[] recorded, Guide guide) {
        this.firstFrame = firstFrame;
        this.ownFrames = ownFrames;
        undone = guide.curve(firstFrame, frames());
        samples = undone.minSpeed() == 1 && undone.maxSpeed() == 1
                ? recorded
                : Resampler.builder(Frames.MUSIC_RATE, Frames.MUSIC_RATE)
                        .quality(Quality.FAST)
                        .curve(undone.inverse())
                        .build()
                        .processAll(recorded);
        firstSound = placeOf(Math.max(0, -firstFrame));
    }

    /** The place in the recording of its first frame, margin included. */
    public int firstFrame() {
        return firstFrame;
    }

    public int ownFrames() {
        return ownFrames;
    }

    /** Whether one of its frames belongs to no other segment. */
    public boolean owns(int frame) {
        return frame >= MARGIN && frame < MARGIN + ownFrames;
    }

    /** All its frames, margins included. */
    public int frames() {
        return ownFrames + 2 * MARGIN;
    }

    /** The audio, at {@link Frames#MUSIC_RATE}. The array is not copied. */
    public float[] samples() {
        return samples;
    }

    /** Where in the samples a frame, or a fraction of one, lies. */
    public double placeOf(double frame) {
        return undone.positionAt(frame / FRAME_RATE) * Frames.MUSIC_RATE;
    }

    /** The first sample of a frame's window, or -1 if the window reaches outside the recording. */
    public int windowStart(int frame) {
        int start = (int) Math.round(placeOf(frame)) - Frames.WINDOW / 2;
        return start >= firstSound && start + Frames.WINDOW <= samples.length ? start : -1;
    }

    /** The part of a whole recording's curve that this segment covers; zero outside the curve. */
    public double[] cut(double[] curve) {
        return Frames.cut(curve, firstFrame, frames());
    }
}
