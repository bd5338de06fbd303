package dev.varispeed;

import dev.varispeed.engine.Engine;
import dev.varispeed.filter.FloatPrecision;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.plan.Job;
import dev.varispeed.time.CurveTrack;
import dev.varispeed.time.FixedTrack;
import dev.varispeed.time.LiveTrack;
import dev.varispeed.time.Ratio;
import dev.varispeed.time.Track;
import org.jspecify.annotations.Nullable;

/**
 * What a builder was told, from which any number of engines can be made.
 *
 * @param curve null for a live speed between {@code minSpeed} and {@code maxSpeed}
 */
record Recipe(
        double inputRate,
        double outputRate,
        int channels,
        Quality quality,
        @Nullable Filter filter,
        boolean stretch,
        Phase phase,
        @Nullable SpeedCurve curve,
        double minSpeed,
        double maxSpeed,
        boolean lowLatency,
        boolean vectorized) {

    static final int MAX_RATIO = 4096;

    /** Too small an offset for any quality to show. */
    private static final double STEADY_TOLERANCE_SECONDS = 1e-15;

    /** Keeps a filter's table under 16 MB, with each phase padded to the widest vector. */
    private static final long MAX_FILTER_COEFFICIENTS = 1 << 20;

    /** Samples that a curve can jump back over, all channels together. */
    private static final int MAX_REWIND_SAMPLES = 1 << 25;

    Engine<?> newEngine() {
        Track track = track();
        double slack = 1 + 1e-12;
        if (track.maxStep() > MAX_RATIO * slack) {
            throw new IllegalArgumentException("speed " + maxSpeed + " from " + inputRate + " to " + outputRate
                    + " Hz reads more than " + MAX_RATIO + " input frames for each output frame");
        }
        if (filter != null && phase == Phase.MINIMUM) {
            throw new IllegalArgumentException(
                    "a filter of your own has its own phase, so minimum phase does not apply");
        }
        if (track.longestRewind() * channels > MAX_REWIND_SAMPLES) {
            throw new IllegalArgumentException("the curve jumps back over " + (long) track.longestRewind()
                    + " frames, and at most " + MAX_REWIND_SAMPLES / channels + " are kept");
        }
        boolean minimumPhase = phase == Phase.MINIMUM;
        PolynomialKernel ownKernel = filter == null ? null : kernelOf(filter);
        Job job = new Job(
                track,
                channels,
                quality.passband(),
                quality.attenuationDb(),
                ownKernel,
                stretch,
                minimumPhase,
                lowLatency || minimumPhase);
        boolean needsDoubles =
                ownKernel == null ? quality.needsDoubles() : !FloatPrecision.suffices(ownKernel, track.maxStep());
        return Engine.create(job, needsDoubles, vectorized);
    }

    /** The same chain on a short stream of its own: few channels, and a curve's range without its jumps. */
    Recipe forWarmUp() {
        SpeedCurve sweep = curve;
        if (curve != null && !isConstant(curve)) {
            double seconds = 4096 / outputRate;
            double[] speeds = {curve.rowSpeed(0), curve.rowSpeed(0), curve.rowSpeed(0), curve.rowSpeed(0)};
            for (int row = 0; row < curve.rowCount(); row++) {
                speeds[1] = Math.min(speeds[1], curve.rowSpeed(row));
                speeds[2] = Math.max(speeds[2], curve.rowSpeed(row));
            }
            double[] positions = {seconds / 3, Double.NaN, Double.NaN, Double.NaN};
            sweep = SpeedCurve.of(new double[] {0, seconds / 64, seconds, 2 * seconds}, speeds, positions);
            sweep = curve.isInverse() ? sweep.inverse() : sweep;
        }
        return new Recipe(
                inputRate,
                outputRate,
                Math.min(channels, 3),
                quality,
                filter,
                stretch,
                phase,
                sweep,
                minSpeed,
                maxSpeed,
                lowLatency,
                vectorized);
    }

    private Track track() {
        if (curve == null) {
            return new LiveTrack(inputRate, outputRate, minSpeed, maxSpeed);
        }
        if (!isConstant(curve)) {
            return new CurveTrack(curve.rows(), curve.isInverse(), inputRate, outputRate, minSpeed, maxSpeed);
        }
        Ratio speed = Ratio.ofDecimal(curve.rowSpeed(curve.rowCount() - 1));
        Ratio rates =
                Ratio.ofDecimal(inputRate).times(Ratio.ofDecimal(outputRate).reciprocal());
        return new FixedTrack(rates.times(curve.isInverse() ? speed.reciprocal() : speed));
    }

    private static boolean isConstant(SpeedCurve curve) {
        return curve.rows().isSteady(STEADY_TOLERANCE_SECONDS);
    }

    private static PolynomialKernel kernelOf(Filter filter) {
        long phases = (long) filter.oversampling() * filter.segmentsPerSample();
        double size = (double) phases * (Math.ceil(filter.length()) + 8) * (filter.order() + 1);
        if (size > MAX_FILTER_COEFFICIENTS) {
            throw new IllegalArgumentException("the filter needs a table of " + (long) size
                    + " coefficients, and the limit is " + MAX_FILTER_COEFFICIENTS);
        }
        return PolynomialKernel.cascade(
                filter.oversampling(), filter.fir(), filter.segmentsPerSample(), filter.segments());
    }
}
