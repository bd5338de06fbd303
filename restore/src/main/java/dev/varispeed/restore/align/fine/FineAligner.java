package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.coarse.CoarseMatch;
import dev.varispeed.restore.align.model.JumpClassifier;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchRun;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.SharedSpeedFit;
import dev.varispeed.restore.align.model.TimeMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Refines a coarse match: waveforms to a sample, the places of the jumps, then phase. */
public final class FineAligner {
    private static final double MIN_CONFIDENCE = 0.3;

    /** Under this confidence, other trackers are tried too. */
    private static final double GOOD_CONFIDENCE = 0.8;

    private static final double CLEARLY_BETTER = 0.05;

    /** Holding to the crests costs at least this factor of coherence. */
    private static final double CREST_LOSS = 1.5;

    /** Two turns of a disc. */
    private static final double WANDER_EXCERPT = 4.0 * MonoCache.RATE;

    /** The gain in coherence that makes a full fit of the wander worth its time. */
    private static final double WANDER_HINT = 1.1;

    private final RecordingPair pair;

    public FineAligner(RecordingPair pair) {
        this.pair = pair;
    }

    /** The match near some guides, or nothing if too few waveforms agree there. */
    public Optional<FineMatch> align(List<MapSegment> guides, SlopeEstimate slopeEstimate, boolean wander)
            throws IOException {
        return fit(follow(guides, slopeEstimate, wander), slopeEstimate, wander);
    }

    /**
     * The steady speed that best fits a recording which is known to wander. Left to itself, a steady tracker would hold
     * on to the crests of the wow, and call a change from crests to troughs a dropout.
     */
    public Optional<FineMatch> alignToMeanSpeed(List<MapSegment> guides, SlopeEstimate slopeEstimate)
            throws IOException {
        return fit(follow(guides, slopeEstimate, true), slopeEstimate, false);
    }

    private Optional<FineMatch> fit(WaveformMatch match, SlopeEstimate slopeEstimate, boolean wander)
            throws IOException {
        if (match.confidence() < MIN_CONFIDENCE) {
            return Optional.empty();
        }
        boolean wanders = wander || match.pointSpacing() == Correlogram.HOP;
        List<MatchRun> runs = JumpClassifier.join(match.runs(), slopeEstimate.speed(), wanders);
        List<TimeMap> maps = SteadyClockFit.lines(runs, slopeEstimate.speed());
        double speed = maps.get(0).speed();
        if (wander) {
            maps = runs.stream()
                    .map(run -> TimeMap.through(run, speed, WanderFit.HOP, match.pointSpacing() / 2.0))
                    .toList();
        }
        PhaseFit start = new PhaseFit(meet(runs, maps, match.pointSpacing()), slopeEstimate.polarity());
        PhaseFit fit = wander
                ? WanderFit.refine(pair, start)
                : SteadyClockFit.refine(pair, start, SharedSpeedFit.residual(runs, maps));
        maps = fit.segments().stream().map(MapSegment::map).toList();
        return Optional.of(new FineMatch(
                meet(runs, maps, match.pointSpacing()),
                fit.polarity(),
                match.confidence(),
                SharedSpeedFit.residual(runs, maps)));
    }

    /** Whether, in the loudest few seconds of a steady segment, a lag that moves fits better. It is a quick guess. */
    public boolean mayWander(MapSegment segment, int polarity) throws IOException {
        SampleSpan overlap = pair.overlap(segment.map(), segment.span());
        double length = Math.min(WANDER_EXCERPT, overlap.length());
        SampleSpan loudest = new SampleSpan(overlap.from(), overlap.from() + length);
        for (double from = overlap.from(); from + length < overlap.to(); from += length) {
            SampleSpan span = new SampleSpan(from, from + length);
            loudest = pair.sound(segment.map(), span) > pair.sound(segment.map(), loudest) ? span : loudest;
        }
        MapSegment steady = new MapSegment(loudest, segment.map());
        List<MatchPoint> points = new WanderLagTracker(pair, polarity)
                .follow(steady).stream().flatMap(run -> run.points().stream()).toList();
        if (points.isEmpty()) {
            return false;
        }
        TimeMap moving = TimeMap.through(new MatchRun(points), segment.map().speed(), WanderFit.HOP, Correlogram.HOP);
        return new CoherenceProfile(pair, new MapSegment(loudest, moving), 1).coherence()
                > WANDER_HINT * new CoherenceProfile(pair, steady, 1).coherence();
    }

    /** A smooth map for each rough run, reaching to its neighbours' nearest points. */
    public List<MapSegment> guides(CoarseMatch rough, SlopeEstimate slopeEstimate) {
        List<MatchRun> runs = rough.runs();
        List<MapSegment> guides = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            TimeMap map = TimeMap.through(runs.get(i), rough.speed(), MonoCache.RATE, 1.5 * MonoCache.RATE)
                    .shifted(slopeEstimate.onsetBias());
            double from = i == 0 ? 0 : runs.get(i - 1).last().time();
            double to = i + 1 == runs.size()
                    ? Double.POSITIVE_INFINITY
                    : runs.get(i + 1).first().time();
            guides.add(new MapSegment(pair.overlap(map, new SampleSpan(from, to)), map));
        }
        return guides;
    }

    /** Tries the likeliest tracker first; another must do clearly better to replace it. */
    private WaveformMatch follow(List<MapSegment> guides, SlopeEstimate slopeEstimate, boolean wander)
            throws IOException {
        double overlap =
                guides.stream().mapToDouble(guide -> guide.span().length()).sum();
        LagTracker steady = new SteadyLagTracker(pair, slopeEstimate, overlap < 8 * MonoCache.RATE ? 4 : 8);
        LagTracker patient = new SteadyLagTracker(pair, slopeEstimate, 32);
        LagTracker wandering = new WanderLagTracker(pair, slopeEstimate.polarity());
        WaveformMatch best = WaveformMatch.of(pair, guides, wander ? wandering : steady);
        for (LagTracker tracker : List.of(wander ? steady : wandering, patient)) {
            // To a steady tracker, a change of speed looks like a string of small jumps.
            boolean suspect = tracker == wandering && best.runs().size() > guides.size();
            if (best.confidence() < (suspect ? 1 - CLEARLY_BETTER : GOOD_CONFIDENCE)) {
                WaveformMatch match = WaveformMatch.of(pair, guides, tracker);
                // A steady tracker finds a peak in every block of a tape too, but only at the crests of its wow.
                if (match.confidence() > best.confidence() + CLEARLY_BETTER
                        && (best.pointSpacing() != Correlogram.HOP
                                || coherence(best, slopeEstimate) < CREST_LOSS * coherence(match, slopeEstimate))) {
                    best = match;
                }
            }
        }
        return best;
    }

    /** The coherence along a smooth map through a match's longest run. */
    private double coherence(WaveformMatch match, SlopeEstimate slopeEstimate) throws IOException {
        if (match.confidence() < MIN_CONFIDENCE) {
            return 0;
        }
        MatchRun run = Collections.max(
                match.runs(), Comparator.comparingDouble(each -> each.span().length()));
        TimeMap map = TimeMap.through(run, slopeEstimate.speed(), WanderFit.HOP, match.pointSpacing() / 2.0);
        return new CoherenceProfile(pair, new MapSegment(run.span(), map), CoherenceProfile.strideFor(run.span()))
                .coherence();
    }

    /** The maps as segments that cover the input and meet at their boundaries. */
    private List<MapSegment> meet(List<MatchRun> runs, List<TimeMap> maps, int pointSpacing) throws IOException {
        List<MapSegment> segments = new ArrayList<>();
        double margin = Math.max(pointSpacing, MonoCache.RATE / 2);
        double from = 0;
        for (int i = 0; i + 1 < runs.size(); i++) {
            MapSegment before = new MapSegment(runs.get(i).span(), maps.get(i));
            MapSegment after = new MapSegment(runs.get(i + 1).span(), maps.get(i + 1));
            SampleSpan doubtful = new SampleSpan(
                    Math.max(before.span().centre(), before.span().to() - margin),
                    Math.min(after.span().centre(), after.span().from() + margin));
            double boundary = new DropoutLocator(pair, before, after).find(before.map(), after.map(), doubtful);
            segments.add(new MapSegment(new SampleSpan(from, boundary), before.map()));
            from = boundary;
        }
        segments.add(new MapSegment(new SampleSpan(from, (double) pair.input().length()), maps.get(maps.size() - 1)));
        return segments;
    }
}
