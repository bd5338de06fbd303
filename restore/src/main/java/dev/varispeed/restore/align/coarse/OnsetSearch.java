package dev.varispeed.restore.align.coarse;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchRun;
import dev.varispeed.restore.align.model.MatchScores;
import dev.varispeed.restore.align.model.PeakChainSearch;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.SharedSpeedFit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Matches onsets, to about 10 ms. A few long probes, tried at every speed against the whole reference, find the speed
 * and the neighbourhood; short probes then cover the whole input and find where it jumps.
 */
public final class OnsetSearch {
    private static final double SPEED_STEP = 0.005;
    private static final int SPEED_STEPS = 5;
    private static final int LONG_PROBE_FRAMES = 375;
    private static final int SHORT_PROBE_FRAMES = 140;
    private static final int MIN_LONG_PROBES = 24;

    /** Long probes times reference frames: what 24 probes of three hours cost. */
    private static final double SEARCH_BUDGET = 12e6;

    private static final int MAX_OVERLAPPING_PROBES = 2000;
    private static final double THRESHOLD = 3;

    /** Points spread over less than about a second say less about the speed than the probes did. */
    private static final double ONSET_STIFFNESS = MonoCache.RATE;

    private static final double NEIGHBOURHOOD = 90.0 * MonoCache.RATE;

    private final MonoCache referenceAudio;
    private final MonoCache inputAudio;
    private final OnsetFeatures input;
    private final OnsetIndex index;
    private final int shortestFrames;

    public OnsetSearch(MonoCache referenceAudio, MonoCache inputAudio) throws IOException {
        this.referenceAudio = referenceAudio;
        this.inputAudio = inputAudio;
        input = new OnsetFeatures(inputAudio);
        OnsetFeatures reference = new OnsetFeatures(referenceAudio);
        index = new OnsetIndex(reference);
        shortestFrames = Math.min(input.frames(), reference.frames());
    }

    /** Speed, and the runs that match at it: none if nothing does. */
    public record Result(double speed, List<MatchRun> runs) {
        /** A dozen of the best-matched points, or fewer, with some seconds between them. */
        public List<MatchPoint> bestPoints() {
            List<MatchPoint> chosen = new ArrayList<>();
            List<MatchPoint> ranked = runs.stream()
                    .flatMap(run -> run.points().stream())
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
            return runs.stream()
                    .flatMap(run -> run.points().stream())
                    .mapToDouble(MatchPoint::weight)
                    .average()
                    .orElse(0);
        }
    }

    public Result search(boolean wander) throws IOException {
        Result seeds = seeds();
        List<MatchPoint> anchors =
                seeds.runs().stream().flatMap(run -> run.points().stream()).toList();
        if (anchors.isEmpty()) {
            return seeds;
        }
        int length = shortProbeFrames();
        int hop = Math.max(length / 3, Math.min(length, input.frames() / MAX_OVERLAPPING_PROBES));
        double speed = SharedSpeedFit.speed(seeds.runs(), seeds.speed(), ONSET_STIFFNESS);
        PeakChainSearch ridge = new PeakChainSearch(speed, THRESHOLD, OnsetFeatures.HOP, wander ? 0.012 : 0.004);
        int next = 0;
        for (int first = -hop; first + length - hop <= input.frames(); first += hop) {
            double time = centre(first, length);
            while (next < anchors.size() && anchors.get(next).time() < time) {
                next++;
            }
            double before = anchors.get(Math.max(0, next - 1)).lag(speed);
            double after = anchors.get(Math.min(anchors.size() - 1, next)).lag(speed);
            SampleSpan positions = SampleSpan.around(
                    speed * time + (before + after) / 2, Math.abs(after - before) + 2 * NEIGHBOURHOOD);
            if (positions.to() > 0 && positions.from() < (double) referenceAudio.length()) {
                ridge.add(index.search(input.read(first, length), time, speed, positions));
            }
        }
        return new Result(SharedSpeedFit.speed(ridge.runs(), speed, ONSET_STIFFNESS), ridge.runs());
    }

    /** The best other match for the input around a point, or the point itself if there is none. */
    public MatchPoint rival(MatchPoint point, double speed) throws IOException {
        int length = shortProbeFrames();
        int first = (int) Math.round(point.time() / OnsetFeatures.HOP - (length - 1) / 2.0);
        MatchScores scores = index.search(
                input.read(first, length), point.time(), speed, SampleSpan.around(point.position(), NEIGHBOURHOOD));
        for (int peak : scores.highestPeaks(4, 0)) {
            if (peak >= 0 && Math.abs(scores.refine(peak).position() - point.position()) > MonoCache.RATE / 5.0) {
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
        List<PeakChainSearch> ridges = new ArrayList<>();
        for (int step = -SPEED_STEPS; step <= SPEED_STEPS; step++) {
            speeds.add(1 + step * SPEED_STEP);
            ridges.add(new PeakChainSearch(1 + step * SPEED_STEP, THRESHOLD, OnsetFeatures.HOP, SPEED_STEP));
        }
        int length = Math.min(LONG_PROBE_FRAMES, shortestFrames);
        SampleSpan everywhere = new SampleSpan(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double affordable = SEARCH_BUDGET * OnsetFeatures.HOP / (double) referenceAudio.length();
        int count = (int) Math.min(Math.max(MIN_LONG_PROBES, affordable), 2.0 * input.frames() / length - 1);
        double slot = (input.frames() - length + 1.0) / count;
        for (int probe = 0; probe < count; probe++) {
            int first = loudest((int) (probe * slot), (int) ((probe + 1) * slot), length);
            float[][] onsets = input.read(first, length);
            for (int i = 0; i < ridges.size(); i++) {
                ridges.get(i).add(index.search(onsets, centre(first, length), speeds.get(i), everywhere));
            }
        }
        PeakChainSearch best = Collections.max(ridges, Comparator.comparingDouble(PeakChainSearch::total));
        return new Result(speeds.get(ridges.indexOf(best)), best.runs());
    }

    /** The first frame, within a range, of the loudest probe. */
    private int loudest(int from, int to, int length) {
        int best = from;
        double highest = 0;
        for (int first = from; first < to; first += length) {
            double level =
                    inputAudio.level((double) first * OnsetFeatures.HOP, (double) (first + length) * OnsetFeatures.HOP);
            if (level > highest) {
                highest = level;
                best = first;
            }
        }
        return best;
    }

    private static double centre(int firstFrame, int frames) {
        return (firstFrame + (frames - 1) / 2.0) * OnsetFeatures.HOP;
    }
}
