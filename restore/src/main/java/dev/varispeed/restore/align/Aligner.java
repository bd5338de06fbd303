package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs the stages in turn: onsets to 10 ms, waveforms to a sample, the places of the jumps, then phase. */
public final class Aligner {

    private static final double LOWEST_CONFIDENCE = 0.3;

    /** Under this confidence, other followers are tried too. */
    private static final double GOOD_CONFIDENCE = 0.8;

    private static final double CLEARLY_BETTER = 0.05;

    /** Onsets that match by fewer standard deviations than this may only share a rhythm. */
    private static final double DISTINCT_ONSETS = 7;

    private static final double CHANCE_STRENGTH = 4;

    /**
     * An alignment and how good it is.
     *
     * @param residualSeconds the RMS distance of the measured lags from the timeline
     */
    public record Result(
            Timeline timeline, double speed, boolean inverted, double confidence, double residualSeconds) {}

    private final Pair pair;
    private final boolean wander;

    /** Each recording is at least two seconds long. */
    public Aligner(Spool reference, Spool input, boolean wander) {
        pair = new Pair(reference, input);
        this.wander = wander;
    }

    /** The alignment, or nothing if the recordings do not match. */
    public Optional<Result> align() throws IOException {

        RoughSearch search = new RoughSearch(pair);
        RoughSearch.Result rough = search.search(wander);
        if (rough.runs().isEmpty()) {
            return Optional.empty();
        }
        Survey survey = Survey.of(pair, rough);
        if (rough.meanScore() < DISTINCT_ONSETS && rivalsMatchToo(search, rough, survey)) {
            return Optional.empty();
        }
        Match match = follow(guides(rough, survey), survey);
        if (match.confidence() < LOWEST_CONFIDENCE) {
            return Optional.empty();
        }
        boolean wobbles = wander || match.pointSpacing() == Correlogram.HOP;
        List<Run> runs = Jumps.join(match.runs(), survey.speed(), wobbles);
        List<Track> tracks = SteadyFit.lines(runs, survey.speed());
        double speed = tracks.get(0).speed();
        if (wander) {
            tracks = runs.stream()
                    .map(run -> Track.through(run, speed, WanderFit.HOP, match.pointSpacing() / 2.0))
                    .toList();
        }
        Fit start = new Fit(meet(runs, tracks, match.pointSpacing()), survey.polarity());
        Fit fit =
                wander ? WanderFit.refine(pair, start) : SteadyFit.refine(pair, start, LineFit.residual(runs, tracks));
        tracks = fit.pieces().stream().map(Piece::track).toList();
        return Optional.of(new Result(
                new Timeline(meet(runs, tracks, match.pointSpacing())),
                tracks.get(0).speed(),
                fit.polarity() < 0,
                match.confidence(),
                LineFit.residual(runs, tracks) / Spool.RATE));
    }

    /** Different pieces from one sequencer share their rhythm and their notes' waveforms, and so match at every beat. */
    private boolean rivalsMatchToo(RoughSearch search, RoughSearch.Result rough, Survey survey) throws IOException {
        SteadyFollower follower = new SteadyFollower(pair, survey, 8);
        double own = 0;
        double rivals = 0;
        for (Point point : rough.bestPoints()) {
            own += Math.max(0, follower.strength(point) - CHANCE_STRENGTH);
            rivals += Math.max(0, follower.strength(search.rival(point, rough.speed())) - CHANCE_STRENGTH);
        }
        return rivals > Math.max(rough.bestPoints().size(), 0.4 * own);
    }

    /** A smooth track for each rough run, reaching to its neighbours' nearest points. */
    private List<Piece> guides(RoughSearch.Result rough, Survey survey) {
        List<Run> runs = rough.runs();
        List<Piece> guides = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Track track = Track.through(runs.get(i), rough.speed(), Spool.RATE, 1.5 * Spool.RATE)
                    .shifted(survey.onsetBias());
            double from = i == 0 ? 0 : runs.get(i - 1).last().time();
            double to = i + 1 == runs.size()
                    ? Double.POSITIVE_INFINITY
                    : runs.get(i + 1).first().time();
            guides.add(new Piece(pair.overlap(track, new Span(from, to)), track));
        }
        return guides;
    }

    /** Tries the likeliest follower first; another must do clearly better to replace it. */
    private Match follow(List<Piece> guides, Survey survey) throws IOException {
        double overlap =
                guides.stream().mapToDouble(guide -> guide.span().length()).sum();
        Follower steady = new SteadyFollower(pair, survey, overlap < 8 * Spool.RATE ? 4 : 8);
        Follower patient = new SteadyFollower(pair, survey, 32);
        Follower wobble = new WobbleFollower(pair, survey.polarity());
        Match best = Match.of(pair, guides, wander ? wobble : steady);
        for (Follower follower : List.of(wander ? steady : wobble, patient)) {
            // To a steady follower, a change of speed looks like a string of small jumps.
            boolean suspect = follower == wobble && best.runs().size() > guides.size();
            if (best.confidence() < (suspect ? 1 - CLEARLY_BETTER : GOOD_CONFIDENCE)) {
                Match match = Match.of(pair, guides, follower);
                best = match.confidence() > best.confidence() + CLEARLY_BETTER ? match : best;
            }
        }
        return best;
    }

    /** The tracks as pieces that cover the input and meet at their seams. */
    private List<Piece> meet(List<Run> runs, List<Track> tracks, int pointSpacing) throws IOException {
        List<Piece> pieces = new ArrayList<>();
        double margin = Math.max(pointSpacing, Spool.RATE / 2);
        double from = 0;
        for (int i = 0; i + 1 < runs.size(); i++) {
            Piece before = new Piece(runs.get(i).span(), tracks.get(i));
            Piece after = new Piece(runs.get(i + 1).span(), tracks.get(i + 1));
            Span doubtful = new Span(
                    Math.max(before.span().centre(), before.span().to() - margin),
                    Math.min(after.span().centre(), after.span().from() + margin));
            double seam = new Seam(pair, before, after).find(before.track(), after.track(), doubtful);
            pieces.add(new Piece(new Span(from, seam), before.track()));
            from = seam;
        }
        pieces.add(new Piece(new Span(from, (double) pair.input().length()), tracks.get(tracks.size() - 1)));
        return pieces;
    }
}
