package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Matches onsets, to about 10 ms. A few long probes, tried at every speed against the whole reference, find the speed
 * and the neighbourhood; short probes then cover the whole input and find where it jumps.
 */
final class RoughSearch {
    private static final double SPEED_STEP = 0.005;
    private static final int SPEED_STEPS = 5;
    private static final int LONG_PROBE_FRAMES = 375;
    private static final int SHORT_PROBE_FRAMES = 140;
    private static final int FEWEST_LONG_PROBES = 24;

    /** Long probes times reference frames: what 24 probes of three hours cost. */
    private static final double SEARCH_BUDGET = 12e6;

    private static final int MOST_OVERLAPPING_PROBES = 2000;
    private static final double THRESHOLD = 3;

    /** Points spread over less than about a second say less about the speed than the probes did. */
    private static final double ONSET_STIFFNESS = Spool.RATE;

    private static final double NEIGHBOURHOOD = 90.0 * Spool.RATE;

    private final Pair pair;
    private final Onsets input;
    private final OnsetIndex index;
    private final int shortestFrames;

    RoughSearch(Pair pair) throws IOException {
        this.pair = pair;
        input = new Onsets(pair.input());
        Onsets reference = new Onsets(pair.reference());
        index = new OnsetIndex(reference);
        shortestFrames = Math.min(input.frames(), reference.frames());
    }

    /** Speed, and the runs that match at it: none if nothing does. */
    record Result(double speed, List<Run> runs) {
        /** A dozen of the best-matched points, or fewer, with some seconds between them. */
        List<Point> bestPoints() {
            List<Point> chosen = new ArrayList<>();
            List<Point> ranked = runs.stream()
                    .flatMap(run -> run.points().stream())
                    .sorted(Comparator.comparingDouble(Point::weight).reversed())
                    .toList();
            for (Point point : ranked) {
                if (chosen.size() < 12
                        && chosen.stream().noneMatch(c -> Math.abs(c.time() - point.time()) < 2 * Spool.RATE)) {
                    chosen.add(point);
                }
            }
            return chosen;
        }

        double meanScore() {
            return runs.stream()
                    .flatMap(run -> run.points().stream())
                    .mapToDouble(Point::weight)
                    .average()
                    .orElse(0);
        }
    }

    Result search(boolean wander) throws IOException {
        Result seeds = seeds();
        List<Point> anchors =
                seeds.runs().stream().flatMap(run -> run.points().stream()).toList();
        if (anchors.isEmpty()) {
            return seeds;
        }
        int length = shortProbeFrames();
        int hop = Math.max(length / 3, Math.min(length, input.frames() / MOST_OVERLAPPING_PROBES));
        double speed = LineFit.speed(seeds.runs(), seeds.speed(), ONSET_STIFFNESS);
        RidgeSearch ridge = new RidgeSearch(speed, THRESHOLD, Onsets.HOP, wander ? 0.012 : 0.004);
        int next = 0;
        for (int first = -hop; first + length - hop <= input.frames(); first += hop) {
            double time = centre(first, length);
            while (next < anchors.size() && anchors.get(next).time() < time) {
                next++;
            }
            double before = anchors.get(Math.max(0, next - 1)).lag(speed);
            double after = anchors.get(Math.min(anchors.size() - 1, next)).lag(speed);
            Span positions =
                    Span.around(speed * time + (before + after) / 2, Math.abs(after - before) + 2 * NEIGHBOURHOOD);
            if (positions.to() > 0
                    && positions.from() < (double) pair.reference().length()) {
                ridge.add(index.search(input.read(first, length), time, speed, positions));
            }
        }
        return new Result(LineFit.speed(ridge.runs(), speed, ONSET_STIFFNESS), ridge.runs());
    }

    /** The best other match for the input around a point, or the point itself if there is none. */
    Point rival(Point point, double speed) throws IOException {
        int length = shortProbeFrames();
        int first = (int) Math.round(point.time() / Onsets.HOP - (length - 1) / 2.0);
        Scores scores = index.search(
                input.read(first, length), point.time(), speed, Span.around(point.position(), NEIGHBOURHOOD));
        for (int peak : scores.highestPeaks(4, 0)) {
            if (peak >= 0 && Math.abs(scores.refine(peak).position() - point.position()) > Spool.RATE / 5.0) {
                return scores.refine(peak);
            }
        }
        return point;
    }

    private int shortProbeFrames() {
        return Math.min(SHORT_PROBE_FRAMES, shortestFrames / 2);
    }

    private Result seeds() throws IOException {
        List<Double> speeds = new ArrayList<>();
        List<RidgeSearch> ridges = new ArrayList<>();
        for (int step = -SPEED_STEPS; step <= SPEED_STEPS; step++) {
            speeds.add(1 + step * SPEED_STEP);
            ridges.add(new RidgeSearch(1 + step * SPEED_STEP, THRESHOLD, Onsets.HOP, SPEED_STEP));
        }
        int length = Math.min(LONG_PROBE_FRAMES, shortestFrames);
        Span everywhere = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double affordable =
                SEARCH_BUDGET * Onsets.HOP / (double) pair.reference().length();
        int count = (int) Math.min(Math.max(FEWEST_LONG_PROBES, affordable), 2.0 * input.frames() / length - 1);
        double slot = (input.frames() - length + 1.0) / count;
        for (int probe = 0; probe < count; probe++) {
            int first = loudest((int) (probe * slot), (int) ((probe + 1) * slot), length);
            float[][] onsets = input.read(first, length);
            for (int i = 0; i < ridges.size(); i++) {
                ridges.get(i).add(index.search(onsets, centre(first, length), speeds.get(i), everywhere));
            }
        }
        RidgeSearch best = Collections.max(ridges, Comparator.comparingDouble(RidgeSearch::total));
        return new Result(speeds.get(ridges.indexOf(best)), best.runs());
    }

    /** The first frame, within a range, of the loudest probe. */
    private int loudest(int from, int to, int length) {
        int best = from;
        double highest = 0;
        for (int first = from; first < to; first += length) {
            double level = pair.input().level((double) first * Onsets.HOP, (double) (first + length) * Onsets.HOP);
            if (level > highest) {
                highest = level;
                best = first;
            }
        }
        return best;
    }

    private static double centre(int firstFrame, int frames) {
        return (firstFrame + (frames - 1) / 2.0) * Onsets.HOP;
    }
}
