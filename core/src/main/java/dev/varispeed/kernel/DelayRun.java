package dev.varispeed.kernel;

/**
 * A reader's short trip along the outputs of a Farrow filter's subfilters. One object is refilled for every trip.
 *
 * <p>The outputs lie in a ring of pages. A page has a row for each phase and power, and a row ends with a copy of the
 * next page's first {@link DelayKernels#PADDING} frames. Rows are a constant distance apart, so that a kernel needs one
 * register for all of them.
 *
 * <p>Output k reads {@code drift(k)} segments after the middle of the segment that lies k frames after the start.
 */
public final class DelayRun {
    static final int PAGE_BITS = 10;

    /** The frames in a page. */
    public static final int PAGE = 1 << PAGE_BITS;

    /** From one row to the next. The odd number of cache lines spreads the rows over the cache's sets. */
    public static final int ROW = PAGE + DelayKernels.PADDING + 16;

    /** Each phase has at least this many rows; those past the filter's order hold zeros. */
    public static final int MIN_TERMS = 7;

    /** The most frames in one trip. */
    public static final int MAX_FRAMES = 512;

    /** Adding this to a small float rounds it to a whole number, which then stands in the sum's low bits. */
    static final float ROUNDER = 0x1.8p23f;

    static final int ROUNDER_BITS = 0x4B400000;

    final float[] pages;
    final int phases;
    final int terms;
    final int ringMask;
    final int pageLength;
    final float overhang;

    // Scratch for the vector twin: the segment that each vector reads, and where its constant terms lie.
    final float[] shifts = new float[MAX_FRAMES / 2 + DelayKernels.PADDING];
    final int[] indices = new int[shifts.length];

    int frame;
    int phase;
    float steepest;
    float drift0;
    float drift1;
    float drift2;
    float drift3;
    float gain0;
    float gain1;
    float gain2;
    float gain3;

    /**
     * The number of pages is a power of two.
     *
     * @param overhang how far past its edges, in segments, a kernel may use a segment's polynomial
     */
    public DelayRun(float[] pages, int phases, int terms, double overhang) {
        this.pages = pages;
        this.phases = phases;
        this.terms = terms;
        this.overhang = (float) overhang;
        pageLength = phases * terms * ROW;
        ringMask = pages.length / pageLength * PAGE - 1;
    }

    /** Starts at a segment, counted from the start of a frame. */
    public void start(int atFrame, int segment) {
        frame = atFrame + wholeFrames(segment);
        phase = segment - wholeFrames(segment) * phases;
    }

    /** Sets the cubic, and a bound on its slope over the trip. */
    public void drift(double c0, double c1, double c2, double c3, double steepestSlope) {
        drift0 = (float) c0;
        drift1 = (float) c1;
        drift2 = (float) c2;
        drift3 = (float) c3;
        steepest = (float) steepestSlope;
    }

    public void gain(double c0, double c1, double c2, double c3) {
        gain0 = (float) c0;
        gain1 = (float) c1;
        gain2 = (float) c2;
        gain3 = (float) c3;
    }

    /** Where the constant term lies for a frame and a phase. */
    public int indexOf(int anyFrame, int anyPhase) {
        int place = anyFrame & ringMask;
        return (place >> PAGE_BITS) * pageLength + anyPhase * terms * ROW + (place & (PAGE - 1));
    }

    int wholeFrames(int segments) {
        return phases == 1 ? segments : Math.floorDiv(segments, phases);
    }
}
