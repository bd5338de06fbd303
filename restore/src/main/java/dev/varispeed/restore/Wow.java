package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Speed error to add to a recording: a sum of sinusoids, bands of random drift, bumps and a run-down. Immutable.
 *
 * <pre>{@code
 * SpeedCurve damage = Wow.shellac78().plus(Wow.bump(3, 12.5, 0.12)).curve(seconds, 1);
 * }</pre>
 */
public final class Wow {
    /** The highest rate of any part. */
    public static final double MAX_RATE_HZ = 200;

    private static final double MIN_RATE_HZ = 0.01;
    private static final double MAX_DEPTH_PERCENT = 50;
    /** Random drift stays within this many times its RMS depth, as near as matters. */
    private static final double CREST = 6;
    /** Straight lines between this many rows a cycle stay within 0.5% of a sinusoid. */
    private static final int ROWS_PER_CYCLE = 32;

    /** A long curve may have as few as this, to stay near the number of rows below. */
    private static final int MIN_ROWS_PER_CYCLE = 4;

    private static final int USUAL_MAX_ROWS = 2_000_000;

    private sealed interface Term {
        /** How far it can take the speed, either way. */
        double peakPercent();

        /** The fastest change in it. */
        double highHz();

        /** By how much it can make the damaged signal outlast its source. */
        double lagSeconds();

        /** Its share of the speed, in percent, as a function of time up to some length. */
        DoubleUnaryOperator percentAt(double sourceSeconds, double seconds, double rowRate, Random random);
    }

    private record Sine(double peakPercent, double highHz) implements Term {
        @Override
        public double lagSeconds() {
            return CREST * peakPercent / 100 / highHz;
        }

        @Override
        public DoubleUnaryOperator percentAt(double sourceSeconds, double seconds, double rowRate, Random random) {
            return time -> peakPercent * Math.sin(2 * Math.PI * highHz * time);
        }
    }

    private record RandomDrift(double rmsPercent, double lowHz, double highHz) implements Term {
        @Override
        public double peakPercent() {
            return CREST * rmsPercent;
        }

        @Override
        public double lagSeconds() {
            return peakPercent() / 100 / lowHz;
        }

        @Override
        public DoubleUnaryOperator percentAt(double sourceSeconds, double seconds, double rowRate, Random random) {
            double noiseRate = Math.min(ROWS_PER_CYCLE * highHz, rowRate);
            double[] noise = bandNoise(this, noiseRate, seconds, random);
            return time -> rmsPercent * Series.at(noise, time * noiseRate);
        }
    }

    private record Bump(double percent, double atSeconds, double widthSeconds) implements Term {
        @Override
        public double peakPercent() {
            return Math.abs(percent);
        }

        @Override
        public double highHz() {
            return 0.5 / widthSeconds;
        }

        @Override
        public double lagSeconds() {
            return 4 * widthSeconds * peakPercent() / 100;
        }

        @Override
        public DoubleUnaryOperator percentAt(double sourceSeconds, double seconds, double rowRate, Random random) {
            return time -> percent * Math.exp(-Math.pow((time - atSeconds) / widthSeconds, 2));
        }
    }

    private record RunDown(double percent) implements Term {
        @Override
        public double peakPercent() {
            return Math.abs(percent) / 2;
        }

        @Override
        public double highHz() {
            return 1;
        }

        @Override
        public double lagSeconds() {
            return 0;
        }

        @Override
        public DoubleUnaryOperator percentAt(double sourceSeconds, double seconds, double rowRate, Random random) {
            return time -> percent * (0.5 - Math.min(1, time / Math.max(1e-3, sourceSeconds)));
        }
    }

    private final List<Term> terms;

    private Wow(List<Term> terms) {
        this.terms = terms;
        // Bumps at different times do not add up.
        double peak = terms.stream()
                .mapToDouble(term -> term instanceof Bump bump ? overlapping(bump, terms) : 0)
                .max()
                .orElse(0);
        peak += terms.stream()
                .filter(term -> !(term instanceof Bump))
                .mapToDouble(Term::peakPercent)
                .sum();
        if (peak > MAX_DEPTH_PERCENT) {
            throw new IllegalArgumentException("the speed could stray by " + Math.round(peak) + "%; the limit is 50%");
        }
    }

    private static double overlapping(Bump bump, List<Term> terms) {
        return terms.stream()
                .filter(term -> term instanceof Bump other
                        && Math.abs(other.atSeconds() - bump.atSeconds())
                                < 3 * (other.widthSeconds() + bump.widthSeconds()))
                .mapToDouble(Term::peakPercent)
                .sum();
    }

    /**
     * A sinusoid that starts at the true speed, rising: a rotation, a capstan, flutter or a slow swell.
     *
     * @param peakPercent its peak depth, in percent of the speed
     * @param rateHz its rate, from 0.01 to 200 Hz
     * @return that wow
     * @throws IllegalArgumentException if the depth is outside 0 to 50 or the rate is out of range
     */
    public static Wow sine(double peakPercent, double rateHz) {
        return new Wow(List.of(new Sine(requireDepth(peakPercent), requireRate(rateHz))));
    }

    /**
     * Gaussian drift spread evenly between two rates, as from worn or stretched tape.
     *
     * @param rmsPercent its RMS depth, in percent of the speed
     * @param lowHz the lower rate, from 0.01 Hz
     * @param highHz the higher rate: at least 10% higher, and up to 200 Hz
     * @return that wow
     * @throws IllegalArgumentException if a rate is out of range, or six times the depth is outside 0 to 50
     */
    public static Wow drift(double rmsPercent, double lowHz, double highHz) {
        if (!(highHz >= 1.1 * lowHz)) {
            throw new IllegalArgumentException(
                    "drift from " + lowHz + " to " + highHz + " Hz needs its second rate at least 10% higher");
        }
        return new Wow(List.of(new RandomDrift(requireDepth(rmsPercent), requireRate(lowHz), requireRate(highHz))));
    }

    /**
     * One bell-shaped excursion, as when a splice passes the capstan.
     *
     * @param peakPercent its height, in percent of the speed; negative to slow down
     * @param atSeconds the time of its peak in the damaged recording
     * @param widthSeconds the time either side at which it has fallen to 1/e, from 0.005 to 50 s
     * @return that wow
     * @throws IllegalArgumentException if the height is beyond 50 either way, the time negative or the width out of range
     */
    public static Wow bump(double peakPercent, double atSeconds, double widthSeconds) {
        requireDepth(Math.abs(peakPercent));
        if (!(atSeconds >= 0 && Double.isFinite(atSeconds))) {
            throw new IllegalArgumentException("time " + atSeconds + " s is not a number from zero up");
        }
        if (!(widthSeconds >= 0.005 && widthSeconds <= 50)) {
            throw new IllegalArgumentException("width " + widthSeconds + " s is outside 0.005 to 50 s");
        }
        return new Wow(List.of(new Bump(peakPercent, atSeconds, widthSeconds)));
    }

    /**
     * A speed that falls in a straight line from start to end, and is true in the middle, as when a motor tires.
     *
     * @param percent the whole fall, in percent of the speed; negative for a rise
     * @return that wow
     * @throws IllegalArgumentException if the fall is beyond 100 either way
     */
    public static Wow runDown(double percent) {
        requireDepth(Math.abs(percent));
        return new Wow(List.of(new RunDown(percent)));
    }

    /**
     * A wax cylinder at 160 rpm that is off centre and a little oval.
     *
     * @return that wow
     */
    public static Wow cylinder() {
        return sine(0.8, 160 / 60.0).plus(sine(0.2, 320 / 60.0));
    }

    /**
     * Stretched tape: 40 cents RMS, from 0.3 to 3 Hz.
     *
     * @return that wow
     */
    public static Wow stretchedTape() {
        return drift(2.3, 0.3, 3);
    }

    /**
     * An LP whose hole is about 0.7 mm off centre, with a slight warp.
     *
     * @return that wow
     */
    public static Wow offCentreLp() {
        return sine(0.7, 100 / 180.0).plus(sine(0.1, 200 / 180.0));
    }

    /**
     * An off-centre shellac disc at 78 rpm on an unsteady motor.
     *
     * @return that wow
     */
    public static Wow shellac78() {
        return sine(1, 1.3).plus(sine(0.2, 2.6)).plus(drift(0.05, 0.1, 1));
    }

    /**
     * A worn cassette deck: hub, pinch roller, capstan and motor, over broad drift.
     *
     * @return that wow
     */
    public static Wow cassette() {
        return drift(0.15, 0.5, 6)
                .plus(sine(0.1, 0.45))
                .plus(sine(0.15, 1.2))
                .plus(sine(0.1, 7.6))
                .plus(sine(0.04, 38));
    }

    /**
     * A domestic open-reel machine: supply reel, pinch roller and capstan, over slight drift.
     *
     * @return that wow
     */
    public static Wow reel() {
        return drift(0.04, 0.5, 6).plus(sine(0.08, 0.6)).plus(sine(0.05, 2)).plus(sine(0.04, 10));
    }

    private static double requireDepth(double percent) {
        if (!(percent >= 0 && Double.isFinite(percent))) {
            throw new IllegalArgumentException("depth " + percent + "% is not a number from zero up");
        }
        return percent;
    }

    private static double requireRate(double hertz) {
        if (!(hertz >= MIN_RATE_HZ && hertz <= MAX_RATE_HZ)) {
            throw new IllegalArgumentException("rate " + hertz + " Hz is outside 0.01 to 200 Hz");
        }
        return hertz;
    }

    /**
     * Both at once.
     *
     * @param other the wow to add to this
     * @return their sum
     * @throws IllegalArgumentException if together they could take the speed more than 50% off
     */
    public Wow plus(Wow other) {
        return new Wow(Stream.concat(terms.stream(), other.terms.stream()).toList());
    }

    /**
     * The curve that damages a source. The same seed and length give the same drift.
     *
     * @param sourceSeconds the length of the source
     * @param seed picks the random drift
     * @return the curve, which lasts a little longer than the damaged signal
     * @throws IllegalArgumentException if the source is so long, for the fastest rate, that the curve would not fit
     */
    public SpeedCurve curve(double sourceSeconds, long seed) {
        if (!(sourceSeconds >= 0)) {
            throw new IllegalArgumentException("length " + sourceSeconds + " s is not a number from zero up");
        }
        double fastestHz = terms.stream().mapToDouble(Term::highHz).max().orElseThrow();
        // A slow stretch makes the damaged signal outlast its source.
        double seconds =
                sourceSeconds + 1 + terms.stream().mapToDouble(Term::lagSeconds).sum();
        double rowRate = Math.max(
                MIN_ROWS_PER_CYCLE * fastestHz, Math.min(ROWS_PER_CYCLE * fastestHz, USUAL_MAX_ROWS / seconds));
        if (seconds * rowRate > 10 * USUAL_MAX_ROWS) {
            throw new IllegalArgumentException(Math.round(sourceSeconds) + " s is too long for a rate of " + fastestHz
                    + " Hz; the curve would pass 20 million rows");
        }
        double[] times = new double[(int) (seconds * rowRate) + 2];
        Arrays.setAll(times, row -> row / rowRate);
        double[] speeds = new double[times.length];
        Arrays.fill(speeds, 1);
        Random random = new Random(seed);
        for (Term term : terms) {
            DoubleUnaryOperator percent = term.percentAt(sourceSeconds, seconds, rowRate, random);
            Arrays.setAll(speeds, row -> speeds[row] + percent.applyAsDouble(times[row]) / 100);
        }
        return SpeedCurve.of(times, speeds);
    }

    /** Noise of unit RMS, at least ten of its slowest cycles long so that a short source gets no more than its share. */
    private static double[] bandNoise(RandomDrift part, double rate, double seconds, Random random) {
        double edgeHz = Math.max(0.1 * part.lowHz(), rate / 100_000);
        double[] white = new double[(int) (rate * Math.max(seconds, 1 / edgeHz)) + 2];
        Arrays.setAll(white, i -> random.nextGaussian());
        double[] noise = Series.shape(
                white,
                (int) (2 * rate / edgeHz),
                cycles -> Series.ramp(cycles * rate, Math.max(0, part.lowHz() - edgeHz), part.lowHz() + edgeHz)
                        * Series.ramp(cycles * rate, part.highHz() + edgeHz, part.highHz() - edgeHz));
        double rms = Sums.rms(noise);
        Arrays.setAll(noise, i -> noise[i] / rms);
        return noise;
    }
}
