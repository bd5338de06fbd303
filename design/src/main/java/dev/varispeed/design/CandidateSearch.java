package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.Designer.Candidate;
import dev.varispeed.design.Designer.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/**
 * Finds each structure's smallest filter by the thesis's rule (section 6.3): the order sets a ceiling on attenuation,
 * so take the lowest order that clears it, and then the fewest taps.
 */
final class CandidateSearch {
    private static final int[] FACTORS = {2, 3, 4, 8};

    /** Larger designs take the solver too long to be tried by the dozen. */
    private static final int MAX_FARROW_UNKNOWNS = 640;

    private static final int MAX_FIR_TAPS = 1024;

    /** A margin over a kernel's ceiling, a factor of two, so that no order that might pass is left untried. */
    private static final double CEILING_MARGIN_DB = 6.1;

    /** If more taps leave more than this share of the shortfall, the order is the limit and the next is tried. */
    private static final double MAX_SHORTFALL_RATIO = 0.6;

    private final Specification specification;
    private final double attenuationDb;
    private final Designer designer = new Designer();

    /** Kaiser's estimate of what one input sample of length gains. */
    private final double dbPerTap;

    CandidateSearch(Specification specification, double attenuationDb) {
        this.specification = specification;
        this.attenuationDb = attenuationDb;
        this.dbPerTap = 7.5 * specification.transition();
    }

    List<Candidate> run(DoubleConsumer progress) {
        List<Candidate> found = new ArrayList<>();
        double structures = 2 * FACTORS.length + 1;
        int done = 0;
        for (int factor : FACTORS) {
            for (Kernel kernel : List.of(Kernel.LAGRANGE, Kernel.OIB)) {
                oversampled(kernel, factor).ifPresent(found::add);
                progress.accept(++done / structures);
            }
        }
        farrow().ifPresent(found::add);
        if (found.isEmpty()) {
            throw new IllegalArgumentException("no structure reaches " + attenuationDb + " dB over a band of "
                    + specification.band() + " within " + MAX_FIR_TAPS + " taps: narrow the band or ask for less");
        }
        return List.copyOf(found);
    }

    private Optional<Candidate> oversampled(Kernel kernel, int factor) {
        for (int order = 1; order <= Designer.MAX_ORDER; order++) {
            int tried = order;
            if (ceilingDb(new OversampledDesign(specification, factor, order).fixed(kernel), factor) > attenuationDb) {
                Optional<Candidate> found = shortest(
                        taps -> designer.oversampled(specification, kernel, factor, tried, taps * factor),
                        Optional.of(kernel),
                        MAX_FIR_TAPS / factor);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** No FIR can change the ratio between a kernel's gain at the band's edge and at that edge's image. */
    private double ceilingDb(double[][] kernel, int factor) {
        Response response = Response.of(Filter.of(1, kernel));
        double edge = specification.band() / factor;
        return 20 * Math.log10(response.gain(edge) / response.gain(2 - edge)) + CEILING_MARGIN_DB;
    }

    private Optional<Candidate> farrow() {
        // A polynomial misses a tone at the band's edge by the first Chebyshev term that it lacks.
        double quarterAngle = Math.PI * specification.band() / 4;
        double missingTerm = 2 * quarterAngle;
        for (int order = 1; order <= Designer.MAX_ORDER; order++) {
            int tried = order;
            missingTerm *= quarterAngle / (order + 1);
            // That error is shared among several images, each some 15 dB lower.
            if (20 - 20 * Math.log10(missingTerm) > attenuationDb) {
                Optional<Candidate> found = shortest(
                        taps -> designer.farrow(specification, tried, taps),
                        Optional.empty(),
                        2 * MAX_FARROW_UNKNOWNS / (order + 1));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** Lengthens a design until it passes or stops improving, then bisects for the shortest that passes. */
    private Optional<Candidate> shortest(IntFunction<Filter> design, Optional<Kernel> kernel, int maxTaps) {
        int failing = 1;
        // Kaiser's estimate again, in which the first 11 dB or so take no length.
        int taps = (int) Math.max(2, Math.ceil((attenuationDb - 11) / dbPerTap));
        double shortfallDb = Double.POSITIVE_INFINITY;
        while (taps <= maxTaps) {
            Optional<Candidate> tried = attempt(design, kernel, taps);
            double missingDb =
                    attenuationDb - tried.map(Candidate::attenuationDb).orElse(0.0);
            if (missingDb <= 0) {
                return Optional.of(shorten(design, tried.orElseThrow(), failing, taps));
            }
            if (missingDb > MAX_SHORTFALL_RATIO * shortfallDb && tried.isPresent()) {
                break;
            }
            failing = taps;
            shortfallDb = missingDb;
            taps += 2 * (int) Math.ceil(Math.max(missingDb, 3) / dbPerTap);
        }
        return Optional.empty();
    }

    private Candidate shorten(IntFunction<Filter> design, Candidate passing, int failingTaps, int passingTaps) {
        Candidate best = passing;
        int low = failingTaps;
        int high = passingTaps;
        while (high - low > 1) {
            int spare = 1 + (int) ((best.attenuationDb() - attenuationDb) / dbPerTap);
            int taps = Math.max((low + high) / 2, low == 1 ? high - spare : 0);
            Optional<Candidate> tried = attempt(design, best.kernel(), taps);
            if (tried.isPresent() && tried.get().attenuationDb() >= attenuationDb) {
                best = tried.get();
                high = taps;
            } else {
                low = taps;
            }
        }
        // A Farrow filter does better at one parity of its length, so a failure can hide a shorter success.
        if (best.kernel().isEmpty() && high > 3) {
            int shorter = high - 2;
            return attempt(design, best.kernel(), shorter)
                    .filter(tried -> tried.attenuationDb() >= attenuationDb)
                    .map(tried -> shorten(design, tried, shorter - 2, shorter))
                    .orElse(best);
        }
        return best;
    }

    /** Empty where the size is too small to make a filter at all. */
    private Optional<Candidate> attempt(IntFunction<Filter> design, Optional<Kernel> kernel, int taps) {
        Filter filter;
        try {
            filter = design.apply(taps);
        } catch (IllegalArgumentException tooSmall) {
            return Optional.empty();
        }
        Response response = Response.of(filter);
        double reachedDb = Math.min(
                -20 * Math.log10(response.passbandError(specification.band())),
                response.attenuationDb(specification.stopbandStart()));
        return Optional.of(new Candidate(filter, kernel, reachedDb, Cost.of(filter)));
    }
}
