package dev.varispeed.restore.align.coarse;

import static dev.varispeed.restore.align.coarse.PowerSpectrogram.HOP;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchScores;
import dev.varispeed.restore.align.model.PeakChainSearch;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.SharedSpeedFit;
import dev.varispeed.restore.align.model.TimeMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Matches one input's onsets, to about 10 ms. A probe is an excerpt of the input. A few long probes, tried at every
 * speed, find the speed and the neighbourhood; short probes then cover the whole input and find where it jumps.
 */
public final class OnsetSearch {
    private static final int LONG_PROBE_FRAMES = 375;
    private static final int SHORT_PROBE_FRAMES = 140;

    /** An input under five seconds has no room for a dropout, and needs all its onsets in one probe. */
    private static final int MIN_TRACED_FRAMES = 234;

    private static final int MIN_LONG_PROBES = 24;

    /** Long probes times reference frames: what 24 probes of an hour and a half cost. */
    private static final double SEARCH_BUDGET = 6e6;

    private static final int MAX_OVERLAPPING_PROBES = 2000;
    private static final double THRESHOLD = 3;

    /** Points spread over less than about a second say less about the speed than the probes did. */
    private static final double ONSET_STIFFNESS = MonoCache.RATE;

    private static final double NEIGHBOURHOOD = 90.0 * MonoCache.RATE;

    /** Landmarks that must agree before their word is taken. Unrelated music seldom reaches half as many. */
    private static final int DECISIVE_VOTES = 30;

    /** A place with this share of the leader's votes or score may yet prove to be the right one. */
    private static final double CONTENDING_SHARE = 0.4;

    /** Most recorders run at their nominal speed, so where onsets cannot tell, it is tried first. */
    private static final double NOMINAL_SPEED_BONUS = 1.15;

    /** Once one probe has told the speed, the rest are looked up only this far from it. */
    private static final double WIDEST_WANDER = 0.0175;

    private static final int RIVAL_PROBES = 4;

    private record Hypothesis(CoarseMatch match, double total) {}

    /** A distance along the reference to a place where the input's onsets score this share of what they did. */
    public record Shift(double samples, double scoreRatio) {}

    private final CoarseIndex index;
    private final MonoCache input;
    private final SpectrogramCache spectrograms;
    private final int inputFrames;
    private final int shortestFrames;

    public OnsetSearch(CoarseIndex index, MonoCache input) {
        this.index = index;
        this.input = input;
        spectrograms = new SpectrogramCache(input);
        inputFrames = PowerSpectrogram.framesIn(input);
        shortestFrames = Math.min(inputFrames, index.frames());
    }

    /** The part of the reference, and the speeds, that landmarks point to; everywhere if they are not sure. */
    public SearchArea likelyArea() throws IOException {
        LandmarkIndex landmarks = index.landmarks().orElse(null);
        if (landmarks == null) {
            return SearchArea.EVERYWHERE;
        }
        Set<Double> speeds = new HashSet<>();
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        for (int first : longProbes(MIN_LONG_PROBES, 1)) {
            PowerSpectrogram probe = probe(first, longProbeFrames());
            List<SpectralPeak> peaks = SpectralPeak.find(probe);
            List<LandmarkIndex.Vote> votes = new ArrayList<>();
            for (double speed : SearchArea.EVERYWHERE.speeds()) {
                if (speeds.isEmpty() || speeds.stream().anyMatch(known -> Math.abs(known - speed) < WIDEST_WANDER)) {
                    votes.addAll(
                            landmarks.votes(peaks, probe.centre(), speed, (int) (CONTENDING_SHARE * DECISIVE_VOTES)));
                }
            }
            int most = votes.stream().mapToInt(LandmarkIndex.Vote::count).max().orElse(0);
            for (LandmarkIndex.Vote vote : votes) {
                if (most >= DECISIVE_VOTES && vote.count() >= CONTENDING_SHARE * most) {
                    double start = vote.position() - vote.speed() * probe.centre();
                    speeds.add(vote.speed());
                    from = Math.min(from, start - NEIGHBOURHOOD);
                    to = Math.max(to, start + vote.speed() * (double) input.length() + NEIGHBOURHOOD);
                }
            }
        }
        return speeds.isEmpty()
                ? SearchArea.EVERYWHERE
                : new SearchArea(
                        new SampleSpan(from, to), speeds.stream().sorted().toList());
    }

    /** The chains of long probes that may be the match, likeliest first. */
    public List<CoarseMatch> hypotheses(SearchArea area) throws IOException {
        List<Double> speeds = area.speeds();
        List<PeakChainSearch> searches = speeds.stream()
                .map(speed -> new PeakChainSearch(speed, THRESHOLD, HOP, SearchArea.SPEED_STEP))
                .toList();
        double affordable =
                SEARCH_BUDGET / Math.min(index.frames(), area.positions().length() / HOP);
        // Probes that overlap help a short input past its dropouts; a long one has enough without.
        double density = inputFrames < 4 * LONG_PROBE_FRAMES ? 2 : 1;
        for (int first : longProbes((int) Math.max(MIN_LONG_PROBES, affordable), density)) {
            PowerSpectrogram probe = probe(first, longProbeFrames());
            for (int i = 0; i < speeds.size(); i++) {
                searches.get(i).add(index.onsets().search(probe, speeds.get(i), area.positions()));
            }
        }
        List<Hypothesis> all = new ArrayList<>();
        for (int i = 0; i < speeds.size(); i++) {
            double speed = speeds.get(i);
            Set<MatchPoint> seen = new HashSet<>();
            for (PeakChainSearch.Chain chain : searches.get(i).chains()) {
                CoarseMatch match = new CoarseMatch(speed, chain.runs());
                if (seen.add(match.bestPoints().get(0))) {
                    all.add(new Hypothesis(match, chain.total() * (speed == 1 ? NOMINAL_SPEED_BONUS : 1)));
                }
            }
        }
        all.sort(Comparator.comparingDouble(Hypothesis::total).reversed());
        return all.stream()
                .filter(hypothesis ->
                        hypothesis.total() >= CONTENDING_SHARE * all.get(0).total())
                .map(Hypothesis::match)
                .toList();
    }

    /** Follows a hypothesis through the whole input with short probes. */
    public CoarseMatch trace(CoarseMatch hypothesis, boolean wander) throws IOException {
        if (shortestFrames < MIN_TRACED_FRAMES) {
            return hypothesis;
        }
        List<MatchPoint> anchors = hypothesis.points();
        int length = Math.min(SHORT_PROBE_FRAMES, shortestFrames / 2);
        int hop = Math.max(length / 3, Math.min(length, inputFrames / MAX_OVERLAPPING_PROBES));
        double speed = SharedSpeedFit.speed(hypothesis.runs(), hypothesis.speed(), ONSET_STIFFNESS);
        PeakChainSearch chain = new PeakChainSearch(speed, THRESHOLD, HOP, wander ? 0.012 : 0.004);
        int next = 0;
        for (int first = -hop; first + length - hop <= inputFrames; first += hop) {
            double time = (first + (length - 1) / 2.0) * HOP;
            while (next < anchors.size() && anchors.get(next).time() < time) {
                next++;
            }
            double before = anchors.get(Math.max(0, next - 1)).lag(speed);
            double after = anchors.get(Math.min(anchors.size() - 1, next)).lag(speed);
            SampleSpan positions = SampleSpan.around(
                    speed * time + (before + after) / 2, Math.abs(after - before) + 2 * NEIGHBOURHOOD);
            if (positions.to() > 0 && positions.from() < (double) index.frames() * HOP) {
                chain.add(index.onsets().search(probe(first, length), speed, positions));
            }
        }
        return new CoarseMatch(SharedSpeedFit.speed(chain.runs(), speed, ONSET_STIFFNESS), chain.runs());
    }

    /** The other places in an area where a segment's onsets match at all, best first. */
    public List<Shift> rivals(MapSegment segment, SearchArea area) throws IOException {
        int frames = (int) (segment.span().length() / HOP);
        int length = Math.max(2, Math.min(LONG_PROBE_FRAMES, frames));
        int count = Math.min(RIVAL_PROBES, (frames + length - 1) / length);
        List<MatchScores> scores = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int first = (int) (segment.span().from() / HOP + (frames - length) * (i + 0.5) / count);
            scores.add(index.onsets().search(probe(first, length), segment.map().speed(), area.positions()));
        }
        TreeMap<Double, Shift> shifts = new TreeMap<>();
        shifts.put(0.0, new Shift(0, 1));
        double own = meanScore(scores, segment.map(), 0);
        for (MatchScores probe : scores) {
            for (int peak : probe.peaksAbove(THRESHOLD)) {
                double shift = probe.refine(peak).position() - segment.map().at(probe.time());
                if (shifts.subMap(shift - 3 * HOP, shift + 3 * HOP).isEmpty()) {
                    shifts.put(shift, new Shift(shift, meanScore(scores, segment.map(), shift) / own));
                }
            }
        }
        shifts.remove(0.0);
        return shifts.values().stream()
                .sorted(Comparator.comparingDouble(Shift::scoreRatio).reversed())
                .toList();
    }

    private static double meanScore(List<MatchScores> scores, TimeMap map, double shift) {
        double sum = 0;
        for (MatchScores probe : scores) {
            int peak = probe.peakNear(map.at(probe.time()) + shift, HOP);
            sum += peak < 0 ? 0 : probe.refine(peak).weight();
        }
        return Math.max(1, sum / scores.size());
    }

    private int longProbeFrames() {
        return Math.min(LONG_PROBE_FRAMES, shortestFrames);
    }

    /** The first frames of up to so many long probes, spread over the input and covering it so many times over. */
    private int[] longProbes(int maxCount, double density) {
        int length = longProbeFrames();
        int spare = inputFrames - length;
        int count = (int) Math.min(maxCount, Math.round(density * spare / length + 0.25) + 1);
        double step = (double) spare / Math.max(1, count - 1);
        double slot = (spare + 1.0) / count;
        return IntStream.range(0, count)
                .map(i -> slot < 2 * length
                        ? (int) (i * step)
                        : loudest((int) (i * slot), (int) ((i + 1) * slot), length))
                .toArray();
    }

    /** The first frame, within a range, of the loudest probe. */
    private int loudest(int from, int to, int length) {
        int best = from;
        double highest = 0;
        for (int first = from; first < to; first += length) {
            double level = input.level((double) first * HOP, (double) (first + length) * HOP);
            if (level > highest) {
                highest = level;
                best = first;
            }
        }
        return best;
    }

    /** Onsets need a frame on either side. */
    private PowerSpectrogram probe(int firstFrame, int frames) throws IOException {
        return spectrograms.read(firstFrame - 1, frames + 2);
    }
}
