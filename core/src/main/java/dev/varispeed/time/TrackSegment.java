package dev.varispeed.time;

import dev.varispeed.math.DoubleDouble;

/**
 * A short stretch of a {@link Track} with one formula. Times are output frames; positions are input
 * frames. It is reused, and remembers where in a curve it last was.
 */
public final class TrackSegment {
    /** Positions are computed afresh at each multiple of this many frames, so that rounding never adds up. */
    static final int GRID = 256;

    /** Java 17 vectorises a loop that loads its counter, but not one that converts it. */
    private static final double[] COUNTING = new double[2 * GRID];

    static {
        for (int i = 0; i < COUNTING.length; i++) {
            COUNTING[i] = i;
        }
    }

    final DoubleDouble scratch = new DoubleDouble();
    final DoubleDouble position = new DoubleDouble();
    final DoubleDouble rowPosition = new DoubleDouble();
    int row = Integer.MIN_VALUE;

    private double anchor = Double.NaN;
    private double end;
    private long whole;
    private double fraction;
    private double velocity;
    private double acceleration;
    private boolean inverse;

    /** The multiple of the grid at or before a frame. */
    static double gridBefore(double frame) {
        return Math.floor(frame / GRID) * GRID;
    }

    /** Starts at {@link #position} and moves by a parabola; a velocity of zero stands for silence. */
    void setParabola(double from, double until, double step, double stepChange) {
        anchor = from;
        end = Math.min(until, gridBefore(from) + GRID);
        double floor = Math.floor(position.high());
        whole = (long) floor;
        fraction = position.minus(floor);
        velocity = step;
        acceleration = stepChange;
        inverse = false;
    }

    /** Starts at {@link #position} and moves so that time is a parabola in position. */
    void setInverse(double from, double until, double framesPerInput, double change) {
        setParabola(from, until, framesPerInput, change);
        inverse = true;
    }

    /** Forgets the formula, after the track has changed. */
    public void clear() {
        anchor = Double.NaN;
    }

    boolean covers(double frame) {
        return frame >= anchor && frame < end;
    }

    /** Where the formula starts. */
    public double anchor() {
        return anchor;
    }

    /** The first frame that the formula does not cover. */
    public double end() {
        return end;
    }

    /** Whether nothing is read here. */
    public boolean isSilent() {
        return velocity == 0;
    }

    /** The whole part of the position at the anchor. */
    public long whole() {
        return whole;
    }

    /** The position, less {@link #whole}, some frames after the anchor. */
    public double offsetAfter(double frames) {
        return fraction
                + (inverse
                        ? CurveRows.timeToCover(frames, velocity, acceleration)
                        : frames * (velocity + frames * (acceleration * 0.5)));
    }

    /** Writes {@code offsetAfter((first + i) * spacing)} for each i in a range, in loops that C2 vectorises. */
    public void fill(double first, double spacing, double[] offsets, int from, int to) {
        double start = fraction;
        double speed = velocity;
        double change = acceleration;
        if (inverse) {
            for (int i = from; i < to; i++) {
                double frames = (first + COUNTING[i]) * spacing;
                offsets[i] = start + 2 * frames / (speed + Math.sqrt(speed * speed + 2 * change * frames));
            }
        } else {
            for (int i = from; i < to; i++) {
                double frames = (first + COUNTING[i]) * spacing;
                offsets[i] = start + frames * (speed + frames * (change * 0.5));
            }
        }
    }

    /** Input frames to an output frame, some frames after the anchor. */
    public double stepAfter(double frames) {
        return inverse
                ? 1 / Math.sqrt(velocity * velocity + 2 * acceleration * frames)
                : velocity + frames * acceleration;
    }

    /** The position at a frame that the segment covers. */
    public double positionAt(double frame) {
        return (double) whole + offsetAfter(frame - anchor);
    }
}
