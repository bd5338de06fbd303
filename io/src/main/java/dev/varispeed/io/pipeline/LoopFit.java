package dev.varispeed.io.pipeline;

import dev.varispeed.SpeedCurve;
import dev.varispeed.io.metadata.SamplerLoop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bends a steady speed so that each loop is a whole number of frames long again, which it must be to repeat without a
 * click. The sampler's tuning makes up for the bend. It applies inside the loop alone, so that the file keeps its length
 * and its timing, unless the step in pitch from the attack to the loop could be heard: then the whole sound takes it.
 */
public final class LoopFit {
    private static final int BACK_AND_FORTH = 1;

    /** About the smallest step in pitch that listeners notice. Only a loop of under 174 output frames can need more. */
    private static final double AUDIBLE_CENTS = 5;

    /** Only a loop of under 18 output frames can need more, and bending a file that far would harm it. */
    private static final double MAX_BEND_CENTS = 50;

    /** Below what a sampler is tuned to. */
    private static final double NEGLIGIBLE_CENTS = 0.1;

    /** The rounding of doubles, rather than a bend. */
    private static final double EXACT_CENTS = 1e-9;

    /** Samplers have a sustain and a release loop; each seam costs a resampler. */
    private static final int MAX_SEAMS = 16;

    /** A loop's input frames, and the number of output frames that they become. */
    private record Period(long start, long end, long fitted, double cents) {
        static Period of(long start, long end, RateChange steady) {
            double frames = (double) (end - start) / steady.step();
            long fitted = Math.max(1, Math.round(frames));
            return new Period(start, end, fitted, 1200 * Math.log(frames / (double) fitted) / Math.log(2));
        }

        boolean isBent() {
            return Math.abs(cents) > EXACT_CENTS;
        }

        boolean is(long first, long after) {
            return start == first && end == after;
        }

        /** Two loops cannot bend the same frames in different ways. */
        boolean conflictsWith(Period other) {
            return start < other.end && other.start < end && (isBent() || other.isBent());
        }
    }

    private final List<SamplerLoop> loops;
    private final long inputFrames;
    private final RateChange steady;
    private final RateChange change;
    private final double cents;
    private final List<Period> periods = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Fits the loops of audio whose length is known.
     *
     * @param loops those that the output will hold, along with a tuning
     * @param wholeFile the file itself is the first loop
     * @param keepsTiming the bend must stay inside the loops
     */
    public LoopFit(
            List<SamplerLoop> loops, long inputFrames, RateChange asked, boolean wholeFile, boolean keepsTiming) {
        this.loops = loops;
        this.inputFrames = inputFrames;
        List<Period> wanted = new ArrayList<>();
        if (wholeFile && inputFrames > 0) {
            wanted.add(Period.of(0, inputFrames, asked));
        }
        for (SamplerLoop loop : loops) {
            if (loop.type() != BACK_AND_FORTH && loop.startFrame() < inputFrames) {
                wanted.add(Period.of(loop.startFrame(), endOf(loop), asked));
            }
        }
        cents = wanted.isEmpty() ? 0 : wanted.get(0).cents();
        boolean audible = Math.abs(cents) > AUDIBLE_CENTS && Math.abs(cents) <= MAX_BEND_CENTS;
        steady = !wanted.isEmpty() && (wholeFile || (audible && !keepsTiming))
                ? asked.withRatio(
                        wanted.get(0).end() - wanted.get(0).start(),
                        wanted.get(0).fitted())
                : asked;
        for (Period period : wanted) {
            add(Period.of(period.start(), period.end(), steady));
        }
        change = bent();
        if (!hasJump(loops) && Math.abs(cents) > NEGLIGIBLE_CENTS) {
            warnings.add("a loop must be a whole number of frames, so at "
                    + wanted.get(0).fitted() + " it sounds " + detuning(cents));
        }
    }

    /** Whether any loop jumps from its end to its start. One that turns round has no seam. */
    public static boolean hasJump(List<SamplerLoop> loops) {
        for (SamplerLoop loop : loops) {
            if (loop.type() != BACK_AND_FORTH) {
                return true;
            }
        }
        return false;
    }

    private long endOf(SamplerLoop loop) {
        return Math.min(loop.endFrame(), inputFrames);
    }

    private @Nullable Period find(long start, long end) {
        for (Period period : periods) {
            if (period.is(start, end)) {
                return period;
            }
        }
        return null;
    }

    private void add(Period period) {
        if (find(period.start(), period.end()) != null || warnings.size() == MAX_SEAMS) {
            return;
        }
        String loop = "the loop from frame " + period.start() + " to " + period.end();
        if (periods.size() == MAX_SEAMS
                || Math.abs(period.cents()) > MAX_BEND_CENTS
                || periods.stream().anyMatch(period::conflictsWith)) {
            warnings.add(loop + " cannot be kept seamless at the new rate, so it may click");
            return;
        }
        if (Math.abs(period.cents()) > AUDIBLE_CENTS) {
            warnings.add(loop + " is now " + detuning(period.cents()) + " of the rest");
        }
        periods.add(period);
    }

    private static String detuning(double cents) {
        return Math.rint(10 * Math.abs(cents)) / 10 + " cents " + (cents > 0 ? "sharp" : "flat");
    }

    /** Where an input frame comes out, after the bends up to it. */
    public double outputFrameOf(double frame) {
        double output = frame / steady.step();
        for (Period period : periods) {
            double length = (double) (period.end() - period.start());
            double passed = Math.max(0, Math.min(1, (frame - (double) period.start()) / length));
            output += period.isBent() ? passed * ((double) period.fitted() - length / steady.step()) : 0;
        }
        return output;
    }

    private long outputStart(Period period) {
        return Math.round(outputFrameOf((double) period.start()));
    }

    /** The steady speed, with a step up or down for the length of each bent loop. */
    private RateChange bent() {
        List<Period> bent = periods.stream()
                .filter(Period::isBent)
                .sorted(Comparator.comparingLong(Period::start))
                .toList();
        double[] times = new double[4 * bent.size()];
        double[] speeds = new double[times.length];
        for (int row = 0; row < times.length; row++) {
            Period period = bent.get(row / 4);
            boolean inside = row % 4 == 1 || row % 4 == 2;
            double time = (double) (outputStart(period) + (row % 4 < 2 ? 0 : period.fitted())) / steady.outputRate();
            times[row] = row == 0 ? time : Math.max(time, times[row - 1]);
            speeds[row] = steady.speed() * (inside ? Math.pow(2, period.cents() / 1200) : 1);
        }
        return bent.isEmpty() ? steady : steady.withCurve(SpeedCurve.of(times, speeds));
    }

    public RateChange change() {
        return change;
    }

    /** The output's length: what it would be with no loops, or a frame more if the last loop needs that. */
    public long frames() {
        long frames = steady.outputLength(inputFrames);
        for (Period period : periods) {
            frames = Math.max(frames, outputStart(period) + period.fitted());
        }
        return frames;
    }

    public List<LoopSeam> newSeams(int channels) {
        List<LoopSeam> seams = new ArrayList<>();
        for (Period period : change.isIdentity() ? List.<Period>of() : periods) {
            long first = outputStart(period);
            double phase = ((double) first - outputFrameOf((double) period.start())) * steady.step();
            RateChange inside = steady.withRatio(period.end() - period.start(), period.fitted());
            seams.add(new LoopSeam(period.start(), first, phase, inside, channels));
        }
        return seams;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The loops of the output. Rounding their two ends apart could make one a frame too long or short. */
    public List<SamplerLoop> loops() {
        List<SamplerLoop> moved = new ArrayList<>();
        for (SamplerLoop loop : loops) {
            Period period = find(loop.startFrame(), endOf(loop));
            long first = period != null ? outputStart(period) : Math.round(outputFrameOf((double) loop.startFrame()));
            long after = period != null ? first + period.fitted() : Math.round(outputFrameOf((double) endOf(loop)));
            if (after > first) {
                moved.add(loop.between(first, after));
            }
        }
        return moved;
    }

    @Override
    public String toString() {
        return "Filter " + periods.size() + (periods.size() == 1 ? " loop" : " loops")
                + " as periodic, with the pitch bent by " + Math.rint(1000 * cents) / 1000 + " cents";
    }
}
