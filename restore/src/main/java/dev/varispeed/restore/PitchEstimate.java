package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.pitch.Contour;
import java.util.List;

/** The pitch of a voice, and the curve that describes its intonation. Times are seconds of that recording. */
public final class PitchEstimate {
    private final SpeedCurve curve;
    private final Contour contour;

    PitchEstimate(SpeedCurve curve, Contour contour) {
        this.curve = curve;
        this.contour = contour;
    }

    /** A run of voiced sound, which is flattened to one pitch. */
    public record VoicedStretch(double startSeconds, double endSeconds) {}

    /** The intonation; its {@link SpeedCurve#inverse} flattens the voice. */
    public SpeedCurve curve() {
        return curve;
    }

    /** From 0 to 1: the share of the voiced sound's energy that repeats after one period; 0 if nothing is voiced. */
    public double confidence() {
        return stretches().isEmpty() ? 0 : contour.periodicity();
    }

    /** The fundamental in the frame nearest to a time, or zero where there is none. Frames are about 5 ms apart. */
    public double hertzAt(double seconds) {
        long frame = Math.round(seconds / contour.hopSeconds());
        return frame >= 0 && frame < contour.frames() ? contour.hertz((int) frame) : 0;
    }

    /** The voiced stretches, in order. */
    public List<VoicedStretch> stretches() {
        double hop = contour.hopSeconds();
        return contour.stretches().stream()
                .map(stretch -> new VoicedStretch(stretch.from() * hop, (stretch.to() - 1) * hop))
                .toList();
    }
}
