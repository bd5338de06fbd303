package dev.varispeed.wfs.motion;

/** A source's position over the time of its own signal. */
public interface Course {
    /** The segment that has begun by this time and ends after it. */
    Segment segmentAt(double seconds);

    /** Settles the course up to this time. A course that is known in advance has nothing to do. */
    default void advanceTo(double seconds) {}
}
