package dev.varispeed.wfs.motion;

/** A source's position over the time of its own signal. */
public interface SourcePath {
    /** The segment that has begun by this time and ends after it. */
    PathSegment segmentAt(double seconds);

    /** A bound on the speed, in metres a second. */
    double topSpeed();

    /** Whether the path is made up as time passes. Its acceleration is then continuous. */
    default boolean isLive() {
        return false;
    }

    /** Settles the path up to this time. A path that is known in advance has nothing to do. */
    default void advanceTo(double seconds) {}
}
