package dev.varispeed.engine;

import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** The samples that a caller has passed, in a buffer or in part of an array. It is reused, so that no call allocates. */
public final class SampleCursor {
    private static final float[] NOTHING = {};

    /** A float, double or short array, or else a buffer that shows none. */
    Object samples = NOTHING;

    int position;

    private @Nullable Buffer buffer;
    private int origin;
    private int limit;

    public void open(Buffer given) {
        boolean hasArray = given.hasArray();
        samples = hasArray ? given.array() : given;
        origin = hasArray ? given.arrayOffset() : 0;
        position = origin + given.position();
        limit = origin + given.limit();
        buffer = given;
    }

    public void open(Object array, int offset, int length) {
        samples = array;
        origin = offset;
        position = offset;
        limit = offset + length;
        buffer = null;
    }

    /** Advances a buffer past the samples that were used, and returns the new position, in an array from its offset. */
    public int close() {
        if (buffer != null) {
            buffer.position(position - origin);
        }
        samples = NOTHING;
        buffer = null;
        return position - origin;
    }

    int remaining() {
        return limit - position;
    }
}
