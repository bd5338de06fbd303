package dev.varispeed.kernel;

/** A batch of places between samples, worked out once for all channels. */
public final class Reads<A> {
    /** Few enough that a vector for each stays in the first-level cache. */
    public static final int CAPACITY = 128;

    /** The fractional bits of a position. */
    public static final int FRACTION_BITS = 36;

    // For each place: its first tap in the input, its row of the table, and its distance from that segment's middle.
    final int[] firsts = new int[CAPACITY];
    final int[] rows = new int[CAPACITY];
    final A offsets;

    final A products;

    public Reads(SampleKernels<A> kernels) {
        offsets = kernels.arrays().allocate(CAPACITY);
        products = kernels.arrays().allocate(CAPACITY * kernels.lanes());
    }
}
