package dev.varispeed.play;

/** A player's loop, in source frames. One object is set again and again, so that looping allocates nothing. */
final class Loop {
    /** What happens at the ends. */
    enum Mode {
        NONE,
        FORWARD,
        PING_PONG
    }

    /** The side from which a playhead is entering. The audio there is heard as it is, and not as the loop repeated. */
    enum OpenSide {
        NONE,
        START,
        END
    }

    Mode mode = Mode.NONE;
    double start;
    double end;

    /** Counts the changes, so that blocks that were filtered for another loop are not used. */
    long version;

    void set(Mode newMode, double newStart, double newEnd) {
        if (newMode != mode || newStart != start || newEnd != end) {
            mode = newMode;
            start = newStart;
            end = newEnd;
            version++;
        }
    }

    double length() {
        return end - start;
    }

    /** Where in the loop a place outside it is heard from. */
    double fold(double position) {
        double turns = Math.floor((position - start) / length());
        double within = Math.max(0, Math.min(length(), position - start - turns * length()));
        return mode == Mode.PING_PONG && ((long) turns & 1) != 0 ? end - within : start + within;
    }

    /** Whether every whole frame folds onto a whole frame. */
    boolean keepsFramesWhole() {
        return mode == Mode.PING_PONG ? isWhole(2 * start) && isWhole(2 * end) : isWhole(length());
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-9;
    }
}
