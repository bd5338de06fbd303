package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Follows a speed that varies, as the best continuous path through a correlogram. */
public final class WanderLagTracker implements LagTracker {
    /** Windows either side that decide whether a point of the path is a match. */
    private static final int CONTEXT = 8;

    /** A match must average more standard deviations than a path through chance peaks does. */
    private static final double THRESHOLD = 3;

    private static final double LOWEST_SCORE = 1.5;
    private static final double STRONG_SCORE = 4;

    private final Correlogram correlogram;
    private final int polarity;

    public WanderLagTracker(RecordingPair pair, int polarity) {
        correlogram = new Correlogram(pair);
        this.polarity = polarity;
    }

    @Override
    public int pointSpacing() {
        return Correlogram.HOP;
    }

    @Override
    public List<MatchRun> follow(MapSegment rough) throws IOException {
        ViterbiLagPath search = new ViterbiLagPath(2 * Correlogram.REACH + 1, polarity);
        correlogram.addTo(search, rough);
        List<ViterbiLagPath.Step> path = search.finish();
        List<MatchRun> runs = new ArrayList<>();
        List<MatchPoint> points = new ArrayList<>();
        for (int i = 0; i < path.size(); i++) {
            ViterbiLagPath.Step step = path.get(i);
            if (step.jumped() && !points.isEmpty()) {
                runs.add(new MatchRun(points));
                points = new ArrayList<>();
            }
            if (matches(path, i)) {
                double time = Math.rint(rough.span().from()) + (double) i * Correlogram.HOP;
                double lag = rough.map().speedAt(time) * (step.lag() - Correlogram.REACH);
                points.add(new MatchPoint(time, rough.map().at(time) + lag, step.score()));
            }
        }
        if (!points.isEmpty()) {
            runs.add(new MatchRun(points));
        }
        return runs;
    }

    /** At the edge of a match only one side supports a step, which must then be strong itself. */
    private static boolean matches(List<ViterbiLagPath.Step> path, int index) {
        double before = meanScore(path, index - CONTEXT, index);
        double after = meanScore(path, index, index + CONTEXT);
        double own = path.get(index).score();
        return (own > LOWEST_SCORE && Math.min(before, after) > THRESHOLD)
                || (own > STRONG_SCORE && Math.max(before, after) > THRESHOLD);
    }

    private static double meanScore(List<ViterbiLagPath.Step> path, int first, int last) {
        List<ViterbiLagPath.Step> near = path.subList(Math.max(0, first), Math.min(path.size(), last + 1));
        return near.stream().mapToDouble(ViterbiLagPath.Step::score).average().orElse(0);
    }
}
