package dev.varispeed.restore.wow.evidence;

import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.model.Observations;
import dev.varispeed.restore.wow.model.PeriodicFit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Decides whether a line in the spectrum of the speed is wow, allowing for the number of rates that were searched. */
public final class LineTest {
    /** The lowest rate of rotation, in turns a minute. */
    public static final double MIN_RPM = 15;

    /** The highest. */
    public static final double MAX_RPM = 200;

    /** A line must be at least this deep. Less may be a rhythm whose every note bends alike, and is not heard as wow. */
    private static final double MIN_CENTS = 1.4;

    /** The chance that noise passes for a line, in one search of all rates. Halving it costs 4% more evidence. */
    private static final double FALSE_ALARM_RATE = 1e-4;

    /** The same at a rate that the user or the surface noise has named, where wow is far likelier. */
    private static final double EXPECTED_FALSE_ALARM_RATE = 1e-3;

    /** Until it is undone, a line in noisy music shows as little as this share of its depth. */
    private static final double MIN_SHOWN_SHARE = 0.6;

    /** Over many runs a broad hump, such as vibrato's, is significant too, but it does not stand this high. */
    private static final double MIN_CONTRAST = 5;

    /** A few bent notes that happen to be evenly spaced give no more than this. */
    private static final double MIN_SPREAD = 6;

    /** From this rate up, a few notes with a steady vibrato give a line, or its harmonics do. */
    public static final double VIBRATO_FROM_HZ = 4;

    /** So more moments must agree there. This much takes at least five seconds of music. */
    private static final double MIN_FAST_SPREAD = 10;

    /** A rate that the user gives may be off by this share: 78 rpm covers 72 to 84. */
    private static final double HINT_WIDTH = 0.08;

    /** A rate from surface noise may be off by this share. */
    private static final double SURFACE_WIDTH = 0.004;

    /** Frames show wow well up to this rate, and sidebands show flutter well from it. */
    private static final double CROSSOVER_HZ = 7;

    /** A line may be up to this harmonic of a weaker one: a warped disc rises and falls twice a turn. */
    private static final int MAX_LEADING_HARMONIC = 3;

    /** The evidence that such a fundamental needs, at its one rate: a chance of 1 in 20,000. */
    private static final double FUNDAMENTAL_NATS = 10;

    /** And its least depth, as a share of the line's. Rhythms give fainter ones. */
    private static final double FUNDAMENTAL_SHARE = 0.2;

    /**
     * A line and its standing.
     *
     * @param evidenceShare how much it has of the evidence needed, on the count on which it does worst
     */
    public record Verdict(SpectralLine line, double evidenceShare) {
        public boolean passed() {
            return evidenceShare >= 1;
        }

        /** The share of the line's power that is not noise, discounted by the chance that it is no wow at all. */
        public double confidence() {
            return Math.max(0, 1 - 2 / line.contrast()) * Series.ramp(evidenceShare, 0.6, 1.2);
        }
    }

    private record Range(double fromHz, double toHz, double falseAlarmRate) {
        static Range around(double hertz, double width) {
            return new Range(hertz * (1 - width), hertz * (1 + width), EXPECTED_FALSE_ALARM_RATE);
        }

        boolean holds(double hertz) {
            return hertz >= fromHz && hertz <= toHz;
        }
    }

    private final Range rotation;
    private final List<Range> ranges;
    private final double[] runSeconds;
    private final double highestHarmonicHz;
    private final List<Range> expected = new ArrayList<>();
    private double minCents = MIN_CENTS;
    private Optional<Verdict> closest = Optional.empty();

    private LineTest(Range rotation, List<Range> ranges, double[] runSeconds, double highestHarmonicHz) {
        this.rotation = rotation;
        this.ranges = new ArrayList<>(ranges);
        this.runSeconds = runSeconds;
        this.highestHarmonicHz = highestHarmonicHz;
    }

    /**
     * A test for periodic wow. Long runs find a faint line that keeps its phase, as a disc's does; short ones find one
     * that wanders.
     *
     * @param rotationOnly whether to search only the rates that a rotation may have
     * @param hintHz the approximate rate of rotation, or zero
     */
    public static LineTest forWow(boolean rotationOnly, double hintHz) {
        Range any = new Range(0.98 * MIN_RPM / 60, 1.02 * MAX_RPM / 60, FALSE_ALARM_RATE);
        Range rotation = hintHz > 0 ? Range.around(hintHz, HINT_WIDTH) : any;
        Range all = new Range(any.fromHz(), CROSSOVER_HZ, FALSE_ALARM_RATE);
        List<Range> ranges = rotationOnly ? List.of(rotation) : hintHz > 0 ? List.of(rotation, all) : List.of(all);
        return new LineTest(rotation, ranges, new double[] {20, 60, 180}, CROSSOVER_HZ + 2);
    }

    /** A test for flutter, whose rate wanders more, in hertz, than wow's. */
    public static LineTest forFlutter() {
        Range all = new Range(0.97 * CROSSOVER_HZ, 41, FALSE_ALARM_RATE);
        return new LineTest(all, List.of(all), new double[] {5, 20, 60}, 50);
    }

    /** Raises the least depth of a line, and returns this test. */
    public LineTest atLeast(double cents) {
        minCents = cents;
        return this;
    }

    /** Whether a line, now that it has been undone and its full depth is known, is deep enough to keep. */
    public boolean isDeepEnough(PeriodicFit fit) {
        return fit.rmsCents() >= minCents;
    }

    public double lowestRotationHz() {
        return rotation.fromHz();
    }

    public double highestRotationHz() {
        return rotation.toHz();
    }

    public boolean couldBeRotation(double hertz) {
        return hertz > 0.97 * rotation.fromHz() && hertz < 1.03 * rotation.toHz();
    }

    /** Notes a rate of rotation that is known from other evidence. A line at it, or at twice it, then needs less. */
    public void expect(double hertz) {
        expected.add(Range.around(hertz, SURFACE_WIDTH));
        ranges.add(Range.around(hertz, SURFACE_WIDTH));
        if (ranges.stream().anyMatch(range -> range.holds(2 * hertz))) {
            ranges.add(Range.around(2 * hertz, SURFACE_WIDTH));
        }
    }

    public boolean isExpected(double hertz) {
        return expected.stream().anyMatch(range -> range.holds(hertz));
    }

    /** The deepest line that passes or, if none does, the one that comes closest. Rates that are taken are left out. */
    public Optional<Verdict> best(Observations data, List<Double> takenHz) {
        List<Verdict> verdicts = new ArrayList<>();
        double highHz = ranges.stream().mapToDouble(Range::toHz).max().orElseThrow();
        for (int i = 0; i < runSeconds.length && (i == 0 || data.seconds() >= 1.5 * runSeconds[i - 1]); i++) {
            LineSearch search = new LineSearch(data, highHz, runSeconds[i]);
            for (Range range : ranges) {
                double tries = runSeconds.length * search.tries(range.fromHz(), range.toHz());
                search.lines(range.fromHz(), range.toHz()).stream()
                        .filter(line -> takenHz.stream()
                                .allMatch(taken -> Math.abs(line.hertz() - taken) > 2 / line.runSeconds()))
                        .forEach(line -> verdicts.add(judge(line, Math.log(tries / range.falseAlarmRate()))));
            }
        }
        closest = verdicts.stream()
                .max(Comparator.comparing(Verdict::passed)
                        .thenComparingDouble(
                                verdict -> verdict.passed() ? verdict.line().rmsCents() : verdict.evidenceShare()));
        return closest;
    }

    private Verdict judge(SpectralLine line, double neededNats) {
        double share = DoubleStream.of(
                        line.nats() / neededNats,
                        line.rmsCents() / (MIN_SHOWN_SHARE * minCents),
                        line.contrast() / MIN_CONTRAST,
                        line.spread() / (line.hertz() < VIBRATO_FROM_HZ ? MIN_SPREAD : MIN_FAST_SPREAD))
                .min()
                .orElseThrow();
        return new Verdict(line, Math.max(0, share));
    }

    /** A first fit of a line, with its harmonics and any weaker fundamental. */
    public PeriodicFit fit(Observations data, SpectralLine line) {
        LineSearch search = new LineSearch(data, line.hertz(), line.runSeconds());
        int number = 1;
        for (int harmonic = 2; harmonic <= MAX_LEADING_HARMONIC && !isExpected(line.hertz()); harmonic++) {
            double hertz = line.hertz() / harmonic;
            if (couldBeRotation(hertz)) {
                SpectralLine lower = search.test(hertz);
                if (lower.nats() > FUNDAMENTAL_NATS && lower.rmsCents() > FUNDAMENTAL_SHARE * line.rmsCents()) {
                    number = harmonic;
                }
            }
        }
        return PeriodicFit.rough(data, line.hertz(), number, line.runSeconds(), highestHarmonicHz);
    }

    /** The best line of the last search, if it failed. */
    public Optional<NearMiss> nearMiss() {
        return closest.filter(verdict -> !verdict.passed())
                .map(verdict ->
                        new NearMiss(verdict.line().hertz(), verdict.line().rmsCents(), verdict.evidenceShare()));
    }
}
