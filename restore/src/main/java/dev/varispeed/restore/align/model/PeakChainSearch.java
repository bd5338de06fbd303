package dev.varispeed.restore.align.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A beam search for the best chain of peaks through successive scores. A chain earns by each peak, waits out a pause
 * for nothing and pays for each jump, so it leaves its line only on lasting evidence, never for a repeated bar.
 */
public final class PeakChainSearch {
    private static final int BEAM = 24;
    private static final int NEW_PEAKS = 6;
    private static final double GAIN_PER_LOG_SCORE = 5;
    private static final double FORWARD_JUMP_COST = 5;
    private static final double BACKWARD_JUMP_COST = 8;

    /** A chain, cut at its jumps, and what it has earned. */
    public record Chain(List<MatchRun> runs, double total) {}

    private record Link(
            MatchPoint point,
            double total,
            boolean jumped,
            @Nullable Link previous) {}

    private final double speed;
    private final double threshold;
    private final double tolerance;
    private final double speedTolerance;
    private List<Link> beam = List.of();

    /** A peak continues a chain if it is within {@code tolerance + speedTolerance * elapsed} of its line. */
    public PeakChainSearch(double speed, double threshold, double tolerance, double speedTolerance) {
        this.speed = speed;
        this.threshold = threshold;
        this.tolerance = tolerance;
        this.speedTolerance = speedTolerance;
    }

    public void add(MatchScores scores) {
        List<Link> links = new ArrayList<>(beam);
        for (Link link : beam) {
            double reach =
                    tolerance + speedTolerance * (scores.time() - link.point().time());
            int peak = scores.peakNear(expected(link, scores.time()), reach);
            if (peak >= 0 && scores.values()[peak] > threshold) {
                MatchPoint point = scores.refine(peak);
                double strayed = Math.abs(point.position() - expected(link, scores.time())) / tolerance;
                double cost = Math.min(FORWARD_JUMP_COST, Math.log1p(strayed * strayed) / 2);
                links.add(new Link(point, link.total() + gain(point) - cost, false, link));
            }
        }
        for (int peak : scores.highestPeaks(NEW_PEAKS, threshold)) {
            addJump(scores, peak, links);
        }
        // Of the many equal matches in looped material, the nearest must be among those tried.
        double centre = beam.isEmpty() ? scores.time() : expected(beam.get(0), scores.time());
        for (double reach = scores.values().length / 8.0; reach > 50; reach /= 8) {
            addJump(scores, scores.peakNear(centre, reach * scores.spacing()), links);
        }
        beam = prune(links);
    }

    /** The chains that are still in the running, best first. */
    public List<Chain> chains() {
        return beam.stream().map(link -> new Chain(runsTo(link), link.total())).toList();
    }

    /** The best chain, cut at its jumps. */
    public List<MatchRun> runs() {
        return beam.isEmpty() ? List.of() : runsTo(beam.get(0));
    }

    private static List<MatchRun> runsTo(Link last) {
        List<MatchRun> runs = new ArrayList<>();
        List<MatchPoint> points = new ArrayList<>();
        for (Link link = last; link != null; link = link.previous()) {
            points.add(link.point());
            if (link.jumped()) {
                Collections.reverse(points);
                runs.add(new MatchRun(points));
                points = new ArrayList<>();
            }
        }
        Collections.reverse(runs);
        return runs;
    }

    private void addJump(MatchScores scores, int peak, List<Link> links) {
        if (peak < 0 || scores.values()[peak] <= threshold) {
            return;
        }
        MatchPoint point = scores.refine(peak);
        Link best = new Link(point, gain(point), true, null);
        for (Link link : beam) {
            double cost = point.position() > expected(link, point.time()) ? FORWARD_JUMP_COST : BACKWARD_JUMP_COST;
            double total = link.total() + gain(point) - cost;
            if (total > best.total() && point.position() > link.point().position()) {
                best = new Link(point, total, true, link);
            }
        }
        links.add(best);
    }

    private List<Link> prune(List<Link> links) {
        links.sort(Comparator.comparingDouble(Link::total).reversed());
        List<Link> kept = new ArrayList<>();
        for (Link link : links) {
            double lag = link.point().lag(speed);
            if (kept.size() < BEAM
                    && kept.stream().noneMatch(k -> Math.abs(k.point().lag(speed) - lag) < tolerance / 2)) {
                kept.add(link);
            }
        }
        return kept;
    }

    private double expected(Link link, double time) {
        return link.point().lag(speed) + speed * time;
    }

    private double gain(MatchPoint point) {
        return GAIN_PER_LOG_SCORE * Math.log(point.weight() / threshold);
    }
}
