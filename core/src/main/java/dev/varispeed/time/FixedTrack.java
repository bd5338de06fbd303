package dev.varispeed.time;

import java.math.BigInteger;

/** One exact step throughout. */
public final class FixedTrack extends Track {
    private static final int SCALE_BITS = 160;

    private final Ratio step;
    private final double stepHigh;
    private final double stepLow;

    /** From the input frames to an output frame. */
    public FixedTrack(Ratio step) {
        this.step = step;
        BigInteger scaled = step.numerator().shiftLeft(SCALE_BITS).divide(step.denominator());
        int dropped = Math.max(0, scaled.bitLength() - 53);
        BigInteger leading = scaled.shiftRight(dropped).shiftLeft(dropped);
        stepHigh = Math.scalb(leading.doubleValue(), -SCALE_BITS);
        stepLow = Math.scalb(scaled.subtract(leading).doubleValue(), -SCALE_BITS);
    }

    public Ratio step() {
        return step;
    }

    @Override
    public double minStep() {
        return stepHigh + stepLow;
    }

    @Override
    public double maxStep() {
        return minStep();
    }

    @Override
    void compute(double frame, TrackSegment segment) {
        double anchor = TrackSegment.gridBefore(frame);
        segment.position.set(0, 0);
        segment.position.addProduct(anchor, stepHigh);
        segment.position.add(anchor * stepLow);
        segment.setParabola(anchor, Double.POSITIVE_INFINITY, minStep(), 0);
    }

    @Override
    public long endOf(long inputFrames, long from, TrackSegment segment) {
        long end = Math.max(0, (long) ((double) inputFrames / minStep()) - 2);
        while (end <= MAX_FRAMES && isBefore(end, inputFrames, segment)) {
            end++;
        }
        return end;
    }

    private boolean isBefore(long frame, long inputFrames, TrackSegment segment) {
        if (step.fitsIn(60)) {
            // The products may wrap, but their difference is small and so exact.
            return frame * step.numerator().longValue()
                            - inputFrames * step.denominator().longValue()
                    < 0;
        }
        // With parts this long no frame lands exactly on the end, and 106 bits tell the side.
        segment.scratch.set((double) -inputFrames, 0);
        segment.scratch.addProduct((double) frame, stepHigh);
        segment.scratch.addProduct((double) frame, stepLow);
        return segment.scratch.high() < 0;
    }
}
