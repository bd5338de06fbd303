package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.wow.model.WowComponent;
import java.util.Locale;

/**
 * One part of a recording's speed error, with its own evidence and its own curve. Immutable.
 *
 * <pre>{@code
 * for (WowPart part : WowEstimator.fromMusic().analyse(recording).parts()) {
 *     System.out.println(part.kind() + " at " + part.rateHz() + " Hz: " + part.rmsCents() + " cents");
 * }
 * }</pre>
 */
public final class WowPart {
    private final WowComponent component;
    private final boolean removed;

    WowPart(WowComponent component, boolean removed) {
        this.component = component;
        this.removed = removed;
    }

    /**
     * What kind of error this is.
     *
     * @return the kind
     */
    public WowKind kind() {
        return WowKind.valueOf(component.kind().name());
    }

    /**
     * How often it repeats.
     *
     * @return the fundamental rate in hertz, or NaN if the part has no period
     */
    public double rateHz() {
        return component.rateHz();
    }

    /**
     * When a bump happens.
     *
     * @return the time of its peak in seconds, or NaN for any other kind
     */
    public double timeSeconds() {
        return kind() == WowKind.BUMP ? component.peakSeconds() : Double.NaN;
    }

    /**
     * Its depth on average.
     *
     * @return the RMS size of its curve in cents: over the whole recording or, for a bump, while it lasts
     */
    public double rmsCents() {
        return component.rmsCents();
    }

    /**
     * Its depth at most.
     *
     * @return the furthest that its curve strays either way, in cents
     */
    public double peakCents() {
        return component.peakCents();
    }

    /**
     * How well it is known.
     *
     * @return from 0 to 1, the share of this part's power that undoing its curve is expected to remove
     */
    public double confidence() {
        return component.confidence();
    }

    /**
     * Whether the estimate's curve holds this part. Drift is left out unless {@link WowEstimator#drift} asks for it.
     *
     * @return true if undoing the estimate's curve removes this part
     */
    public boolean removed() {
        return removed;
    }

    /**
     * This part alone. At any time, the speeds of the removed parts and the estimate's mean speed multiply to the speed
     * of the estimate's curve. Each call builds the curve afresh.
     *
     * @return the damage, whose {@link SpeedCurve#inverse} repairs this part
     */
    public SpeedCurve curve() {
        return component.curve(1);
    }

    /** One line of English, such as {@code flutter at 12.30 Hz: 3.67 cents RMS, confidence 0.98}. */
    @Override
    public String toString() {
        String depth = kind() == WowKind.BUMP
                ? String.format(Locale.ROOT, "%.1f cents at its peak", peakCents())
                : String.format(Locale.ROOT, "%.2f cents RMS", rmsCents());
        return String.format(
                Locale.ROOT, "%s: %s, confidence %.2f%s", name(), depth, confidence(), removed ? "" : ", not removed");
    }

    /**
     * A short name for a list or a legend.
     *
     * @return the kind, with its rate or time, such as {@code rotation at 78.26 rpm} or {@code bump at 12.3 s}
     */
    public String name() {
        return switch (kind()) {
            case ROTATION -> String.format(Locale.ROOT, "rotation at %.2f rpm", 60 * rateHz());
            case PERIODIC -> String.format(Locale.ROOT, "periodic wow at %.3f Hz", rateHz());
            case FLUTTER -> String.format(Locale.ROOT, "flutter at %.2f Hz", rateHz());
            case BUMP -> String.format(Locale.ROOT, "bump at %.1f s", timeSeconds());
            case IRREGULAR -> "irregular wow";
            case DRIFT -> "drift";
        };
    }
}
