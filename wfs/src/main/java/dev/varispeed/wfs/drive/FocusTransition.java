package dev.varispeed.wfs.drive;

import dev.varispeed.wfs.motion.PathSegment;
import dev.varispeed.wfs.motion.SplinePath;

/** How far a point source has come through the array and so turned into a focused one. */
public final class FocusTransition {
    private final ArrayGeometry array;

    // Depth changes no faster than position, so one measurement settles the answer within a circle.
    private double knownX;
    private double knownY;
    private double knownSquaredRadius = -1;
    private double knownShare;

    public FocusTransition(ArrayGeometry array) {
        this.array = array;
    }

    /** 0 behind the array, 1 in front of it, and between the two across the crossing strip. */
    double shareAt(double x, double y) {
        if ((x - knownX) * (x - knownX) + (y - knownY) * (y - knownY) > knownSquaredRadius) {
            double depth = array.depthOf(x, y);
            double clear = Math.max(0, Math.abs(depth) - array.crossing / 2);
            knownX = x;
            knownY = y;
            knownSquaredRadius = clear * clear;
            knownShare = Fades.rise(depth / array.crossing + 0.5);
        }
        return knownShare;
    }

    /** A bound on the distance to any loudspeaker while the path has entered; zero if it never does. */
    public double farthestOnceInside(SplinePath path, double fromSeconds) {
        double farthest = 0;
        for (double time = fromSeconds; time < Double.POSITIVE_INFINITY; ) {
            PathSegment segment = path.segmentAt(time);
            double x = segment.xAt(time);
            double y = segment.yAt(time);
            double outside = -array.depthOf(x, y) - array.crossing / 2;
            double step = Math.max(outside, array.crossing / 4);
            boolean moves = segment.topSpeed() > 0;
            if (outside < (moves ? step : 0)) {
                double distance = array.farthestFrom(x, y);
                step = outside < 0 ? Math.max(step, distance / 50) : step;
                farthest = Math.max(farthest, distance + (moves ? step : 0));
            }
            time = Math.min(segment.end(), Math.max(time + step / segment.topSpeed(), Math.nextUp(time)));
        }
        return farthest;
    }
}
