package dev.varispeed.play;

import dev.varispeed.play.Loop.Mode;
import dev.varispeed.play.Loop.OpenSide;

/**
 * A place in a sound that follows a {@link Transport}. It is at {@code origin + offset + direction * travel}, in which the
 * whole frames are kept apart so that the fraction stays exact however long the sound.
 */
final class Playhead {
    long origin;
    double offset;

    /** -1 on the way back through a ping-pong loop, and otherwise 1. */
    double direction = 1;

    OpenSide open = OpenSide.NONE;

    /** The cross-fade from the playheads before this one: its length, and how much of it has been played. */
    int fadeFrames;

    int faded;

    // After settle: the places, less the origin, between which the loop has nothing more to do.
    double low;
    double high;

    void set(Playhead other) {
        origin = other.origin;
        offset = other.offset;
        direction = other.direction;
        open = other.open;
    }

    void moveTo(double position, Loop loop) {
        origin = 0;
        offset = 0;
        direction = 1;
        shift(position);
        approach(loop);
    }

    /** Takes in travel that the transport is about to forget. */
    void advance(double travel) {
        shift(direction * travel);
    }

    private void shift(double frames) {
        double whole = Math.floor(frames);
        double sum = offset + (frames - whole);
        double carry = Math.floor(sum);
        origin += (long) (whole + carry);
        offset = sum - carry;
    }

    /** Meets a new loop, with no travel outstanding. */
    void approach(Loop loop) {
        direction = loop.mode == Mode.PING_PONG ? direction : 1;
        if (loop.mode == Mode.NONE) {
            open = OpenSide.NONE;
        } else {
            open = offset < loop.start - (double) origin
                    ? OpenSide.START
                    : offset >= endOf(loop) ? OpenSide.END : OpenSide.NONE;
        }
    }

    /** A ping-pong loop includes the place at which it turns. */
    private double endOf(Loop loop) {
        double end = loop.end - (double) origin;
        return loop.mode == Mode.PING_PONG ? Math.nextUp(end) : end;
    }

    /** Applies the loop at one frame, and returns that frame's place less the origin. */
    double settle(Loop loop, double travel, double step) {
        double place = offset + direction * travel;
        low = Double.NEGATIVE_INFINITY;
        high = Double.POSITIVE_INFINITY;
        if (loop.mode == Mode.NONE) {
            return place;
        }
        double start = loop.start - (double) origin;
        double end = endOf(loop);
        if (open == OpenSide.START && place < start) {
            high = start;
            return place;
        }
        if (open == OpenSide.END && place >= end) {
            low = end;
            return place;
        }
        boolean outside = place < start || place >= end;
        // Once it turns round within the loop, the playhead is heading for a seam on the side where it came in.
        if (outside || (open == OpenSide.START ? direction * step < 0 : direction * step > 0)) {
            open = OpenSide.NONE;
        }
        if (outside) {
            wrap(loop, Math.floor((place - start) / loop.length()));
        }
        low = loop.start - (double) origin;
        high = endOf(loop);
        // Rounding can leave a wrapped place a hair outside.
        return Math.max(low, Math.min(offset + direction * travel, Math.nextDown(high)));
    }

    private void wrap(Loop loop, double turns) {
        shift(-turns * loop.length());
        if (loop.mode == Mode.PING_PONG && ((long) turns & 1) != 0) {
            origin = -origin;
            offset = -offset;
            direction = -direction;
            shift(loop.start);
            shift(loop.end);
        }
    }
}
