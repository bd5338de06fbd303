package dev.varispeed.restore.align.model;

/** One measurement: what the input holds at this time, the reference holds at this position. */
public record MatchPoint(double time, double position, double weight) {
    /** The position with a steady speed taken out. */
    public double lag(double speed) {
        return position - speed * time;
    }
}
