package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.kernel.Polynomials;
import dev.varispeed.design.kernel.Splines;

/**
 * What a filter costs in the structure that suits it, by the model in chapter 6 of Franck's thesis. Operations are
 * additions and multiplications; they rank filters, and do not predict the time that vector code takes.
 *
 * <pre>{@code
 * double operations = Cost.of(Filters.lagrange(3)).operations(1); // 19
 * }</pre>
 *
 * @param structure the name of the structure that was counted
 * @param operationsPerInput the work for each input sample, which all readers of a signal share
 * @param operationsPerOutput the work of one reader for each output sample
 * @param memoryPerInput values stored for each input sample
 * @param readsPerOutput stored values that an output needs: the memory bandwidth
 * @param latency input samples of look-ahead
 */
public record Cost(
        String structure,
        int operationsPerInput,
        int operationsPerOutput,
        int memoryPerInput,
        int readsPerOutput,
        double latency) {
    /** Beyond this many segments to a sample, a kernel is a table to look up and not a bank of subfilters. */
    private static final int MAX_BANKS = 32;

    /**
     * Counts a filter's cost.
     *
     * @param filter any filter
     * @return its cost as a Lagrange interpolator, a table or a Farrow structure, whichever its shape suits
     */
    public static Cost of(Filter filter) {
        double[][] segments = filter.segments();
        int factor = filter.oversampling();
        int order = filter.order();
        int perSample = filter.segmentsPerSample();
        int taps = (segments.length + perSample - 1) / perSample;
        int firTaps = filter.fir().length;
        // In polyphase form: a multiplication for each tap, and an addition for all but one of each phase.
        int firOperations = firTaps == 1 ? 0 : 2 * Math.max(firTaps, factor) - factor;
        String prefix = factor > 1 ? "oversampling + " : firTaps > 1 ? "prefilter + " : "";
        double latency = filter.length() / 2;
        if (perSample == 1 && taps == order + 1 && Polynomials.nearlyEqual(segments, Splines.lagrange(order))) {
            // Section 3.6.3.11; one of the differences is from zero, and so is free.
            return new Cost(
                    prefix + "Lagrange",
                    firOperations,
                    Math.max(0, 6 * order + (order + 2) / 2 - 1),
                    factor,
                    taps,
                    latency);
        }
        if (perSample > MAX_BANKS || (perSample > 1 && factor > 1)) {
            return new Cost(prefix + "table", firOperations, taps * (2 * order + 2) - 1, factor, taps, latency);
        }
        boolean folded = perSample == 1 && Polynomials.isSymmetric(segments);
        int bankOperations = folded ? foldedBank(taps, order) : (order + 1) * (2 * taps - 1);
        String name = prefix + (folded ? "modified" : perSample > 1 ? "generalized" : "direct") + " Farrow";
        // After an FIR, a short kernel's subfilters run for each output; otherwise they run once for each input.
        return factor > 1 || (firTaps > 1 && taps <= order + 1)
                ? new Cost(name, firOperations, bankOperations + 2 * order, factor, taps, latency)
                : new Cost(
                        name,
                        firOperations + perSample * bankOperations,
                        2 * order,
                        perSample * (order + 1),
                        order + 1,
                        latency);
    }

    /** Equation 6.10: mirrored taps share a multiplication, and odd powers have no middle tap. */
    private static int foldedBank(int taps, int order) {
        int middleTaps = taps % 2 * (order / 2 + 1);
        return (order + 1) * Math.max(0, 3 * (taps / 2) - 1) + (taps > 1 ? 2 : 1) * middleTaps;
    }

    /**
     * Counts the operations for each output sample, when the input and output rates are equal.
     *
     * @param readers how many outputs share one input, as loudspeakers share a source
     * @return a reader's own work plus its share of the work on the input
     * @throws IllegalArgumentException if there is no reader
     */
    public double operations(int readers) {
        Require.within("readers", readers, 1, Integer.MAX_VALUE);
        return (double) operationsPerInput / readers + operationsPerOutput;
    }
}
