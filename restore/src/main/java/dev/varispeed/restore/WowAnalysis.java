package dev.varispeed.restore;

import java.util.List;

/**
 * An estimate of wow, and the parts that it is the sum of. Immutable.
 *
 * <pre>{@code
 * WowAnalysis analysis = WowEstimator.fromMusic().analyse(recording);
 * analysis.parts().forEach(System.out::println);
 * SpeedCurve repair = analysis.estimate().curve().inverse();
 * }</pre>
 */
public final class WowAnalysis {
    private final WowEstimate estimate;
    private final List<WowPart> parts;

    WowAnalysis(WowEstimate estimate, List<WowPart> parts) {
        this.estimate = estimate;
        this.parts = List.copyOf(parts);
    }

    /**
     * The whole.
     *
     * @return what {@link WowEstimator#estimate} gives
     */
    public WowEstimate estimate() {
        return estimate;
    }

    /**
     * Each part that was found, whether or not it is {@linkplain WowPart#removed removed}.
     *
     * @return an unmodifiable list, in the order of {@link WowKind}; empty if nothing was found
     */
    public List<WowPart> parts() {
        return parts;
    }
}
