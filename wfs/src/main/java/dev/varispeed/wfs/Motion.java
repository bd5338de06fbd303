package dev.varispeed.wfs;

/** Where a source is: known in advance, or steered while it plays. */
public sealed interface Motion permits Trajectory, LivePosition {
    /** {@return a speed that the source never exceeds, in metres a second} */
    double topSpeed();
}
