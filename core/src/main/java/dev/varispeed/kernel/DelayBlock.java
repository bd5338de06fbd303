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

    /** From one row to the next. The odd number of cache lines spreads the rows over the cache's sets. */
    public static final int ROW = PAGE + DelayKernels.PADDING + 16;

    /** Each phase has this many rows, or a larger even number; those past the filter's order hold zeros. */
    public static final int MIN_TERMS = 7;

    /** The most frames in one block. */
    public static final int MAX_FRAMES = 512;

    final int phases;
    final int terms;
    final int pageLength;
    final Cubic drift = new Cubic();
    final Cubic gain = new Cubic();

    // For each run: the output at which it ends, where its constant terms start, and what to add to the
    // position within a segment, which starts at zero.
    final int[] runEnds = new int[MAX_FRAMES / 2];
    final int[] runIndexes = new int[runEnds.length];
    final double[] runShifts = new double[runEnds.length];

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

    /**
     * Divides the outputs into runs of whole vectors, each of which reads one segment, and returns how many there are. A
     * vector's lanes must not spread over more than twice the extrapolation.
     */
    int planRuns(int frames, int lanes) {
        double middle = (lanes - 1) * 0.5;
        double slack = extrapolation - maxSlope * middle;
        double vectorsPerSegment = 1 / (maxSlope * lanes + 1e-6);
        // Where the drift goes one way throughout, a run starts as far back in its segment as it may.
        double slope = drift.linear();
        double direction = maxSlope < 2 * Math.abs(slope) ? Math.signum(slope) : 0;
        double position = drift.at(middle);
        double segment = Math.rint(position);
        double previous = drift.constant();
        for (int run = 0, start = 0; ; ) {
            double x = position - segment;
            double room = 0.5 + slack - (direction == 0 ? Math.abs(x) : direction * x);
            int whole = phases == 1 ? (int) segment : Math.floorDiv((int) segment, phases);
            int first = frame + start + whole;
            int inPage = (PAGE + DelayKernels.PADDING - (first & (PAGE - 1))) & -lanes;
            start = Math.min(frames, start + Math.min(inPage, lanes * (1 + (int) (room * vectorsPerSegment))));
            runIndexes[run] = indexOf(first, (int) segment - whole * phases);
            runShifts[run] = previous - segment;
            runEnds[run++] = start;
            if (start == frames) {
                return run;
            }
            previous = segment;
            position = drift.at(start + middle);
            segment = Math.rint(position + direction * slack);
        }
    }

    /** Where the constant term lies for a frame and a phase. */
    public int indexOf(int anyFrame, int phase) {
        int place = anyFrame & ringMask;
        return (place >> PAGE_BITS) * pageLength + phase * terms * ROW + (place & (PAGE - 1));
    }
}
