package dev.varispeed.wfs.drive;

/** Smooth steps that are exactly 0 or 1 outside a short range, so that they leave the textbook formulas alone there. */
final class Fades {
    private Fades() {}

    /** From 0 at 0 to 1 at 1: within 1% of a raised cosine, at a tenth of its cost. */
    static double rise(double share) {
        if (share >= 1) {
            return 1;
        }
        return share <= 0 ? 0 : share * share * (3 - 2 * share);
    }

    /** From 1 at the centre to 0 at {@code radius}. */
    static double bump(double squaredDistance, double radius) {
        if (squaredDistance >= radius * radius) {
            return 0;
        }
        double rest = 1 - squaredDistance / (radius * radius);
        return rest * rest * rest;
    }
}
