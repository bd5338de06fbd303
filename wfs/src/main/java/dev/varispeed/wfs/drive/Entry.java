package dev.varispeed.wfs.drive;

import dev.varispeed.wfs.motion.FixedCourse;
import dev.varispeed.wfs.motion.Segment;

/** How far a point source has come through the array and so turned into a focused one. */
public final class Entry {
    private final Room room;

    // Depth changes no faster than position, so one measurement settles the answer within a circle.
    private double knownX;
    private double knownY;
    private double knownSquaredRadius = -1;
    private double knownShare;

    public Entry(Room room) {
        this.room = room;
    }

    /** 0 behind the array, 1 in front of it, and between the two across the crossing strip. */
    double shareAt(double x, double y) {
        if ((x - knownX) * (x - knownX) + (y - knownY) * (y - knownY) > knownSquaredRadius) {
            double depth = room.depthOf(x, y);
            double clear = Math.max(0, Math.abs(depth) - room.crossing / 2);
            knownX = x;
            knownY = y;
            knownSquaredRadius = clear * clear;
            knownShare = Fades.rise(depth / room.crossing + 0.5);
        }
        return knownShare;
    }

    /** A bound on the distance to any loudspeaker while the course has entered; zero if it never does. */
    public double farthestOnceInside(FixedCourse course, double fromSeconds) {
        double farthest = 0;
        for (double time = fromSeconds; time < Double.POSITIVE_INFINITY; ) {
            Segment segment = course.segmentAt(time);
            double x = segment.xAt(time);
            double y = segment.yAt(time);
            double outside = -room.depthOf(x, y) - room.crossing / 2;
            double step = Math.max(outside, room.crossing / 4);
            boolean moves = segment.topSpeed() > 0;
            if (outside < (moves ? step : 0)) {
                double distance = room.farthestFrom(x, y);
                step = outside < 0 ? Math.max(step, distance / 50) : step;
                farthest = Math.max(farthest, distance + (moves ? step : 0));
            }
            time = Math.min(segment.end(), Math.max(time + step / segment.topSpeed(), Math.nextUp(time)));
        }
        return farthest;
    }
}
