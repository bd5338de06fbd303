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

    abstract void compute(double frame, Piece piece);

    /** Makes a piece cover a frame. The result depends on the frame alone, never on earlier calls. */
    public final void locate(double frame, Piece piece) {
        if (!piece.covers(frame)) {
            compute(frame, piece);
        }
    }

    /** The furthest position from which reading has jumped back, up to a located piece. */
    public double furthestBefore(Piece piece) {
        return Double.NEGATIVE_INFINITY;
    }

    /** The lowest position to which reading will jump, after a located piece. */
    public double lowestAfter(Piece piece) {
        return Double.POSITIVE_INFINITY;
    }

    /** The most input frames by which reading ever falls behind its furthest point. */
    public double longestRewind() {
        return 0;
    }

    /** The first output frame, from {@code from} on, at which reading has passed the end of an input. */
    public long endOf(long inputFrames, long from, Piece piece) {
        long before = from - 1;
        long stride = 1;
        while (before < MAX_FRAMES && !hasPassed(inputFrames, before + stride, piece)) {
            before += stride;
            stride *= 2;
        }
        for (stride /= 2; stride > 0; stride /= 2) {
            if (!hasPassed(inputFrames, before + stride, piece)) {
                before += stride;
            }
        }
        return before + 1;
    }

    private boolean hasPassed(long inputFrames, long frame, Piece piece) {
        locate((double) frame, piece);
        double past = (double) (piece.whole() - inputFrames) + piece.offsetAfter((double) frame - piece.anchor());
        return past >= -END_TOLERANCE || furthestBefore(piece) > (double) inputFrames + END_TOLERANCE;
    }
}
