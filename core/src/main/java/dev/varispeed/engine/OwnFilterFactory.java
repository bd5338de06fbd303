package dev.varispeed.engine;

import dev.varispeed.filter.Impulse;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.filter.StretchedImpulse;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.plan.Placement;
import dev.varispeed.plan.StagePlan;
import dev.varispeed.plan.StagePlan.OwnInterpolator;
import dev.varispeed.plan.StagePlan.OwnPolyphase;
import dev.varispeed.time.FixedTrack;
import dev.varispeed.time.Track;

/** Builds the one stage that runs a user's own filter. */
final class OwnFilterFactory {
    private OwnFilterFactory() {}

    static <A> Stage<A> stageOf(StagePlan plan, SampleKernels<A> kernels, PolynomialKernel kernel, Track track) {
        if (plan instanceof OwnPolyphase own) {
            Impulse impulse = own.stretched() ? new StretchedImpulse(kernel, track.maxStep()) : kernel;
            return StageFactory.polyphaseStage(
                    kernels, new PolyphaseTable<>(kernels.arrays(), impulse, own.up(), own.down(), own.wholeTiles()));
        }
        if (plan instanceof OwnInterpolator own) {
            Interpolation<A> interpolation = own.subfilters()
                    ? new FarrowInterpolation<>(kernels, kernel)
                    : new DirectInterpolation<>(kernels, kernel.table(kernels.arrays()), kernel.end());
            return new InterpolatorStage<>(
                    new KernelReader<>(kernels.arrays(), kernel, interpolation, own.stretch(), track.maxStep()),
                    track,
                    Placement.ALONE);
        }
        return new TransposedFarrowStage<>(kernels, kernel, (FixedTrack) track);
    }
}
