package dev.varispeed.restore.align;

/** One measurement: what the input holds at this time, the reference holds at this position. */
record Point(double time, double position, double weight) {
    /** The position with a steady speed taken out. */
    double lag(double speed) {
        return position - speed * time;
    }
}
