package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.signal.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Wow and flutter to add to a recording: a sum of sinusoids and of bands of random drift. Immutable. */
public final class Wow {
    /** The highest rate of any part. */
    public static final double MAX_RATE_HZ = 200;

    private static final double MIN_RATE_HZ = 0.01;
    private static final double MAX_DEPTH_PERCENT = 50;
    /** Random drift stays within this many times its RMS depth, as near as matters. */
    private static final double CREST = 6;
    /** Straight lines between this many rows a cycle stay within 0.5% of a sinusoid. */
    private static final int ROWS_PER_CYCLE = 32;

    private static final int FEWEST_ROWS_PER_CYCLE = 4;
    private static final int MOST_ROWS = 2_000_000;

    /** A sinusoid of some peak depth if the rates are equal, and otherwise drift of some RMS depth. */
    private record Part(double percent, double lowHz, double highHz) {}

    private final List<Part> parts;

    private Wow(List<Part> parts) {
        this.parts = parts;
        double peak = parts.stream()
                .mapToDouble(part -> part.percent() * (part.lowHz() == part.highHz() ? 1 : CREST))
                .sum();
        if (peak > MAX_DEPTH_PERCENT) {
            throw new IllegalArgumentException("the speed could stray by " + Math.round(peak) + "%; the limit is 50%");
        }
    }

    /** A sinusoid that starts at the true speed, rising. The depth is its peak, in percent of the speed. */
    public static Wow sine(double peakPercent, double rateHz) {
        return of(peakPercent, rateHz, rateHz);
    }

    /** Gaussian drift spread evenly between two rates. The depth is its RMS, in percent of the speed. */
    public static Wow drift(double rmsPercent, double lowHz, double highHz) {
        if (!(highHz >= 1.1 * lowHz)) {
            throw new IllegalArgumentException(
                    "drift from " + lowHz + " to " + highHz + " Hz needs its second rate at least 10% higher");
        }
        return of(rmsPercent, lowHz, highHz);
    }

    /** An LP whose hole is about 0.7 mm off centre, with a slight warp. */
    public static Wow offCentreLp() {
        return sine(0.7, 100 / 180.0).plus(sine(0.1, 200 / 180.0));
    }

    /** An off-centre shellac disc at 78 rpm on an unsteady motor. */
    public static Wow shellac78() {
        return sine(1, 1.3).plus(sine(0.2, 2.6)).plus(drift(0.05, 0.1, 1));
    }

    /** A worn cassette deck: hub, pinch roller, capstan and motor, over broad drift. */
    public static Wow cassette() {
        return drift(0.15, 0.5, 6)
                .plus(sine(0.1, 0.45))
                .plus(sine(0.15, 1.2))
                .plus(sine(0.1, 7.6))
                .plus(sine(0.04, 38));
    }

    /** A domestic open-reel machine: supply reel, pinch roller and capstan, over slight drift. */
    public static Wow reel() {
        return drift(0.04, 0.5, 6).plus(sine(0.08, 0.6)).plus(sine(0.05, 2)).plus(sine(0.04, 10));
    }

    private static Wow of(double percent, double lowHz, double highHz) {
        if (!(percent >= 0 && Double.isFinite(percent))) {
            throw new IllegalArgumentException("depth " + percent + "% is not a number from zero up");
        }
        for (double rate : new double[] {lowHz, highHz}) {
            if (!(rate >= MIN_RATE_HZ && rate <= MAX_RATE_HZ)) {
                throw new IllegalArgumentException("rate " + rate + " Hz is outside 0.01 to 200 Hz");
            }
        }
        return new Wow(List.of(new Part(percent, lowHz, highHz)));
    }

    /** Both at once. */
    public Wow plus(Wow other) {
        return new Wow(Stream.concat(parts.stream(), other.parts.stream()).toList());
    }

    /**
     * The curve that damages a source of some length. The same seed and length give the same drift.
     *
     * @throws IllegalArgumentException if the source is so long, for the fastest rate, that the curve would not fit
     */
    public SpeedCurve curve(double sourceSeconds, long seed) {
        if (!(sourceSeconds >= 0)) {
            throw new IllegalArgumentException("length " + sourceSeconds + " s is not a number from zero up");
        }
        double fastestHz = parts.stream().mapToDouble(Part::highHz).max().orElseThrow();
        // A slow stretch makes the damaged signal outlast its source.
        double seconds = sourceSeconds + 1;
        for (Part part : parts) {
            seconds += CREST * part.percent() / 100 / part.lowHz();
        }
        double rowRate =
                Math.max(FEWEST_ROWS_PER_CYCLE * fastestHz, Math.min(ROWS_PER_CYCLE * fastestHz, MOST_ROWS / seconds));
        if (seconds * rowRate > 10 * MOST_ROWS) {
            throw new IllegalArgumentException(Math.round(sourceSeconds) + " s is too long for a rate of " + fastestHz
                    + " Hz; the curve would pass 20 million rows");
        }
        double[] times = new double[(int) (seconds * rowRate) + 2];
        Arrays.setAll(times, row -> row / rowRate);
        double[] speeds = new double[times.length];
        Arrays.fill(speeds, 1);
        Random random = new Random(seed);
        for (Part part : parts) {
            if (part.lowHz() == part.highHz()) {
                Arrays.setAll(
                        speeds,
                        row -> speeds[row] + part.percent() / 100 * Math.sin(2 * Math.PI * part.lowHz() * times[row]));
            } else {
                double noiseRate = ROWS_PER_CYCLE * part.highHz();
                double usedRate = Math.min(noiseRate, rowRate);
                double[] noise = bandNoise(part, usedRate, seconds, random);
                Arrays.setAll(
                        speeds, row -> speeds[row] + part.percent() / 100 * Series.at(noise, times[row] * usedRate));
            }
        }
        return SpeedCurve.of(times, speeds);
    }

    /** Noise of unit RMS, at least ten of its slowest cycles long so that a short source gets no more than its share. */
    private static double[] bandNoise(Part part, double rate, double seconds, Random random) {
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
