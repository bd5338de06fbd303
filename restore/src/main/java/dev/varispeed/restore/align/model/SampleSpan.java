package dev.varispeed.restore.align.model;

/** The samples from one place to another; empty if the second comes first. */
public record SampleSpan(double from, double to) {
    public static SampleSpan around(double centre, double length) {
        return new SampleSpan(centre - length / 2, centre + length / 2);
    }

    public double length() {
        return Math.max(0, to - from);
    }

    public double centre() {
        return (from + to) / 2;
    }
}
