package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.align.Aligner;
import java.util.List;

/** How an input lies on a reference's timeline. */
public final class Alignment {
    private final Aligner.Result result;

    Alignment(Aligner.Result result) {
        this.result = result;
    }

    /** Audio that one recording lacks: where it starts in the input, where in the reference, and how long it is. */
    public record Dropout(double inputSeconds, double referenceSeconds, double lengthSeconds) {}

    /**
     * The place in the reference at each time of the input, with the offset and the dropouts as jumps. Its {@link
     * SpeedCurve#inverse} puts the input, or any other track of the same recorder, on the reference's timeline.
     */
    public SpeedCurve curve() {
        return result.timeline().curve();
    }

    /** From 0.3 to 1: the share of the sound in the overlap, weighted by loudness, whose waveforms match. */
    public double confidence() {
        return result.confidence();
    }

    /** The mean clock error in parts per million; positive when the input plays fast. */
    public double speedErrorPpm() {
        return (result.speed() - 1) * 1e6;
    }

    /** The time in the reference at which the input starts; negative if the input started first. */
    public double offsetSeconds() {
        return curve().positionAt(0);
    }

    /** Whether the input's polarity is opposite to the reference's. */
    public boolean inverted() {
        return result.inverted();
    }

    /** The RMS distance of the measured lags from the curve. It is large where a steady speed does not fit. */
    public double residualSeconds() {
        return result.residualSeconds();
    }

    /** The stretches that the input lacks, in order. Undoing the curve leaves silence there. */
    public List<Dropout> dropouts() {
        return jumps(1);
    }

    /** The stretches that the reference lacks. Undoing the curve plays through each at 16 times its speed. */
    public List<Dropout> referenceDropouts() {
        return jumps(-1);
    }

    private List<Dropout> jumps(int sign) {
        return result.timeline().jumps().stream()
                .filter(jump -> sign * jump.lengthSeconds() > 0)
                .map(jump -> new Dropout(jump.inputSeconds(), jump.referenceSeconds(), sign * jump.lengthSeconds()))
                .toList();
    }
}
