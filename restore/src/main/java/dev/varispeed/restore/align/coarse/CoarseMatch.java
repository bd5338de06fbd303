package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A speed, and the runs of onsets that match at it; none if nothing does. A point's weight is its score. */
public record CoarseMatch(double speed, List<MatchRun> runs) {
    /** A dozen of the best-matched points, or fewer, with some seconds between them. */
    public List<MatchPoint> bestPoints() {
        List<MatchPoint> chosen = new ArrayList<>();
        List<MatchPoint> ranked = points().stream()
                .sorted(Comparator.comparingDouble(MatchPoint::weight).reversed())
                .toList();
        for (MatchPoint point : ranked) {
            if (chosen.size() < 12
                    && chosen.stream().noneMatch(c -> Math.abs(c.time() - point.time()) < 2 * MonoCache.RATE)) {
                chosen.add(point);
            }
        }
        return chosen;
    }

    public double meanScore() {
        return points().stream().mapToDouble(MatchPoint::weight).average().orElse(0);
    }

    List<MatchPoint> points() {
        return runs.stream().flatMap(run -> run.points().stream()).toList();
    }
}
