package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.pitch.PitchContour;
import java.util.List;

/**
 * The pitch of a voice, and the curve that describes its intonation. Times are seconds of that recording.
 *
 * <pre>{@code
 * PitchEstimate pitch = PitchFlattener.create().estimate(recording);
 * for (PitchEstimate.VoicedStretch stretch : pitch.stretches()) {
 *     System.out.println(stretch.startSeconds() + " s: " + pitch.hertzAt(stretch.startSeconds()) + " Hz");
 * }
 * }</pre>
 */
public final class PitchEstimate {
    private final SpeedCurve curve;
    private final PitchContour contour;

    PitchEstimate(SpeedCurve curve, PitchContour contour) {
        this.curve = curve;
        this.contour = contour;
    }

    /**
     * A run of voiced sound, which is flattened to one pitch.
     *
     * @param startSeconds the time of its first frame
     * @param endSeconds the time of its last frame
     */
    public record VoicedStretch(double startSeconds, double endSeconds) {}

    /** {@return the intonation, whose {@link SpeedCurve#inverse} flattens the voice} */
    public SpeedCurve curve() {
        return curve;
    }

    /** {@return the share of the voiced sound's energy that repeats after one period, or 0 if nothing is voiced} */
    public double confidence() {
        return stretches().isEmpty() ? 0 : contour.periodicity();
    }

    /**
     * Looks up the fundamental in the frame nearest to a time. Frames are about 5 ms apart.
     *
     * @param seconds a time in the recording
     * @return the fundamental in hertz, or zero where the sound is unvoiced or outside the recording
     */
    public double hertzAt(double seconds) {
        long frame = Math.round(seconds / contour.hopSeconds());
        return frame >= 0 && frame < contour.frames() ? contour.hertz((int) frame) : 0;
    }

    /** {@return the voiced stretches, in order} */
    public List<VoicedStretch> stretches() {
        double hop = contour.hopSeconds();
        return contour.stretches().stream()
                .map(stretch -> new VoicedStretch(stretch.from() * hop, (stretch.to() - 1) * hop))
                .toList();
    }
}
