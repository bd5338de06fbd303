package dev.varispeed.restore.align.model;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.signal.Medians;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which breaks between runs are lost audio. A break is not if the speed's uncertainty explains it, or if the
 * lag later comes back: that is another talker, or an echo, reaching the two microphones by other paths.
 */
public final class JumpClassifier {
    /** A dropout may hide in a pause this long, within the slack that a tracker allows. */
    private static final double PAUSE = 5.0 * MonoCache.RATE;

    /** Sound travels 17 m in this time. */
    private static final double WIDEST_EXCURSION = 0.05 * MonoCache.RATE;

    private static final double SMALLEST_JUMP = 0.0005 * MonoCache.RATE;
    private static final int EDGE_POINTS = 5;
    private static final double CLOCK_WANDER = 5e-6;
    private static final double TAPE_WANDER = 0.005;

    /** A swing of wow that a rest hides may be as steep as any other, but lasts no longer than this. */
    private static final double LONGEST_SWING = MonoCache.RATE;

    private final double speed;
    private final double fitError;
    private final boolean wanders;

    private JumpClassifier(double speed, double fitError, boolean wanders) {
        this.speed = speed;
        this.fitError = fitError;
        this.wanders = wanders;
    }

    /** Joins runs until only true jumps part them. */
    public static List<MatchRun> join(List<MatchRun> runs, double speedGuess, boolean wanders) {
        List<MatchRun> parts = splitAtPauses(runs);
        double spread = 1;
        for (MatchRun run : parts) {
            spread += run.points().size() * Math.pow(run.span().length(), 2) / 12;
        }
        // With points good to half a sample, four standard errors of the fitted speed.
        double fitError = Math.min(200e-6, 2 / Math.sqrt(spread));
        return new JumpClassifier(SharedSpeedFit.speed(parts, speedGuess, MonoCache.RATE), fitError, wanders)
                .join(parts);
    }

    /** How far the lag moves from the end of one run to the start of another. */
    public static double size(MatchRun before, MatchRun after, double speed) {
        return after.head(EDGE_POINTS).medianLag(speed)
                - before.tail(EDGE_POINTS).medianLag(speed);
    }

    private List<MatchRun> join(List<MatchRun> parts) {
        List<MatchRun> joined = new ArrayList<>();
        double widestExcursion = 0;
        for (MatchRun part : parts) {
            int home = homeOf(part, joined);
            if (home < 0) {
                joined.add(new MatchRun(new ArrayList<>(part.points())));
                continue;
            }
            while (joined.size() > home + 1) {
                MatchRun excursion = joined.remove(joined.size() - 1);
                widestExcursion = Math.max(widestExcursion, Math.abs(size(joined.get(home), excursion, speed)));
            }
            joined.get(home).points().addAll(part.points());
        }
        // An excursion at either end of the recording has no return, but is no wider than those that have.
        for (int i = 1; i < joined.size(); ) {
            if (Math.abs(size(joined.get(i - 1), joined.get(i), speed)) < 1.5 * widestExcursion) {
                joined.remove(joined.get(i).weight() < joined.get(i - 1).weight() ? i : i - 1);
            } else {
                i++;
            }
        }
        return joined;
    }

    /** The index of the latest run that a part continues, looking back only past excursions; or -1. */
    private int homeOf(MatchRun part, List<MatchRun> earlier) {
        for (int i = earlier.size() - 1; i >= 0; i--) {
            MatchRun run = earlier.get(i);
            double elapsed = part.head(EDGE_POINTS).span().centre()
                    - run.tail(EDGE_POINTS).span().centre();
            double size = Math.abs(size(run, part, speed));
            boolean adjacent = i == earlier.size() - 1;
            double tolerance = adjacent ? speedTolerance(run, part) : Math.min(speedTolerance(run, part), 50e-6);
            double swing = adjacent && wanders ? Math.max(steepest(run), steepest(part)) : 0;
            if (size < SMALLEST_JUMP + Math.max(tolerance * elapsed, swing * Math.min(elapsed, LONGEST_SWING))) {
                return i;
            }
            if (size > WIDEST_EXCURSION) {
                break;
            }
        }
        return -1;
    }

    /** How far the speed may be from its mean between two runs. Wow is as steep in the break as it is beside it. */
    private double speedTolerance(MatchRun before, MatchRun after) {
        if (!wanders) {
            return CLOCK_WANDER + fitError;
        }
        double leaving = SharedSpeedFit.speed(List.of(before.tail(EDGE_POINTS)), speed, 1);
        double arriving = SharedSpeedFit.speed(List.of(after.head(EDGE_POINTS)), speed, 1);
        return TAPE_WANDER + Math.max(Math.abs(leaving - speed), Math.abs(arriving - speed));
    }

    /** How far the speed strays from its mean in a run, leaving out the wildest tenth of it. */
    private double steepest(MatchRun run) {
        List<MatchPoint> points = run.points();
        double[] strays = new double[points.size() / EDGE_POINTS];
        Arrays.setAll(strays, i -> {
            MatchRun few = new MatchRun(points.subList(i * EDGE_POINTS, (i + 1) * EDGE_POINTS));
            return Math.abs(SharedSpeedFit.speed(List.of(few), speed, 1) - speed);
        });
        return strays.length == 0 ? 0 : Medians.quantile(strays, 0.9);
    }

    private static List<MatchRun> splitAtPauses(List<MatchRun> runs) {
        List<MatchRun> parts = new ArrayList<>();
        for (MatchRun run : runs) {
            List<MatchPoint> points = run.points();
            for (int from = 0, i = 1; i <= points.size(); i++) {
                if (i == points.size()
                        || points.get(i).time() - points.get(i - 1).time() > PAUSE) {
                    parts.add(new MatchRun(points.subList(from, i)));
                    from = i;
                }
            }
        }
        return parts;
    }
}
