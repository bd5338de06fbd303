package dev.varispeed.time;

/** Where in the input each moment of the output reads. */
public abstract class Track {
    /** A position this close to the end of the input is at the end, as it would be in exact arithmetic. */
    private static final double END_TOLERANCE = 1e-7;

    /** Far more frames than any stream, and few enough that the input for them can be counted in a long. */
    public static final long MAX_FRAMES = 1L << 48;

    /** The fewest input frames to an output frame. */
    public abstract double minStep();

    /** The most input frames to an output frame. */
    public abstract double maxStep();

    abstract void compute(double frame, TrackSegment segment);

    /** Makes a segment cover a frame. The result depends on the frame alone, never on earlier calls. */
    public final void locate(double frame, TrackSegment segment) {
        if (!segment.covers(frame)) {
            compute(frame, segment);
        }
    }

    /** The furthest position from which reading has jumped back, up to a located segment. */
    public double furthestBefore(TrackSegment segment) {
        return Double.NEGATIVE_INFINITY;
    }

    /** The lowest position to which reading will jump, after a located segment. */
    public double lowestAfter(TrackSegment segment) {
        return Double.POSITIVE_INFINITY;
    }

    /** The most input frames by which reading ever falls behind its furthest point. */
    public double longestRewind() {
        return 0;
    }

    /** The first output frame, from {@code from} on, at which reading has passed the end of an input. */
    public long endOf(long inputFrames, long from, TrackSegment segment) {
        long before = from - 1;
        long stride = 1;
        while (before < MAX_FRAMES && !hasPassed(inputFrames, before + stride, segment)) {
            before += stride;
            stride *= 2;
        }
        for (stride /= 2; stride > 0; stride /= 2) {
            if (!hasPassed(inputFrames, before + stride, segment)) {
                before += stride;
            }
        }
        return before + 1;
    }

    private boolean hasPassed(long inputFrames, long frame, TrackSegment segment) {
        locate((double) frame, segment);
        double past = (double) (segment.whole() - inputFrames) + segment.offsetAfter((double) frame - segment.anchor());
        return past >= -END_TOLERANCE || furthestBefore(segment) > (double) inputFrames + END_TOLERANCE;
    }
}
