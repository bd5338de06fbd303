package dev.varispeed.io.pipeline;

import dev.varispeed.Filter;
import dev.varispeed.Phase;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.SpeedCurve;
import org.jspecify.annotations.Nullable;

/** Where a conversion reads its input, and with what filter. Only the ratio of the rates matters without a curve. */
public record RateChange(
        double inputRate,
        double outputRate,
        @Nullable SpeedCurve curve,
        Quality quality,
        Phase phase,
        @Nullable Filter filter,
        boolean stretch) {

    /** Covers 1001/1000 and 30000/1001, and is too small for a measured speed to be such a fraction by chance. */
    private static final long MAX_DENOMINATOR = 10_000;

    private static final double MAX_RATIO = 4096;

    /** Whether the samples would come out as they went in. */
    public boolean isIdentity() {
        return filter == null && inputRate == outputRate && isSteady() && speed() == 1;
    }

    /** Whether the speed is constant and reading never jumps. */
    public boolean isSteady() {
        if (curve == null) {
            return true;
        }
        boolean steady = curve.minSpeed() == curve.maxSpeed();
        for (int row = 0; steady && row < curve.rowCount(); row++) {
            double position = curve.rowPosition(row);
            steady = Double.isNaN(position) || position == curve.rowTime(row) * curve.rowSpeed(0);
        }
        return steady;
    }

    /** The speed, if it is steady. */
    public double speed() {
        return curve == null ? 1 : curve.maxSpeed();
    }

    /** Input frames for each output frame, if that is steady. */
    public double step() {
        return speed() * inputRate / outputRate;
    }

    /** The same filter at the steady ratio that turns so many frames into so many. */
    public RateChange withRatio(long inputFrames, long outputFrames) {
        return new RateChange((double) inputFrames, (double) outputFrames, null, quality, phase, filter, stretch);
    }

    public RateChange withCurve(SpeedCurve speeds) {
        return new RateChange(inputRate, outputRate, speeds, quality, phase, filter, stretch);
    }

    /** Where an input frame comes out. */
    public double outputFrameOf(double inputFrame) {
        return curve == null ? inputFrame * outputRate / inputRate : curve.timeAt(inputFrame / inputRate) * outputRate;
    }

    /**
     * The output's length for an input's.
     *
     * @throws IllegalArgumentException if no resampler can do this job
     */
    public long outputLength(long inputFrames) {
        Resampler.Builder settings = builder();
        boolean wholeRates = inputRate == Math.rint(inputRate) && outputRate == Math.rint(outputRate);
        if (curve == null && filter == null && wholeRates && inputFrames * outputRate < 0x1p62) {
            return -Math.floorDiv(-inputFrames * (long) outputRate, (long) inputRate);
        }
        // The filter that is quickest to make.
        return settings.quality(Quality.of(0.1, 40))
                .lowLatency(true)
                .vectorized(false)
                .build()
                .outputLength(inputFrames);
    }

    /** Several times the input frames on either side that an output frame depends on, if the speed is steady. */
    int reach() {
        // Kaiser's estimate of a low-pass filter's length.
        double taps = filter != null ? filter.length() : quality.attenuationDb() / (7 * (1 - quality.passband()));
        return (int) Math.ceil((1.5 * taps + 32) * Math.max(1, step()));
    }

    /** The settings of a resampler for this job, apart from its channels and kernels. */
    public Resampler.Builder builder() {
        Resampler.Builder settings = builderOfFraction();
        if (settings == null) {
            settings = Resampler.builder(inputRate, outputRate);
            if (curve != null) {
                settings.curve(curve);
            }
        }
        settings.quality(quality).phase(phase);
        return filter == null ? settings : settings.filter(filter).stretch(stretch);
    }

    /**
     * A speed such as 25/24 has no exact decimal, so as a curve it would take the slower kernels of an irrational ratio
     * and could gain a frame. Multiplied into whole rates it is exact.
     */
    private Resampler.@Nullable Builder builderOfFraction() {
        if (curve == null || inputRate % 1 != 0 || outputRate % 1 != 0 || !isSteady()) {
            return null;
        }
        double speed = curve.rowSpeed(0);
        for (long denominator = 1; denominator <= MAX_DENOMINATOR; denominator++) {
            double numerator = Math.rint(speed * denominator);
            if (numerator / denominator == speed) {
                double from = inputRate * (curve.isInverse() ? denominator : numerator);
                double to = outputRate * (curve.isInverse() ? numerator : denominator);
                boolean fits = Math.max(from, to) <= Math.min(1e12, MAX_RATIO * Math.min(from, to));
                return fits ? Resampler.builder(from, to) : null;
            }
        }
        return null;
    }
}
