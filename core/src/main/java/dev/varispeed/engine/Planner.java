package dev.varispeed.engine;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.kernel.StockhamFft;
import dev.varispeed.time.FixedTrack;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Ratio;
import dev.varispeed.time.Track;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks the stages for a job. Between the usual rates one sharp filter does it all. Otherwise that filter leaves the signal
 * at least twice oversampled, so that a short kernel can read it anywhere. Where the cutoff must follow the speed, that
 * kernel runs above the output rate and a second sharp filter lowers the rate again.
 */
final class Planner<A> {
    /** A polyphase table with more phases or coefficients than these falls out of cache. */
    private static final int MAX_PHASES = 1024;

    private static final int MAX_COEFFICIENTS = 1 << 17;

    /** Waiting for a whole tile of a longer period would add too much latency. */
    private static final int MAX_TILE_INPUTS = 640;

    /** One fixed cutoff serves a range of speeds as long as this share of the transition band is left. */
    private static final double MIN_TRANSITION_SHARE = 0.5;

    /** A ratio with larger terms, or further from 1, would make the transforms too long for the cache. */
    private static final int MAX_FFT_TERM = 640;

    private static final int MAX_FFT_RATIO = 8;

    /** A gliding tone is wider than a steady one, so the last filter's stopband starts this much of a transition early. */
    private static final double GLIDE_MARGIN = 0.06;

    /** Samples that a curve can jump back over, all channels together. */
    private static final int MAX_REWIND_SAMPLES = 1 << 25;

    private final SampleKernels<A> kernels;
    private final Job job;
    private final Track track;
    private final Stages<A> make;
    private final List<Stage<A>> stages = new ArrayList<>();
    private @Nullable InterpolatorStage<A> tracking;

    // The sharp filter's edges in cycles per sample, and that rate as a power of two times the input's.
    private double pass;
    private double stop;
    private int exponent;

    private Planner(SampleKernels<A> kernels, Job job) {
        this.kernels = kernels;
        this.job = job;
        track = job.track();
        make = new Stages<>(kernels, job.attenuationDb());
    }

    /** Whether the samples pass untouched. */
    static boolean copies(Job job) {
        return job.ownKernel() == null
                && job.track() instanceof FixedTrack fixed
                && fixed.step().isOne();
    }

    static <A> StageChain<A> plan(SampleKernels<A> kernels, Job job) {
        if (job.track().longestRewind() * job.channels() > MAX_REWIND_SAMPLES) {
            throw new IllegalArgumentException(
                    "the curve jumps back over " + (long) job.track().longestRewind() + " frames, and at most "
                            + MAX_REWIND_SAMPLES / job.channels() + " are kept");
        }
        Planner<A> planner = new Planner<>(kernels, job);
        PolynomialKernel ownKernel = job.ownKernel();
        if (ownKernel != null) {
            planner.useOwnKernel(ownKernel);
        } else if (!copies(job)) {
            planner.keepPromise();
        }
        return new StageChain<>(
                kernels, job.channels(), planner.stages, job.track() instanceof LiveTrack ? planner.tracking : null);
    }

    private void useOwnKernel(PolynomialKernel kernel) {
        Stretch stretch = job.stretch() && track.maxStep() > 1 ? Stretch.FULL : Stretch.NONE;
        tracking = new InterpolatorStage<>(
                kernels, kernel, InterpolatorStage.tableOf(kernels, kernel), track, stretch, new InterpolatorStage.Place(0, 1, 0));
        stages.add(tracking);
    }

    private void keepPromise() {
        double widest = 0.5 / Math.max(1, track.minStep());
        pass = job.passband() * widest;
        stop = 0.5 / Math.max(1, track.maxStep());
        boolean follows = stop - pass < MIN_TRANSITION_SHARE * (widest - pass);
        if (follows) {
            stop = widest;
        }
        while (stop <= 0.125 && !oneFftConverts()) {
            stages.add(make.thinner(stop, 1, 2));
            pass *= 2;
            stop *= 2;
            exponent--;
        }
        if (track instanceof FixedTrack fixed) {
            convert(fixed.step());
            return;
        }
        oversample();
        if (follows) {
            followSpeed();
        } else {
            track(Stretch.NONE, 1);
        }
    }

    /** Reads just densely enough that nothing folds into the output's band, then filters down to that band. */
    private void followSpeed() {
        double topFrequency = stop * Math.scalb(track.maxStep(), exponent);
        boolean direct = job.lowLatency() || track instanceof LiveTrack;
        Ratio density =
                direct || topFrequency > 1 ? Ratio.of(2, 1) : topFrequency > 0.75 ? Ratio.of(3, 2) : Ratio.of(5, 4);
        int down = density.numerator().intValue();
        int up = density.denominator().intValue();
        track(topFrequency > Stretch.SAFE_STEP / 2 ? Stretch.LATE : Stretch.NONE, (double) down / up);
        double nyquist = 0.5 * up / down;
        double stopEdge = 1 - GLIDE_MARGIN * (1 - job.passband());
        stages.add(sharp(job.passband() * nyquist, stopEdge * nyquist, up, down, direct));
    }

    private void convert(Ratio step) {
        Ratio left = step.scaled(exponent);
        if (oneFftConverts() || left.scaled(-1).isOne()) {
            stages.add(sharp(
                    pass, stop, left.denominator().intValue(), left.numerator().intValue(), job.lowLatency()));
            return;
        }
        if (job.lowLatency() && !job.minimumPhase() && isSmall(left)) {
            int up = left.denominator().intValue();
            int down = left.numerator().intValue();
            if (PolyphaseTable.sizeOf(make.sharpFilter(pass, stop), up, down, kernels.bandWidth()) <= MAX_COEFFICIENTS) {
                stages.add(make.sharpDirect(pass, stop, up, down, false));
                return;
            }
        }
        oversample();
        left = step.scaled(exponent);
        if (!isSmall(left)) {
            track(Stretch.NONE, 1);
        } else if (!left.isOne()) {
            int down = left.numerator().intValue();
            boolean wholeTiles = !job.lowLatency() && down <= MAX_TILE_INPUTS;
            stages.add(make.shortRational(pass, stop, left.denominator().intValue(), down, wholeTiles));
        }
    }

    /** Whether what is left of the job is a ratio of two sizes of transform. */
    private boolean oneFftConverts() {
        if (job.lowLatency()
                || !(track instanceof FixedTrack fixed)
                || !isSmall(fixed.step().scaled(exponent))) {
            return false;
        }
        int up = fixed.step().scaled(exponent).denominator().intValue();
        int down = fixed.step().scaled(exponent).numerator().intValue();
        return Math.max(up, down) <= Math.min(MAX_FFT_TERM, MAX_FFT_RATIO * Math.min(up, down))
                && StockhamFft.isSmooth(up * down);
    }

    private static boolean isSmall(Ratio step) {
        return step.fitsIn(20) && step.denominator().intValue() <= MAX_PHASES;
    }

    private void oversample() {
        int up = stop > 0.25 ? 2 : 1;
        stages.add(sharp(pass, stop, up, 1, job.lowLatency()));
        pass /= up;
        stop /= up;
        exponent += up - 1;
    }

    private Stage<A> sharp(double passEdge, double stopEdge, int up, int down, boolean direct) {
        return direct
                ? make.sharpDirect(passEdge, stopEdge, up, down, job.minimumPhase())
                : make.sharpByFft(passEdge, stopEdge, up, down);
    }

    private void track(Stretch stretch, double density) {
        // Twice the sharp filter's reach also covers what the short halvers before it ring.
        int ringing = 2 * (int) make.sharpFilter(pass, stop).end();
        tracking = make.shortTracking(pass, stop, track, stretch, new InterpolatorStage.Place(exponent, density, ringing));
        stages.add(tracking);
    }
}
