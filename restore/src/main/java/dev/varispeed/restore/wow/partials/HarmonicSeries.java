package dev.varispeed.restore.wow.partials;

/**
 * A trial series of harmonics, which is offered a frame's peaks in rising order. Each member is predicted from the one
 * before, which follows the stretched partials of a stiff string.
 */
final class HarmonicSeries {
    /** A prediction moves by this share of each miss. More would let one stray peak lead the series off. */
    private static final double FOLLOWING = 0.6;

    private final double fundamental;
    private final double chancePerHz;
    private final double widestHz;
    private double spacing;
    private double perSpacing;
    private double lastHz;
    private double harmonic;
    private double score;

    HarmonicSeries(double fundamental) {
        this.fundamental = fundamental;
        chancePerHz = 3 / fundamental;
        widestHz = 0.12 * fundamental;
        spacing = fundamental;
        perSpacing = 1 / fundamental;
    }

    double fundamental() {
        return fundamental;
    }

    /** The salience of its members, less what chance would give. */
    double score() {
        return score;
    }

    /** Takes a peak in if it lies on the series, and says whether it did. */
    boolean offer(double hertz, double salience) {
        double steps = Math.rint((hertz - lastHz) * perSpacing);
        double miss = hertz - lastHz - steps * spacing;
        double wanted = 1.5 + 0.003 * hertz;
        double tolerance = wanted < widestHz ? wanted : widestHz;
        score -= salience * tolerance * chancePerHz;
        if (Math.abs(miss) > tolerance || steps < 1) {
            return false;
        }
        score += salience;
        harmonic += steps;
        lastHz += steps * spacing + FOLLOWING * miss;
        spacing = lastHz / harmonic;
        perSpacing = harmonic / lastHz;
        return true;
    }
}
