package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;
import dev.varispeed.design.solver.EndSegmentsModel;
import dev.varispeed.design.solver.ParksMcClellan;
import java.util.function.DoubleConsumer;

/** An equiripple prototype, split into phases and fitted to a Farrow kernel (Blok, section 3.3). */
final class PolyphaseDesign {
    private static final int MAX_WEIGHT_STEPS = 40;

    /** The deepest error that the Remez exchange resolves in doubles. */
    private static final int RESOLVABLE_DB = 180;

    /** The share of the progress bar that the prototype takes. */
    private static final double PROTOTYPE_PROGRESS = 0.9;

    private final ParksMcClellan prototype;
    private final DoubleConsumer progress;
    private int exchanges;

    private PolyphaseDesign(ParksMcClellan prototype, DoubleConsumer progress) {
        this.prototype = prototype;
        this.progress = progress;
    }

    static Filter design(Specification specification, int taps, int phases, int order, DoubleConsumer progress) {
        // Kaiser's estimate for equiripple filters: the mean of the two bands' errors is 13 dB, and this for each tap.
        double dbPerTap = 7.3 * specification.transition();
        double limit = specification.passbandLimit();
        double passbandDb =
                limit > 0 ? -20 * Math.log10(limit) : RESOLVABLE_DB - 20 * Math.abs(Math.log10(specification.weight()));
        Require.resolvable(taps, dbPerTap, (RESOLVABLE_DB + passbandDb) / 2 - 13);
        PolyphaseDesign design = new PolyphaseDesign(
                new ParksMcClellan(
                        taps * phases, specification.band() / phases, specification.stopbandStart() / phases),
                progress);
        if (limit > 0) {
            design.findWeightForRipple(limit);
        } else {
            design.approachWeight(specification.weight());
        }
        double[] fir = design.prototype.taps();
        double[] places = new double[phases];
        double[][] values = new double[phases][taps];
        for (int phase = 0; phase < phases; phase++) {
            places[phase] = (phase + 0.5) / phases - 0.5;
            for (int n = 0; n < taps; n++) {
                values[phase][n] = phases * fir[n * phases + phase];
            }
        }
        // An equiripple prototype ends in spikes that no polynomial follows, so the end segments are fitted in
        // frequency.
        EndSegmentsModel ends = new EndSegmentsModel(Polynomials.fit(order, places, values));
        double[] change = Optimiser.solve(
                        specification, ends, ends.restUnchanged(), Optimiser.part(progress, PROTOTYPE_PROGRESS, 1))
                .unknowns();
        return Filter.of(1, ends.polynomials(change));
    }

    private double equalise(double weight) {
        return prototype.level(
                weight, () -> progress.accept(PROTOTYPE_PROGRESS * (1 - Math.exp(- ++exchanges / 20.0))));
    }

    /** Approaches the weight in steps, since each exchange needs a start near its end. */
    private void approachWeight(double weight) {
        int steps = 1 + (int) Math.abs(Math.log10(weight));
        for (int step = 1; step <= steps; step++) {
            equalise(Math.pow(weight, (double) step / steps));
        }
    }

    /** Finds the weight that brings the ripple just under a limit. The ripple grows about as the weight's root. */
    private void findWeightForRipple(double limit) {
        double weight = 1;
        for (int step = 0; step < MAX_WEIGHT_STEPS; step++) {
            double ripple = equalise(weight);
            if (ripple / weight > 0.5) {
                throw new IllegalArgumentException("a passband error of " + limit
                        + " leaves no stopband at this size: raise the taps or ask for less");
            }
            if (ripple <= 0.99 * limit && ripple > 0.98 * limit) {
                return;
            }
            // Aims at the middle of the accepted range. An exponent below 2, and a factor of 10 at most, avoid
            // overshoot.
            weight *= Math.max(0.1, Math.min(10, Math.pow(0.985 * limit / ripple, 1.6)));
        }
        throw new ArithmeticException("the search for a passband error of " + limit + " did not converge");
    }
}
