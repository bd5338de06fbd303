package dev.varispeed.restore.align;

import dev.varispeed.restore.align.audio.MonoCache;
import dev.varispeed.restore.align.coarse.OnsetSearch;
import dev.varispeed.restore.align.coarse.SearchArea;
import dev.varispeed.restore.align.fine.CoherenceProfile;
import dev.varispeed.restore.align.fine.RecordingPair;
import dev.varispeed.restore.align.model.MapSegment;
import dev.varispeed.restore.align.model.MatchPoint;
import dev.varispeed.restore.align.model.SampleSpan;
import dev.varispeed.restore.align.model.TimeMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Music repeats, so a match may lie on the wrong repeat, or jump between repeats and call that a dropout. This finds
 * every place where each segment fits best, and joins them with as few jumps as it can.
 */
final class RepeatResolver {
    /** Blocks of coherence spent on one segment's rivals, at about half a millisecond each. */
    private static final int BLOCK_BUDGET = 1200;

    /** So many rivals are measured however long the segment is. */
    private static final int MIN_RIVALS = 12;

    /** The strength that unrelated sounds seldom reach at any lag. */
    private static final double CHANCE_STRENGTH = 5.5;

    /** The same for the best of two dozen places. */
    private static final double RECURRING_STRENGTH = 7;

    /** A sampled drum under a live band recurs too, but makes up less of the match than this. */
    private static final double RECURRING_SHARE = 0.2;

    /** A match this close to another may be its echo. */
    private static final double LATEST_ECHO = 0.5 * MonoCache.RATE;

    /** A place that leaves much of the input beyond the reference's ends does not fit as well as one that holds it. */
    private static final double MIN_OVERLAP_SHARE = 0.75;

    /** Places closer than this are one, which the waveforms have settled already. */
    private static final double SAME_PLACE = 0.06 * MonoCache.RATE;

    /** Onsets of exact repeats score within this share of each other, as they fall differently on the frames. */
    private static final double EQUAL_ONSETS = 0.8;

    /** A place whose onsets score under this share of the match's cannot fit as well. */
    private static final double CONTENDING_ONSETS = 0.4;

    private record Place(double shift, CoherenceProfile profile) {}

    /** For each segment, the samples by which its map moves. */
    record Placement(List<Double> shifts, double jumpCost) {
        boolean moves() {
            return shifts.stream().anyMatch(shift -> shift != 0);
        }
    }

    private final RecordingPair pair;
    private final OnsetSearch search;
    private final SearchArea area;
    private final List<MatchPoint> hints;
    private final OptionalDouble near;

    /**
     * @param hints other points at which onsets matched
     * @param near the position at about which the input starts, if that is known
     */
    RepeatResolver(
            RecordingPair pair, OnsetSearch search, SearchArea area, List<MatchPoint> hints, OptionalDouble near) {
        this.pair = pair;
        this.search = search;
        this.area = area;
        this.hints = hints;
        this.near = near;
    }

    /** The placements that fit equally well, and better than any other: at least one. */
    List<Placement> placements(List<MapSegment> segments) throws IOException {
        List<List<Double>> shifts = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            shifts.add(bestShifts(segments, i));
        }
        // Each place of the segment that has fewest is continued, both ways, by the smallest jumps.
        int anchor = shifts.indexOf(Collections.min(shifts, Comparator.comparingInt(List::size)));
        List<Placement> all = new ArrayList<>();
        for (double shift : shifts.get(anchor)) {
            List<Double> chosen = new ArrayList<>(Collections.nCopies(segments.size(), shift));
            for (int i = anchor + 1; i < segments.size(); i++) {
                double jump = jump(segments, i) - chosen.get(i - 1);
                chosen.set(i, Collections.min(shifts.get(i), Comparator.comparingDouble(s -> jumpCost(jump + s))));
            }
            for (int i = anchor - 1; i >= 0; i--) {
                double jump = jump(segments, i + 1) + chosen.get(i + 1);
                chosen.set(i, Collections.min(shifts.get(i), Comparator.comparingDouble(s -> jumpCost(jump - s))));
            }
            double cost = 0;
            for (int i = 1; i < segments.size(); i++) {
                cost += jumpCost(jump(segments, i) + chosen.get(i) - chosen.get(i - 1));
            }
            all.add(new Placement(chosen, cost));
        }
        double lowest = all.stream().mapToDouble(Placement::jumpCost).min().orElseThrow();
        return all.stream()
                .filter(placement -> placement.jumpCost() < lowest + 0.5)
                .toList();
    }

    /** The segments in their new places, as guides for the waveforms. Those that no jump parts any more are joined. */
    List<MapSegment> guides(List<MapSegment> segments, Placement placement) {
        List<MapSegment> moved = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            MapSegment segment = segments.get(i);
            MapSegment guide = new MapSegment(
                    segment.span(), segment.map().shifted(placement.shifts().get(i)));
            double time = segment.span().from();
            if (i > 0
                    && Math.abs(guide.map().at(time)
                                    - moved.get(moved.size() - 1).map().at(time))
                            < SAME_PLACE / 3) {
                MapSegment before = moved.remove(moved.size() - 1);
                guide = new MapSegment(
                        new SampleSpan(before.span().from(), segment.span().to()), before.map());
            }
            moved.add(guide);
        }
        return moved.stream()
                .map(guide -> new MapSegment(pair.overlap(guide.map(), guide.span()), guide.map()))
                .toList();
    }

    /** Whether any of the waveforms that match in a segment match elsewhere too, as a loop's or a sampler's do. */
    boolean recurs(MapSegment segment, double coherence) throws IOException {
        SampleSpan overlap = pair.overlap(segment.map(), segment.span());
        List<OnsetSearch.Shift> rivals = search.rivals(new MapSegment(overlap, segment.map()), area);
        for (OnsetSearch.Shift rival : rivals.subList(0, Math.min(rivals.size(), 2 * MIN_RIVALS))) {
            MapSegment moved = new MapSegment(segment.span(), segment.map().shifted(rival.samples()));
            CoherenceProfile profile = new CoherenceProfile(pair, moved, CoherenceProfile.strideFor(overlap));
            if (Math.abs(rival.samples()) > LATEST_ECHO
                    && profile.strength() > RECURRING_STRENGTH
                    && profile.coherence() > RECURRING_SHARE * coherence) {
                return true;
            }
        }
        return false;
    }

    /** The shifts at which one segment fits best. */
    private List<Double> bestShifts(List<MapSegment> segments, int index) throws IOException {
        MapSegment segment = segments.get(index);
        SampleSpan overlap = pair.overlap(segment.map(), segment.span());
        int stride = CoherenceProfile.strideFor(overlap);
        CoherenceProfile own = new CoherenceProfile(pair, segment, stride);
        List<Place> places = new ArrayList<>(List.of(new Place(0, own)));
        List<Double> tried = new ArrayList<>(List.of(0.0));
        int maxTried = Math.max(MIN_RIVALS, BLOCK_BUDGET / Math.max(1, own.size()));
        for (double shift : rivalShifts(segments, index, overlap)) {
            if (tried.size() <= maxTried && tried.stream().allMatch(t -> Math.abs(t - shift) > SAME_PLACE)) {
                tried.add(shift);
                MapSegment moved = new MapSegment(segment.span(), segment.map().shifted(shift));
                CoherenceProfile profile = new CoherenceProfile(pair, moved, stride);
                if (profile.strength() > CHANCE_STRENGTH) {
                    places.add(new Place(shift + segment.map().speed() * (profile.lag() - own.lag()), profile));
                }
            }
        }
        List<Place> unbeaten = unbeaten(places);
        double widest = unbeaten.stream()
                .mapToDouble(place -> place.profile().overlap())
                .max()
                .orElseThrow();
        return unbeaten.stream()
                .filter(place -> place.profile().overlap() >= (near.isPresent() ? 0.5 : 1) * MIN_OVERLAP_SHARE * widest)
                .map(Place::shift)
                .toList();
    }

    /** A place that holds only a sliver of the input puts no other out, however well that sliver fits. */
    private static List<Place> unbeaten(List<Place> places) {
        List<Place> unbeaten = places.stream()
                .filter(place -> places.stream()
                        .noneMatch(other ->
                                other.profile().overlap() > place.profile().overlap() / 3
                                        && other.profile().beats(place.profile())))
                .toList();
        return unbeaten.isEmpty() ? places : unbeaten;
    }

    /** The shifts worth measuring, most important first: those that would undo a jump, then those that onsets like. */
    private List<Double> rivalShifts(List<MapSegment> segments, int index, SampleSpan overlap) throws IOException {
        TimeMap map = segments.get(index).map();
        List<Double> shifts = new ArrayList<>();
        for (int other = Math.max(0, index - 2); other < Math.min(segments.size(), index + 3); other++) {
            double time = other < index
                    ? segments.get(index).span().from()
                    : segments.get(index).span().to();
            shifts.add(segments.get(other).map().at(time) - map.at(time));
        }
        List<OnsetSearch.Shift> rivals = search.rivals(new MapSegment(overlap, map), area);
        if (near.isPresent()) {
            double wanted = near.getAsDouble() - segments.get(0).map().at(0);
            rivals.stream()
                    .filter(rival -> rival.scoreRatio()
                            > EQUAL_ONSETS * Math.min(1, rivals.get(0).scoreRatio()))
                    .map(OnsetSearch.Shift::samples)
                    .sorted(Comparator.comparingDouble(shift -> Math.abs(shift - wanted)))
                    .limit(MIN_RIVALS / 3)
                    .forEach(shifts::add);
        }
        // The reference may be an excerpt of the input, and match a part of it that this segment leaves out.
        hints.stream()
                .filter(hint -> segments.size() == 1 && (hint.time() < overlap.from() || hint.time() > overlap.to()))
                .limit(MIN_RIVALS / 3)
                .forEach(hint -> shifts.add(hint.position() - map.at(hint.time())));
        rivals.stream()
                .filter(rival -> rival.scoreRatio() > CONTENDING_ONSETS)
                .forEach(rival -> shifts.add(rival.samples()));
        return shifts;
    }

    /** The jump into a segment from the one before. */
    private static double jump(List<MapSegment> segments, int index) {
        double time = segments.get(index).span().from();
        return segments.get(index).map().at(time)
                - segments.get(index - 1).map().at(time);
    }

    /** Short losses are commoner than long ones, and an input loses audio more often than a reference does. */
    private static double jumpCost(double samples) {
        return Math.log1p(Math.abs(samples) / SAME_PLACE) * (samples < 0 ? 2 : 1);
    }
}
