package dev.varispeed.cli.design;

import dev.varispeed.Filter;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.design.FractionalDelay;
import dev.varispeed.design.Response;

/** Fits polynomials to a design, and tells the user when their order is what limits it. */
final class FarrowFit {
    /** How much a higher order must gain before the order counts as the limit. */
    private static final int MIN_WARNED_DB = 3;

    /** The highest order that the library fits, which stands for the design itself. */
    private static final int MAX_ORDER = 12;

    private FarrowFit() {}

    /** Fits a family of FIRs, and warns where the polynomials' order spoils it. */
    static Filter fit(FractionalDelay family, int order, double band) {
        Filter filter = family.toFarrow(order);
        warnOfLowOrder(
                order,
                Response.of(family.toFarrow(MAX_ORDER)).imageAttenuationDb(band)
                        - Response.of(filter).imageAttenuationDb(band));
        return filter;
    }

    static void warnOfLowOrder(int order, double lostDb) {
        if (lostDb > MIN_WARNED_DB) {
            Messages.note(
                    "warning: order " + order + " costs this design " + Math.round(lostDb) + " dB; raise --order");
        }
    }
}
