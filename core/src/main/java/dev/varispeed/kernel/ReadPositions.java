package dev.varispeed.kernel;

import java.util.Arrays;

/** A batch of places between samples, worked out once for all channels. */
public final class ReadPositions<A> {
    /** Few enough that a vector for each stays in the first-level cache. */
    public static final int CAPACITY = 256;

    /** Java 17 vectorises no cast to int, but a whole number plus this has that int as its low bits. */
    private static final double BIAS = 0x1.8p52;

    /** A place on a segment's edge in exact arithmetic belongs to the later segment, however it was rounded. */
    public static final double EDGE_TOLERANCE = 0x1p-37;

    /** For the caller to fill; {@link #locate} uses them up. */
    public final double[] positions = new double[CAPACITY];

    // For each place, plus the bias: its first tap in the input, and its row of the table.
    final double[] firsts = new double[CAPACITY];
    final double[] rows = new double[CAPACITY];

    /** Each place's distance from the middle of its segment. */
    public final A offsets;

    // Working space for the kernels.
    final A products;
    final A sums;
    final A rightSums;
    private final SampleArrays<A> arrays;
    private int movedTap;
    private int movedColumn;

    public ReadPositions(SampleArrays<A> arrays) {
        this.arrays = arrays;
        int row = arrays.groupSize() / 2;
        offsets = arrays.allocate(CAPACITY);
        products = arrays.allocate(CAPACITY * row);
        sums = arrays.allocate(CAPACITY * row / 4 + SampleKernels.PADDING);
        rightSums = arrays.allocate(CAPACITY * row / 4 + SampleKernels.PADDING);
        Arrays.fill(firsts, BIAS);
        Arrays.fill(rows, BIAS);
    }

    /** Prepares the places {@code from..to}, each at {@code base + shift + scale * position} in the input, for a table with so many segments to a sample and entries to a segment. */
    @NotInlined
    public void locate(double scale, double shift, int base, double segments, double rowLength, int from, int to) {
        double nudged = shift + EDGE_TOLERANCE;
        double middle = 0.5 + segments * EDGE_TOLERANCE;
        for (int i = from; i < to; i++) {
            double place = positions[i] * scale + nudged;
            double sample = Math.floor(place);
            firsts[i] = sample + (BIAS + base);
            positions[i] = (place - sample) * segments;
        }
        for (int i = from; i < to; i++) {
            double segment = Math.floor(positions[i]);
            rows[i] = segment * rowLength + BIAS;
            positions[i] = positions[i] - segment - middle;
        }
    }

    /** Where a place's first tap is in the input. */
    public int first(int place) {
        return (int) Double.doubleToRawLongBits(firsts[place]);
    }

    /** Where a place's segment starts in the table. */
    public int row(int place) {
        return (int) Double.doubleToRawLongBits(rows[place]);
    }

    /** Makes the first places point at a later tap and its column of the table, counted from where they were located. */
    void moveTo(int tap, int column, int count) {
        if (tap != movedTap) {
            double taps = tap - movedTap;
            double columns = column - movedColumn;
            for (int i = 0; i < ((count + 3) & -4); i++) {
                firsts[i] += taps;
                rows[i] += columns;
            }
            movedTap = tap;
            movedColumn = column;
        }
    }

    /** Readies the first places for the kernels, once all of them are located. */
    public void finish(int count) {
        // The vector loops take four places at a time, and those left from an earlier batch may lie outside this input.
        for (int i = count; i % 4 != 0; i++) {
            firsts[i] = firsts[0];
        }
        arrays.fromWide(positions, offsets, 0, count);
    }
}
