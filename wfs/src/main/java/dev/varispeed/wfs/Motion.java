package dev.varispeed.wfs;

/** Where a source is: known in advance, or steered while it plays. */
public sealed interface Motion permits Trajectory, LivePosition {
    /** The source never moves faster than this, in metres a second. */
    double topSpeed();
}
