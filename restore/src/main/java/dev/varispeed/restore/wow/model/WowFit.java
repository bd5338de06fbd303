package dev.varispeed.restore.wow.model;

import dev.varispeed.restore.signal.Sums;
import dev.varispeed.restore.wow.partials.Frames;

/** A fitted curve of wow. */
public final class WowFit {
    private final double[] cents;
    private final double rotationHz;
    private final double confidence;

    public WowFit(double[] cents, double rotationHz, double confidence) {
        this.cents = cents;
        this.rotationHz = rotationHz;
        this.confidence = confidence;
    }

    public static WowFit none() {
        return new WowFit(new double[0], Double.NaN, 0);
    }

    /** This and some free wow, with the confidence of each counted by its power. */
    public WowFit plus(double[] free, double freeConfidence) {
        double power = Sums.dot(cents, cents, 0);
        double freePower = Sums.dot(free, free, 0);
        return new WowFit(
                Frames.sum(cents, free),
                rotationHz,
                (power * confidence + freePower * freeConfidence) / (power + freePower + Double.MIN_NORMAL));
    }

    /** One value a frame. The array is not copied. */
    public double[] cents() {
        return cents;
    }

    /** Turns a second of the rotation in it, or NaN. */
    public double rotationHz() {
        return rotationHz;
    }

    /** The share of the wow's power that it is expected to explain. */
    public double confidence() {
        return confidence;
    }
}
