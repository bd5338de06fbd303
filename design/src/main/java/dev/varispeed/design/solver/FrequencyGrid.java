package dev.varispeed.design.solver;

/** Frequencies spaced as an equiripple filter's lobes are: evenly, but crowding towards a band's edges. */
final class FrequencyGrid {
    /** Even the narrowest band gets points for this many lobes. */
    private static final int MIN_LOBES = 6;

    private FrequencyGrid() {}

    /** How many lobes of a filter this long fit into a width that borders on a transition. */
    static double lobes(double width, double transition, double length) {
        return Math.sqrt(width * (width + transition)) * length / 2;
    }

    /** The distance from a band's edge at which that count of lobes is reached. */
    static double distance(double lobes, double transition, double length) {
        return Math.hypot(2 * lobes / length, transition / 2) - transition / 2;
    }

    /** Rising frequencies from start to end, both included. */
    static double[] over(double start, double end, double transition, double length, double pointsPerLobe) {
        double lobes = lobes((end - start) / 2, transition, length);
        int half = (int) Math.ceil(pointsPerLobe * Math.max(lobes, MIN_LOBES / 2.0));
        double[] frequencies = new double[2 * half + 1];
        for (int i = 0; i <= half; i++) {
            double distance = distance(lobes * i / half, transition, length);
            frequencies[i] = start + distance;
            frequencies[2 * half - i] = end - distance;
        }
        return frequencies;
    }
}
