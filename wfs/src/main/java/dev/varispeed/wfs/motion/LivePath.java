package dev.varispeed.wfs.motion;

import java.util.Arrays;

/**
 * A path that chases a target which another thread moves.
 *
 * <p>It is a cubic B-spline whose control points step towards the target. Velocity and acceleration are then continuous
 * however the target jumps, and the speed never exceeds that of the steps. Each step aims at the target's mean since
 * the one before. A single reading would beat with the rate at which the target is moved, and make the pitch flutter.
 */
public final class LivePath implements SourcePath {
    private static final double KNOT_SECONDS = 0.02;

    /** The share of the way to the target that one step covers. It evens out targets that arrive irregularly. */
    private static final double PULL = 0.6;

    /** Nearer than this, in metres, a step lands on the target, so that the source comes to rest. */
    private static final double ARRIVED = 1e-6;

    /** Where the target is now. */
    public interface Target {
        /** Replaces the path's latest x and y with the target's. */
        void read(double[] position);
    }

    private final Target target;
    private final double topSpeed;
    private final double longestStep;
    private final PathSegment beforeStart;
    private final PathSegment[] recent;
    private final double[] x = new double[3];
    private final double[] y = new double[3];
    private final PathKnot from = new PathKnot();
    private final PathKnot to = new PathKnot();
    private long settled;

    // The target as it was last read, and its integral since the last knot, up to a time.
    private final double[] held = new double[2];
    private final double[] integral = new double[2];
    private double integratedTo;

    /** Starts at the target, and remembers {@code memorySeconds} of its past. */
    public LivePath(Target target, double topSpeed, double memorySeconds) {
        this.target = target;
        this.topSpeed = topSpeed;
        longestStep = topSpeed * KNOT_SECONDS;
        target.read(held);
        for (int i = 0; i < x.length; i++) {
            x[i] = held[0];
            y[i] = held[1];
        }
        beforeStart = PathSegment.hold(held[0], held[1], 0);
        recent = new PathSegment[(int) (memorySeconds / KNOT_SECONDS) + 4];
        for (int i = 0; i < recent.length; i++) {
            recent[i] = new PathSegment();
        }
    }

    @Override
    public double topSpeed() {
        return topSpeed;
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void advanceTo(double seconds) {
        target.read(held);
        while (settled * KNOT_SECONDS <= seconds) {
            integrateTo(settled * KNOT_SECONDS);
            setAtMiddlePoint(from);
            step();
            setAtMiddlePoint(to);
            recent[(int) (settled % recent.length)].set(settled * KNOT_SECONDS, (settled + 1) * KNOT_SECONDS, from, to);
            settled++;
        }
        integrateTo(seconds);
    }

    /** The integral is of the distance from the last control point, so that a target at rest there gives exactly zero. */
    private void integrateTo(double seconds) {
        integral[0] += (held[0] - x[2]) * (seconds - integratedTo);
        integral[1] += (held[1] - y[2]) * (seconds - integratedTo);
        integratedTo = seconds;
    }

    private void setAtMiddlePoint(PathKnot knot) {
        knot.set(
                x[1] + (x[0] - x[1] + (x[2] - x[1])) / 6,
                y[1] + (y[0] - y[1] + (y[2] - y[1])) / 6,
                (x[2] - x[0]) / (2 * KNOT_SECONDS),
                (y[2] - y[0]) / (2 * KNOT_SECONDS));
    }

    private void step() {
        System.arraycopy(x, 1, x, 0, 2);
        System.arraycopy(y, 1, y, 0, 2);
        double towardsX = integral[0] / KNOT_SECONDS;
        double towardsY = integral[1] / KNOT_SECONDS;
        Arrays.fill(integral, 0);
        double distance = Math.sqrt(towardsX * towardsX + towardsY * towardsY);
        double share = Math.min(PULL, longestStep / distance);
        x[2] = distance < ARRIVED && isNear() ? held[0] : x[1] + share * towardsX;
        y[2] = distance < ARRIVED && isNear() ? held[1] : y[1] + share * towardsY;
    }

    private boolean isNear() {
        return Math.abs(held[0] - x[1]) + Math.abs(held[1] - y[1]) < 2 * ARRIVED;
    }

    @Override
    public PathSegment segmentAt(double seconds) {
        if (seconds < 0) {
            return beforeStart;
        }
        long index = (long) (seconds / KNOT_SECONDS);
        // At a knot the division can round down.
        if ((index + 1) * KNOT_SECONDS <= seconds) {
            index++;
        }
        return recent[(int) (index % recent.length)];
    }
}
