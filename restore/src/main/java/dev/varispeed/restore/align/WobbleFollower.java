package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Follows a speed that varies, as the best continuous path through a correlogram. */
final class WobbleFollower implements Follower {
    /** Windows either side that decide whether a point of the path is a match. */
    private static final int CONTEXT = 8;

    /** A match must average more standard deviations than a path through chance peaks does. */
    private static final double THRESHOLD = 3;

    private static final double LOWEST_SCORE = 1.5;
    private static final double STRONG_SCORE = 4;

    private final Correlogram correlogram;
    private final int polarity;

    WobbleFollower(Pair pair, int polarity) {
        correlogram = new Correlogram(pair);
        this.polarity = polarity;
    }

    @Override
    public int pointSpacing() {
        return Correlogram.HOP;
    }

    @Override
    public List<Run> follow(Piece rough) throws IOException {
        LagPath search = new LagPath(2 * Correlogram.REACH + 1, polarity);
        correlogram.forEach(rough, (row, time) -> search.add(row));
        List<LagPath.Step> path = search.finish();
        List<Run> runs = new ArrayList<>();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < path.size(); i++) {
            LagPath.Step step = path.get(i);
            if (step.jumped() && !points.isEmpty()) {
                runs.add(new Run(points));
                points = new ArrayList<>();
            }
            if (matches(path, i)) {
                double time = Math.rint(rough.span().from()) + (double) i * Correlogram.HOP;
                points.add(new Point(time, rough.track().at(time) + step.lag() - Correlogram.REACH, step.score()));
            }
        }
        if (!points.isEmpty()) {
            runs.add(new Run(points));
        }
        return runs;
    }

    /** At the edge of a match only one side supports a step, which must then be strong itself. */
    private static boolean matches(List<LagPath.Step> path, int index) {
        double before = meanScore(path, index - CONTEXT, index);
        double after = meanScore(path, index, index + CONTEXT);
        double own = path.get(index).score();
        return (own > LOWEST_SCORE && Math.min(before, after) > THRESHOLD)
                || (own > STRONG_SCORE && Math.max(before, after) > THRESHOLD);
    }

    private static double meanScore(List<LagPath.Step> path, int first, int last) {
        List<LagPath.Step> near = path.subList(Math.max(0, first), Math.min(path.size(), last + 1));
        return near.stream().mapToDouble(LagPath.Step::score).average().orElse(0);
    }
}
