package dev.varispeed.restore.align;

/** The samples from one place to another; empty if the second comes first. */
record Span(double from, double to) {
    static Span around(double centre, double length) {
        return new Span(centre - length / 2, centre + length / 2);
    }

    double length() {
        return Math.max(0, to - from);
    }

    double centre() {
        return (from + to) / 2;
    }
}
