package dev.varispeed.restore.pitch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cheapest way through each frame's candidates, or through "unvoiced", by Viterbi's method. */
final class PitchPath {
    /** A frame's work grows with the square of this. */
    private static final int MAX_CANDIDATES = 8;

    /** A period's multiples fit as well as it does, so each octave down costs this much a frame. */
    private static final double COST_PER_OCTAVE_DOWN = 0.04;

    /** Costs are in units of aperiodicity. These two trade octave errors and flickering voicing against lateness. */
    private static final double COST_PER_OCTAVE_MOVED = 2;

    private static final double COST_OF_VOICING_CHANGE = 0.7;

    /** Paths that lose are left to the collector, so that memory holds about one step a frame. */
    private record Step(
            float hertz, float aperiodicity, @Nullable Step previous) {}

    private record Survivor(Step step, double octave, double cost) {
        boolean voiced() {
            return step.hertz() > 0;
        }
    }

    private List<Survivor> survivors = List.of(new Survivor(new Step(0, 1, null), 0, 0));
    private int frames;

    /** Adds a frame, in which calling it unvoiced costs as much as a candidate of the given aperiodicity. */
    void add(List<PitchCandidate> candidates, double unvoicedCost) {
        List<Survivor> next = new ArrayList<>();
        next.add(extend(new PitchCandidate(0, 1), unvoicedCost));
        if (!candidates.isEmpty()) {
            Comparator<PitchCandidate> cheapest = Comparator.comparingDouble(PitchPath::cost);
            List<PitchCandidate> ranked = new ArrayList<>(candidates);
            ranked.sort(cheapest);
            // The preference for high octaves must not decide the voicing of a low voice.
            double allowance = cost(ranked.get(0)) - ranked.get(0).aperiodicity();
            for (PitchCandidate candidate : ranked.subList(0, Math.min(MAX_CANDIDATES, ranked.size()))) {
                next.add(extend(candidate, cost(candidate) - allowance));
            }
        }
        survivors = next;
        frames++;
    }

    /** The best path through the frames so far. */
    PitchContour contour(double hopSeconds) {
        double[] hertz = new double[frames];
        double periodicity = 0;
        int voiced = 0;
        Step step = survivors.stream()
                .min(Comparator.comparingDouble(Survivor::cost))
                .orElseThrow()
                .step();
        for (int frame = frames - 1; frame >= 0 && step != null; frame--, step = step.previous()) {
            hertz[frame] = step.hertz();
            periodicity += 1 - step.aperiodicity();
            voiced += step.hertz() > 0 ? 1 : 0;
        }
        return new PitchContour(hertz, hopSeconds, periodicity / Math.max(1, voiced));
    }

    private Survivor extend(PitchCandidate candidate, double ownCost) {
        boolean voiced = candidate.hertz() > 0;
        double octave = voiced ? octave(candidate) : 0;
        Survivor best = survivors.get(0);
        double lowest = Double.POSITIVE_INFINITY;
        for (Survivor from : survivors) {
            double move = from.voiced() == voiced
                    ? COST_PER_OCTAVE_MOVED * Math.abs(octave - from.octave())
                    : COST_OF_VOICING_CHANGE;
            if (from.cost() + move < lowest) {
                lowest = from.cost() + move;
                best = from;
            }
        }
        Step step = new Step((float) candidate.hertz(), (float) candidate.aperiodicity(), best.step());
        return new Survivor(step, octave, lowest + ownCost);
    }

    private static double cost(PitchCandidate candidate) {
        return candidate.aperiodicity() - COST_PER_OCTAVE_DOWN * octave(candidate);
    }

    private static double octave(PitchCandidate candidate) {
        return Math.log(candidate.hertz()) / Math.log(2);
    }
}
