package dev.varispeed.restore.align;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.coarse.OnsetSearch;
import dev.varispeed.restore.align.fine.Correlogram;
import dev.varispeed.restore.align.fine.DropoutLocator;
import dev.varispeed.restore.align.fine.LagTracker;
import dev.varispeed.restore.align.fine.PhaseFit;
import dev.varispeed.restore.align.fine.RecordingPair;
import dev.varispeed.restore.align.fine.SlopeEstimate;
import dev.varispeed.restore.align.fine.SteadyClockFit;
import dev.varispeed.restore.align.fine.SteadyLagTracker;
import dev.varispeed.restore.align.fine.WanderFit;
import dev.varispeed.restore.align.fine.WanderLagTracker;
import dev.varispeed.restore.align.fine.WaveformMatch;
import dev.varispeed.restore.align.model.AlignmentCurve;
import dev.varispeed.restore.align.model.JumpClassifier;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.MatchRun;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.SharedSpeedFit;
import dev.varispeed.restore.align.model.TimeMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs the stages in turn: onsets to 10 ms, waveforms to a sample, the places of the jumps, then phase. */
public final class Aligner {

    private static final double LOWEST_CONFIDENCE = 0.3;

    /** Under this confidence, other trackers are tried too. */
    private static final double GOOD_CONFIDENCE = 0.8;

    private static final double CLEARLY_BETTER = 0.05;

    /** OnsetFeatures that match by fewer standard deviations than this may only share a rhythm. */
    private static final double DISTINCT_ONSETS = 7;

    private static final double CHANCE_STRENGTH = 4;

    /**
     * An alignment and how good it is.
     *
     * @param residualSeconds the RMS distance of the measured lags from the timeline
     */
    public record Result(
            AlignmentCurve timeline, double speed, boolean inverted, double confidence, double residualSeconds) {}

    private final RecordingPair pair;
    private final boolean wander;

    /** Each recording is at least two seconds long. */
    public Aligner(MonoCache reference, MonoCache input, boolean wander) {
        pair = new RecordingPair(reference, input);
        this.wander = wander;
    }

    /** The alignment, or nothing if the recordings do not match. */
    public Optional<Result> align() throws IOException {

        OnsetSearch search = new OnsetSearch(pair.reference(), pair.input());
        OnsetSearch.Result rough = search.search(wander);
        if (rough.runs().isEmpty()) {
            return Optional.empty();
        }
        SlopeEstimate slopeEstimate = SlopeEstimate.of(pair, rough);
        if (rough.meanScore() < DISTINCT_ONSETS && rivalsMatchToo(search, rough, slopeEstimate)) {
            return Optional.empty();
        }
        WaveformMatch match = follow(guides(rough, slopeEstimate), slopeEstimate);
        if (match.confidence() < LOWEST_CONFIDENCE) {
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
        return Optional.of(new Result(
                new AlignmentCurve(meet(runs, maps, match.pointSpacing())),
                maps.get(0).speed(),
                fit.polarity() < 0,
                match.confidence(),
                SharedSpeedFit.residual(runs, maps) / MonoCache.RATE));
    }

    /** Different pieces from one sequencer share their rhythm and their notes' waveforms, and so match at every beat. */
    private boolean rivalsMatchToo(OnsetSearch search, OnsetSearch.Result rough, SlopeEstimate slopeEstimate)
            throws IOException {
        SteadyLagTracker tracker = new SteadyLagTracker(pair, slopeEstimate, 8);
        double own = 0;
        double rivals = 0;
        for (MatchPoint point : rough.bestPoints()) {
            own += Math.max(0, tracker.strength(point) - CHANCE_STRENGTH);
            rivals += Math.max(0, tracker.strength(search.rival(point, rough.speed())) - CHANCE_STRENGTH);
        }
        return rivals > Math.max(rough.bestPoints().size(), 0.4 * own);
    }

    /** A smooth map for each rough run, reaching to its neighbours' nearest points. */
    private List<MapSegment> guides(OnsetSearch.Result rough, SlopeEstimate slopeEstimate) {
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
    private WaveformMatch follow(List<MapSegment> guides, SlopeEstimate slopeEstimate) throws IOException {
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
                best = match.confidence() > best.confidence() + CLEARLY_BETTER ? match : best;
            }
        }
        return best;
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
