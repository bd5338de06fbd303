package dev.varispeed.plan;

import dev.varispeed.kernel.MixedRadixFft;
import dev.varispeed.plan.FilterSpec.Kind;
import dev.varispeed.plan.StagePlan.FftFilter;
import dev.varispeed.plan.StagePlan.Fir;
import dev.varispeed.plan.StagePlan.Interpolator;
import dev.varispeed.plan.StagePlan.Mipmap;
import dev.varispeed.plan.StagePlan.Polyphase;
import dev.varispeed.time.FixedTrack;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Ratio;
import dev.varispeed.time.Track;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks the stages for a job, from the job alone. Between the usual rates one sharp filter does it all. Otherwise that
 * filter leaves the signal at least twice oversampled, so that a short kernel can read it anywhere. Where the cutoff must
 * follow the speed, that kernel runs above the output rate and a second sharp filter lowers the rate again.
 */
public final class Planner {
    /** Below this share of the transition band, a fixed filter would be too long, so the cutoff follows the speed instead. */
    private static final double MIN_TRANSITION_SHARE = 0.5;

    /** A ratio with larger terms, or further from 1, would make the transforms too long for the cache. */
    private static final int MAX_FFT_TERM = 640;

    private static final int MAX_FFT_RATIO = 8;

    /** The rows of a polyphase table that cost as much as the transforms do for one input or output sample, as measured. */
    private static final double FFT_COST_IN_ROWS = 48;

    /** A gliding tone is wider than a steady one, so the last filter's stopband starts this much of a transition early. */
    private static final double GLIDE_MARGIN = 0.06;

    /** A signal with nothing above this frequency, in cycles per sample, is twice oversampled. */
    private static final double OVERSAMPLED_EDGE = 0.25;

    /**
     * A point in a chain.
     *
     * @param band the band to keep, at the rate there
     * @param exponent that rate is two to this power times the input's
     */
    private record Signal(Band band, int exponent) {
        Signal halved() {
            return new Signal(band.atRateTimes(0.5), exponent - 1);
        }

        /** The factor, 1 or 2, that leaves the signal twice oversampled. */
        int oversampling() {
            return band.stopEdge() > OVERSAMPLED_EDGE ? 2 : 1;
        }

        Signal oversampled() {
            return new Signal(band.atRateTimes(oversampling()), exponent + oversampling() - 1);
        }
    }

    private Planner() {}

    public static Plan plan(Job job) {
        if (job.ownKernel() != null) {
            return new Plan(List.of(OwnFilterPlanner.plan(job, job.ownKernel())));
        }
        boolean copies = job.track() instanceof FixedTrack fixed && fixed.step().isOne();
        return new Plan(copies ? List.of() : planForQuality(job));
    }

    private static List<StagePlan> planForQuality(Job job) {
        Track track = job.track();
        double widest = 0.5 / Math.max(1, track.minStep());
        Band slowest = new Band(job.passband() * widest, widest);
        Band everySpeed = new Band(slowest.passEdge(), 0.5 / Math.max(1, track.maxStep()));
        boolean follows = everySpeed.transitionWidth() < MIN_TRANSITION_SHARE * slowest.transitionWidth();
        List<StagePlan> stages = new ArrayList<>();
        Signal signal = new Signal(follows ? slowest : everySpeed, 0);
        while (signal.band().stopEdge() <= OVERSAMPLED_EDGE / 2 && !oneFftConverts(job, signal)) {
            stages.add(decimator(job, signal.band().stopEdge()));
            signal = signal.halved();
        }
        if (track instanceof FixedTrack fixed) {
            stages.addAll(convert(job, signal, fixed.step()));
        } else if (follows) {
            stages.addAll(followSpeed(job, signal));
        } else {
            stages.add(oversampler(job, signal));
            stages.add(interpolator(job, signal.oversampled(), Stretch.NONE, 1));
        }
        return stages;
    }

    /** Halves the rate, keeping only a low band clean; later stages remove the rest. */
    private static Fir decimator(Job job, double cleanEdge) {
        return new Fir(filter(job, Kind.GENTLE, new Band(cleanEdge, 0.5 - cleanEdge)), 1, 2);
    }

    /** Reads just densely enough that nothing folds into the output's band, then filters down to that band. */
    private static List<StagePlan> followSpeed(Job job, Signal signal) {
        double topFrequency = signal.band().stopEdge() * Math.scalb(job.track().maxStep(), signal.exponent());
        boolean direct = job.lowLatency() || job.track() instanceof LiveTrack;
        Ratio density =
                direct || topFrequency > 1 ? Ratio.of(2, 1) : topFrequency > 0.75 ? Ratio.of(3, 2) : Ratio.of(5, 4);
        int down = density.numerator().intValue();
        int up = density.denominator().intValue();
        double nyquist = 0.5 * up / down;
        Band output = new Band(job.passband() * nyquist, (1 - GLIDE_MARGIN * (1 - job.passband())) * nyquist);
        StagePlan last = sharp(job, output, up, down, direct);
        boolean folds = topFrequency > Stretch.SAFE_STEP / 2;
        // A mipmap's levels must share one phase response, so minimum phase stretches its kernel instead.
        if (folds && !job.minimumPhase()) {
            return List.of(mipmap(job, signal), last);
        }
        Stretch stretch = folds ? Stretch.LATE : Stretch.NONE;
        return List.of(
                oversampler(job, signal), interpolator(job, signal.oversampled(), stretch, (double) down / up), last);
    }

    private static StagePlan mipmap(Job job, Signal signal) {
        double density = 2;
        double maxStep = Math.scalb(job.track().maxStep(), signal.exponent()) / density;
        int levels = 1;
        while (maxStep > Math.scalb(Mipmap.MAX_STEP, levels - 1)) {
            levels++;
        }
        FilterSpec first = filter(job, Kind.SHARP, signal.band());
        Band level = new Band(job.passband() * OVERSAMPLED_EDGE / Mipmap.FADE_START, OVERSAMPLED_EDGE);
        return new Mipmap(
                new Fir(first, signal.oversampling(), 1),
                decimator(job, OVERSAMPLED_EDGE / 2),
                new Fir(filter(job, Kind.SHARP, level), 1, 1),
                levels,
                filter(job, Kind.SHORT, new Band(job.passband() * OVERSAMPLED_EDGE, OVERSAMPLED_EDGE)),
                new Placement(signal.exponent(), density, first.reach()));
    }

    private static List<StagePlan> convert(Job job, Signal signal, Ratio step) {
        Ratio left = step.scaled(signal.exponent());
        if (PolyphaseLimits.isSmall(left)) {
            int up = left.denominator().intValue();
            int down = left.numerator().intValue();
            int taps = 2 * filter(job, Kind.SHARP, signal.band()).reach();
            if (!job.lowLatency() && isQuickerDirectly(job, taps, up, down)) {
                return List.of(new Polyphase(filter(job, Kind.SOLE, signal.band()), up, down, true));
            }
            boolean oneTable = job.lowLatency() && !job.minimumPhase() && PolyphaseLimits.tableFits(taps, up, down);
            if (oneTable || oneFftConverts(job, signal) || (up == 1 && down == 2)) {
                return List.of(sharp(job, signal.band(), up, down, job.lowLatency()));
            }
        }
        Signal oversampled = signal.oversampled();
        left = step.scaled(oversampled.exponent());
        if (left.isOne()) {
            return List.of(oversampler(job, signal));
        }
        if (!PolyphaseLimits.isSmall(left)) {
            return List.of(oversampler(job, signal), interpolator(job, oversampled, Stretch.NONE, 1));
        }
        int down = left.numerator().intValue();
        FilterSpec kernel = filter(job, Kind.SHORT, oversampled.band());
        boolean wholeTiles = PolyphaseLimits.waitsForTiles(job, down);
        return List.of(
                oversampler(job, signal),
                new Polyphase(kernel, left.denominator().intValue(), down, wholeTiles));
    }

    /** Whether a filter is so short that a polyphase table beats the transforms, and the chains of two stages. */
    private static boolean isQuickerDirectly(Job job, int taps, int up, int down) {
        double step = (double) down / up;
        return PolyphaseLimits.waitsForTiles(job, down)
                && PolyphaseLimits.rowsFor(taps, step) <= FFT_COST_IN_ROWS * (1 + step);
    }

    /** Whether what is left of the job is a ratio of two sizes of transform. */
    private static boolean oneFftConverts(Job job, Signal signal) {
        if (job.lowLatency() || !(job.track() instanceof FixedTrack fixed)) {
            return false;
        }
        Ratio left = fixed.step().scaled(signal.exponent());
        int up = left.denominator().intValue();
        int down = left.numerator().intValue();
        return PolyphaseLimits.isSmall(left)
                && Math.max(up, down) <= Math.min(MAX_FFT_TERM, MAX_FFT_RATIO * Math.min(up, down))
                && MixedRadixFft.isSmooth(up * down);
    }

    private static StagePlan oversampler(Job job, Signal signal) {
        return sharp(job, signal.band(), signal.oversampling(), 1, job.lowLatency());
    }

    private static StagePlan sharp(Job job, Band band, int up, int down, boolean direct) {
        FilterSpec filter = filter(job, job.minimumPhase() ? Kind.MINIMUM_PHASE : Kind.SHARP, band);
        if (!direct) {
            return new FftFilter(filter, up, down);
        }
        return up * down <= 2 ? new Fir(filter, up, down) : new Polyphase(filter, up, down, false);
    }

    private static StagePlan interpolator(Job job, Signal signal, Stretch stretch, double density) {
        // Twice the sharp filter's reach also covers what the decimators before it ring.
        int ringing = 2 * filter(job, Kind.SHARP, signal.band()).reach();
        // A short kernel leaves gaps in its stopband, which stretching would move onto the signal.
        FilterSpec kernel = stretch == Stretch.NONE
                ? filter(job, Kind.SHORT, signal.band())
                : filter(job, Kind.GENTLE, new Band(OVERSAMPLED_EDGE, 1 - OVERSAMPLED_EDGE));
        return new Interpolator(kernel, stretch, new Placement(signal.exponent(), density, ringing));
    }

    private static FilterSpec filter(Job job, Kind kind, Band band) {
        return new FilterSpec(kind, band, job.attenuationDb());
    }
}
