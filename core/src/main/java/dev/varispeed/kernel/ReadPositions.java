package dev.varispeed.kernel;

import java.util.Arrays;

/** A batch of places between samples, worked out once for all channels. */
public final class ReadPositions<A> {
    /** Few enough that a vector for each stays in the first-level cache. */
    public static final int CAPACITY = 256;

    /** Java 17 vectorises no cast to int, but a whole number plus this has that int as its low bits. */
    private static final double BIAS = 0x1.8p52;

    /** A place on a segment's edge in exact arithmetic belongs to the later segment, however it was rounded. */
    private static final double EDGE_TOLERANCE = 0x1p-37;

    /** For the caller to fill; {@link #locate} uses them up. */
    public final double[] positions = new double[CAPACITY];

    // For each place, plus the bias: its first tap in the input, and its row of the table.
    final double[] firsts = new double[CAPACITY];
    final double[] rows = new double[CAPACITY];

    /** Each place's distance from the middle of its segment. */
    final A offsets;

    final A products;
    final A rightProducts;
    private final SampleArrays<A> arrays;

    public ReadPositions(SampleKernels<A> kernels) {
        arrays = kernels.arrays();
        offsets = arrays.allocate(CAPACITY);
        products = arrays.allocate(CAPACITY * kernels.lanes());
        rightProducts = arrays.allocate(CAPACITY * kernels.lanes() / 4);
        Arrays.fill(firsts, BIAS);
        Arrays.fill(rows, BIAS);
    }

    /** Prepares the places {@code from..to}, each at {@code base + shift + scale * position} in the input. */
    public void locate(double scale, double shift, int base, PolynomialTable<A> table, int from, int to) {
        double segments = table.segments();
        double rowLength = table.taps() * table.terms();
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

    /** Readies the first places for the kernels, once all of them are located. */
    public void finish(int count) {
        arrays.fromWide(positions, offsets, 0, count);
    }
}
