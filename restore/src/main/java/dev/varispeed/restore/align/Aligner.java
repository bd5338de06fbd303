package dev.varispeed.restore.align;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.coarse.CoarseIndex;
import dev.varispeed.restore.align.coarse.CoarseMatch;
import dev.varispeed.restore.align.coarse.OnsetSearch;
import dev.varispeed.restore.align.coarse.SearchArea;
import dev.varispeed.restore.align.fine.CoherenceProfile;
import dev.varispeed.restore.align.fine.FineAligner;
import dev.varispeed.restore.align.fine.FineMatch;
import dev.varispeed.restore.align.fine.RecordingPair;
import dev.varispeed.restore.align.fine.SlopeEstimate;
import dev.varispeed.restore.align.fine.UnsharedSound;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.SampleSpan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Aligns one input: onsets propose places, waveforms confirm and refine one, and then its repeats are ruled out. */
public final class Aligner {
    /** The widest speed error that is reported, with room for a recorder's own error on top of 5%. */
    private static final double MAX_SPEED_ERROR = 0.0505;

    /** Recorders' clocks stay within this of their nominal speed. */
    private static final double NOMINAL_SPEED_ERROR = 0.002;

    /** The excerpt of a hypothesis is compared at speeds this far either side of its own. */
    private static final double SLOPE_REACH = 0.0035;

    /** Seconds of excerpts whose waveforms are compared before the search gives up. */
    private static final double EXCERPT_BUDGET_SECONDS = 100;

    /** An excerpt's strength that chance may reach once in a whole search, and one that it never does. */
    private static final double LIKELY_STRENGTH = 6.5;

    private static final double CERTAIN_STRENGTH = 12;

    /** What a match must reach over its longest segment. */
    private static final double MIN_STRENGTH = 8;

    /** Under this confidence, landmarks may have pointed to only a part of the match. */
    private static final double DOUBTFUL_CONFIDENCE = 0.6;

    /** Mixed with the reference, a track that is 0.1 ms off puts a notch at 5 kHz. */
    private static final double AUDIBLE_RESIDUAL = 1e-4 * MonoCache.RATE;

    /** Following wander must raise the coherence by this factor, which fitting it to noise does not. */
    private static final double WANDER_GAIN = 1.2;

    /** Bars that share only a few samples match for no longer, and no better, than this. */
    private static final double BRIEF_OVERLAP = 20.0 * MonoCache.RATE;

    private static final double FAINT_COHERENCE = 0.15;

    private static final double SAME_PLACE = 0.1 * MonoCache.RATE;
    private static final int MAX_MOVES = 3;
    private static final int MAX_SPEEDS = 3;

    /**
     * What was found.
     *
     * @param offsets the positions at which the input may start, in order: more than one where repeats fit equally
     * @param wanders whether a speed that varies would fit clearly better than the steady one
     * @param partial whether only a backing may be what matches, so that the input may not be in the reference at all
     */
    public record Result(FineMatch match, List<Double> offsets, boolean wanders, boolean partial, double coherence) {}

    private record Candidate(CoarseMatch match, double strength) {}

    private final RecordingPair pair;
    private final OnsetSearch search;
    private final FineAligner fine;
    private final boolean wander;
    private final OptionalDouble near;

    /** Of places that fit equally, the one that starts closest to the position {@code near} is taken. */
    public Aligner(MonoCache reference, CoarseIndex index, MonoCache input, boolean wander, OptionalDouble near) {
        pair = new RecordingPair(reference, input);
        search = new OnsetSearch(index, input);
        fine = new FineAligner(pair);
        this.wander = wander;
        this.near = near;
    }

    /** The result, or nothing if the recordings do not match. */
    public Optional<Result> align() throws IOException {
        SearchArea area = search.likelyArea();
        Optional<Result> found = align(area);
        boolean sure = found.isPresent()
                && !found.get().partial()
                && found.get().match().confidence() >= DOUBTFUL_CONFIDENCE;
        return sure || area.equals(SearchArea.EVERYWHERE) ? found : align(SearchArea.EVERYWHERE);
    }

    private Optional<Result> align(SearchArea area) throws IOException {
        List<CoarseMatch> hypotheses = search.hypotheses(area);
        List<Result> results = new ArrayList<>();
        for (CoarseMatch candidate : confirmed(hypotheses)) {
            List<MatchPoint> hints = hypotheses.stream()
                    .filter(other -> Math.abs(other.speed() - candidate.speed()) < SLOPE_REACH)
                    .map(other -> other.bestPoints().get(0))
                    .toList();
            align(candidate, new RepeatResolver(pair, search, area, hints, near))
                    .ifPresent(results::add);
        }
        return best(results);
    }

    /** The hypotheses whose waveforms agree best, one for each speed; or the likeliest, since a tape's never agree. */
    private List<CoarseMatch> confirmed(List<CoarseMatch> hypotheses) throws IOException {
        double excerptSeconds = Math.min(4, (double) pair.input().length() / MonoCache.RATE);
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < Math.min(hypotheses.size(), EXCERPT_BUDGET_SECONDS / excerptSeconds); i++) {
            CoarseMatch hypothesis = hypotheses.get(i);
            boolean settled = candidates.stream()
                    .anyMatch(known -> known.strength() > CERTAIN_STRENGTH
                            && (Math.abs(known.match().speed() - hypothesis.speed()) < 3 * SLOPE_REACH
                                    || hypothesis.meanScore()
                                            < 0.8 * known.match().meanScore()));
            if (!settled) {
                List<MatchPoint> best = hypothesis.bestPoints().subList(0, 1);
                SlopeEstimate slope = SlopeEstimate.of(pair, best, hypothesis.speed(), SLOPE_REACH);
                candidates.add(new Candidate(new CoarseMatch(slope.speed(), hypothesis.runs()), slope.strength()));
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::strength).reversed());
        List<CoarseMatch> chosen = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (candidate.strength()
                            > Math.max(LIKELY_STRENGTH, 0.6 * candidates.get(0).strength())
                    && chosen.size() < MAX_SPEEDS
                    && chosen.stream().noneMatch(other -> isSameMatch(other, candidate.match()))) {
                chosen.add(candidate.match());
            }
        }
        return chosen.isEmpty() ? hypotheses.stream().limit(1).toList() : chosen;
    }

    /** One speed is aligned only once, and so is one place, whose excerpts on a tape match at many speeds. */
    private static boolean isSameMatch(CoarseMatch one, CoarseMatch other) {
        MatchPoint point = one.bestPoints().get(0);
        MatchPoint otherPoint = other.bestPoints().get(0);
        double apart = Math.abs(point.lag(one.speed()) - otherPoint.lag(one.speed()));
        return Math.abs(one.speed() - other.speed()) < 2 * SLOPE_REACH
                || apart < SAME_PLACE + MAX_SPEED_ERROR * Math.abs(point.time() - otherPoint.time());
    }

    private Optional<Result> align(CoarseMatch candidate, RepeatResolver repeats) throws IOException {
        CoarseMatch rough = search.trace(candidate, wander);
        if (rough.runs().isEmpty()) {
            return Optional.empty();
        }
        SlopeEstimate slope = SlopeEstimate.of(pair, rough);
        List<MapSegment> guides = fine.guides(rough, slope);
        for (int moves = 0; moves <= MAX_MOVES; moves++) {
            FineMatch match = fine.align(guides, slope, wander).orElse(null);
            if (match == null || Math.abs(match.speed() - 1) > MAX_SPEED_ERROR) {
                return Optional.empty();
            }
            CoherenceProfile profile = profile(match);
            FineMatch closest = match;
            if (!wander && (match.residual() > AUDIBLE_RESIDUAL || fine.mayWander(longest(match), match.polarity()))) {
                FineMatch following = fine.align(guides, slope, true).orElse(match);
                CoherenceProfile followed = profile(following);
                if (followed.coherence() > WANDER_GAIN * profile.coherence()) {
                    closest = following;
                    match = fine.alignToMeanSpeed(guides, slope).orElse(match);
                    profile = followed;
                }
            }
            List<MapSegment> segments = closest.segments();
            List<RepeatResolver.Placement> placements = repeats.placements(segments);
            double offset = match.offset();
            RepeatResolver.Placement chosen = Collections.min(placements, Comparator.comparingDouble(placement -> {
                double shift = placement.shifts().get(0);
                return Math.abs(near.isPresent() ? offset + shift - near.getAsDouble() : shift);
            }));
            if (!chosen.moves()) {
                List<Double> offsets = placements.stream()
                        .map(placement -> offset + placement.shifts().get(0))
                        .sorted()
                        .toList();
                return profile.strength() < MIN_STRENGTH
                        ? Optional.empty()
                        : Optional.of(new Result(
                                match,
                                offsets,
                                !closest.equals(match),
                                isPartial(longest(closest), profile, repeats),
                                profile.coherence()));
            }
            guides = repeats.guides(segments, chosen);
            slope = new SlopeEstimate(match.speed(), match.polarity(), 0, slope.strength());
        }
        return Optional.empty();
    }

    /**
     * Two microphones near different players share little too, but what they share is heard only once. A match that is
     * both brief and faint cannot show that.
     */
    private boolean isPartial(MapSegment segment, CoherenceProfile profile, RepeatResolver repeats) throws IOException {
        boolean slight = profile.overlap() < BRIEF_OVERLAP && profile.coherence() < FAINT_COHERENCE;
        UnsharedSound unshared = UnsharedSound.of(pair, segment);
        return unshared.inputLacksMuch()
                && (slight || (unshared.referenceLacksMuch() && repeats.recurs(segment, profile.coherence())));
    }

    /** The segment that overlaps the reference most. */
    private MapSegment longest(FineMatch match) {
        return Collections.max(
                match.segments(),
                Comparator.comparingDouble(
                        segment -> pair.overlap(segment.map(), segment.span()).length()));
    }

    private CoherenceProfile profile(FineMatch match) throws IOException {
        MapSegment longest = longest(match);
        SampleSpan overlap = pair.overlap(longest.map(), longest.span());
        return new CoherenceProfile(pair, longest, CoherenceProfile.strideFor(overlap));
    }

    /** Where the reference holds the same sound at several speeds, the nominal one is meant, or else any may be. */
    private Optional<Result> best(List<Result> results) {
        double highest = results.stream().mapToDouble(Result::coherence).max().orElse(0);
        List<Result> equal = results.stream()
                .filter(result -> result.coherence() >= 0.8 * highest)
                .sorted(Comparator.comparingDouble(result -> near.isPresent()
                        ? Math.abs(result.match().offset() - near.getAsDouble())
                        : Math.abs(result.match().speed() - 1)))
                .toList();
        if (equal.size() < 2 || Math.abs(equal.get(0).match().speed() - 1) < NOMINAL_SPEED_ERROR) {
            return equal.stream().findFirst();
        }
        Result first = equal.get(0);
        List<Double> offsets = new ArrayList<>(first.offsets());
        for (Result other : equal) {
            other.offsets().stream()
                    .filter(offset -> offsets.stream().allMatch(known -> Math.abs(known - offset) > SAME_PLACE))
                    .toList()
                    .forEach(offsets::add);
        }
        Collections.sort(offsets);
        return Optional.of(new Result(first.match(), offsets, first.wanders(), first.partial(), first.coherence()));
    }
}
