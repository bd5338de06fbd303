package dev.varispeed.plan;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.plan.StagePlan.OwnInterpolator;
import dev.varispeed.plan.StagePlan.OwnPolyphase;
import dev.varispeed.plan.StagePlan.TransposedFarrow;
import dev.varispeed.time.FixedTrack;

/** Picks the cheapest structure for a user's own kernel. All of them compute the same sums. */
final class OwnFilterPlanner {
    /** A fixed FIR does about this many multiplications in the time that changing weights take for one. */
    private static final double FIR_ADVANTAGE = 3;

    /** With fewer taps, the work of Horner's rule on the subfilters' outputs outweighs that. */
    private static final int MIN_SUBFILTER_TAPS = 12;

    // More subfilters than these, or more coefficients in them, would fall out of cache.
    private static final int MAX_SUBFILTERS = 64;
    private static final int MAX_COEFFICIENTS = 1 << 16;

    private OwnFilterPlanner() {}

    static StagePlan plan(Job job, PolynomialKernel kernel) {
        double step = job.track().maxStep();
        boolean stretched = job.stretch() && step > 1;
        int subfilters = kernel.segmentsPerSample() * kernel.terms();
        boolean subfiltersFit = subfilters <= MAX_SUBFILTERS && (long) subfilters * kernel.taps() <= MAX_COEFFICIENTS;
        if (job.track() instanceof FixedTrack fixed) {
            if (PolyphaseLimits.isSmall(fixed.step())) {
                int up = fixed.step().denominator().intValue();
                int down = fixed.step().numerator().intValue();
                double taps = kernel.taps() * (stretched ? step : 1);
                // A table has rows for the samples that an unstretched kernel skips, too.
                if (PolyphaseLimits.tableFits(taps, up, down) && step <= taps) {
                    return new OwnPolyphase(up, down, stretched, PolyphaseLimits.waitsForTiles(job, down));
                }
            }
            if (stretched && subfiltersFit) {
                return new TransposedFarrow();
            }
        }
        double firRuns = kernel.segmentsPerSample() * (stretched ? 1 : step);
        return new OwnInterpolator(
                subfiltersFit && kernel.taps() >= MIN_SUBFILTER_TAPS && firRuns < FIR_ADVANTAGE,
                stretched ? Stretch.FULL : Stretch.NONE);
    }
}
