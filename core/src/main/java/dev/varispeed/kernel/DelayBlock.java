package dev.varispeed.kernel;

import dev.varispeed.math.Cubic;

/**
 * Where one block of a reader's output lies among the outputs of a Farrow filter's subfilters. One object is refilled
 * for every block.
 *
 * <p>The subfilters' outputs lie in a ring of pages. A page has a row for each phase and power, and a row ends with a
 * copy of the next page's first {@link DelayKernels#PADDING} frames. Rows are a constant distance apart, so that a
 * kernel needs one register for all of them.
 *
 * <p>Output k reads {@code drift(k)} segments after the middle of the first segment of frame {@code frame + k}.
 */
public final class DelayBlock {
    static final int PAGE_BITS = 10;

    /** The frames in a page. */
    public static final int PAGE = 1 << PAGE_BITS;

    /** From one row to the next. An eighth of a page more spreads eight rows evenly over the cache's sets. */
    public static final int ROW = PAGE + PAGE / 8;

    /** Each phase has an even number of rows, and at least this many; those past the filter's order hold zeros. */
    public static final int MIN_TERMS = 8;

    /** The most frames in one block. */
    public static final int MAX_FRAMES = 512;

    final int phases;
    final int terms;
    final int pageLength;
    final Cubic drift = new Cubic();
    final Cubic gain = new Cubic();

    // The middle of the first group of outputs, as a FixedPoint place in its page, and the forward
    // differences from group to group.
    long position;
    long step;
    long stepChange;
    long thirdDifference;

    private int page;
    private int toNextPage;
    private final int ringMask;
    int frame;

    /** A bound on the drift's slope over the block. */
    double maxSlope;

    double extrapolation;

    /** For a ring whose length in frames is a power of two, and at least a page. */
    public DelayBlock(int ringFrames, int phases, int terms) {
        this.phases = phases;
        this.terms = terms;
        pageLength = phases * terms * ROW;
        ringMask = ringFrames - 1;
    }

    /** The length of the array that holds the pages. */
    public int ringSize() {
        return (ringMask + 1) / PAGE * pageLength;
    }

    /**
     * Describes the next block.
     *
     * @param start the first output's frame, on any turn of the ring
     * @param halfLength the frames by which the subfilters delay the signal
     * @param time where the first output lies on the two cubics
     */
    public void set(int start, Cubic delayFrames, double halfLength, Cubic gains, double time, int frames) {
        frame = start;
        drift.set(delayFrames, time, -phases, phases * halfLength - 0.5);
        gain.set(gains, time, 1, 0);
        maxSlope = drift.maxSlope(frames);
    }

    /** Lets a kernel use a segment's polynomial up to this many segments past its edges; at most 1. */
    public void allowExtrapolation(double segments) {
        extrapolation = segments;
    }

    /** Leaves out the first outputs. */
    void advance(int frames) {
        frame += frames;
        drift.set(drift, frames, 1, 0);
        gain.set(gain, frames, 1, 0);
    }

    /** Whether so many consecutive outputs can always use the polynomial of the segment that holds their middle. */
    boolean fitsOneSegment(int frames) {
        return maxSlope * (frames - 1) <= 2 * extrapolation;
    }

    /** Sets {@link #position} and its differences, for a filter with one phase. */
    void startGroups(int frames) {
        double group = frames;
        double middle = (group - 1) / 2;
        double start = drift.at(middle) + 0.5;
        double segment = Math.floor(start);
        int first = frame + (int) segment;
        page = ((first & ringMask) >> PAGE_BITS) * pageLength;
        toNextPage = (((first + PAGE) & ringMask) >> PAGE_BITS) * pageLength - page - PAGE;
        double cubic = drift.cubic() * group;
        double quadratic = drift.quadraticAt(middle);
        double unit = group * FixedPoint.UNIT;
        position = ((long) (first & (PAGE - 1)) << FixedPoint.FRACTION_BITS)
                + (long) ((start - segment) * FixedPoint.UNIT);
        step = (long) ((1 + drift.linearAt(middle) + group * (quadratic + cubic)) * unit);
        stepChange = (long) (2 * group * (quadratic + 3 * cubic) * unit);
        thirdDifference = (long) (6 * group * cubic * unit);
    }

    /** Where the constant terms lie for the group at a position, which is in the first page or the next. */
    int indexAt(long groupPosition) {
        int place = FixedPoint.whole(groupPosition);
        return page + place + (place >> PAGE_BITS) * toNextPage;
    }

    /** Where the constant term lies for a frame and a phase. */
    public int indexOf(int anyFrame, int phase) {
        int place = anyFrame & ringMask;
        return (place >> PAGE_BITS) * pageLength + phase * terms * ROW + (place & (PAGE - 1));
    }
}
