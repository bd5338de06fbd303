package dev.varispeed.engine;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;

/** Moves samples between a caller's floats, doubles or shorts and the engine's float or double arrays. */
final class SampleConverter {
    /** The most samples that are staged at once, for a buffer that shows no array. */
    private static final int RUN = 1024;

    private static final float SHORT_SCALE = 32768;

    private final float[] floats = new float[RUN];
    private final double[] doubles = new double[RUN];
    private final short[] shorts = new short[RUN];
    private long clipped;

    /** The samples that did not fit in a short. */
    long clipped() {
        return clipped;
    }

    void reset() {
        clipped = 0;
    }

    void read(SampleCursor from, Object samples, int at, int count) {
        if (from.samples instanceof FloatBuffer buffer && samples instanceof float[] same) {
            buffer.get(from.position, same, at, count);
        } else if (from.samples instanceof DoubleBuffer buffer && samples instanceof double[] same) {
            buffer.get(from.position, same, at, count);
        } else if (from.samples instanceof Buffer buffer) {
            for (int done = 0; done < count; done += RUN) {
                int run = Math.min(RUN, count - done);
                convert(get(buffer, from.position + done, run), 0, samples, at + done, run);
            }
        } else {
            convert(from.samples, from.position, samples, at, count);
        }
        from.position += count;
    }

    private Object get(Buffer from, int index, int count) {
        if (from instanceof FloatBuffer buffer) {
            buffer.get(index, floats, 0, count);
            return floats;
        }
        if (from instanceof ShortBuffer buffer) {
            buffer.get(index, shorts, 0, count);
            return shorts;
        }
        ((DoubleBuffer) from).get(index, doubles, 0, count);
        return doubles;
    }

    void write(Object samples, int at, int count, SampleCursor to) {
        if (to.samples instanceof FloatBuffer buffer && samples instanceof float[] same) {
            buffer.put(to.position, same, at, count);
        } else if (to.samples instanceof DoubleBuffer buffer && samples instanceof double[] same) {
            buffer.put(to.position, same, at, count);
        } else if (to.samples instanceof Buffer buffer) {
            for (int done = 0; done < count; done += RUN) {
                put(samples, at + done, Math.min(RUN, count - done), buffer, to.position + done);
            }
        } else {
            convert(samples, at, to.samples, to.position, count);
        }
        to.position += count;
    }

    private void put(Object samples, int at, int count, Buffer to, int index) {
        if (to instanceof FloatBuffer buffer) {
            convert(samples, at, floats, 0, count);
            buffer.put(index, floats, 0, count);
        } else if (to instanceof ShortBuffer buffer) {
            convert(samples, at, shorts, 0, count);
            buffer.put(index, shorts, 0, count);
        } else {
            convert(samples, at, doubles, 0, count);
            ((DoubleBuffer) to).put(index, doubles, 0, count);
        }
    }

    private void convert(Object from, int fromAt, Object to, int toAt, int count) {
        if (from.getClass() == to.getClass()) {
            System.arraycopy(from, fromAt, to, toAt, count);
        } else if (to instanceof float[] narrow) {
            toFloats(from, fromAt, narrow, toAt, count);
        } else if (to instanceof double[] wide) {
            toDoubles(from, fromAt, wide, toAt, count);
        } else {
            for (int done = 0; done < count; done += RUN) {
                int run = Math.min(RUN, count - done);
                convert(from, fromAt + done, doubles, 0, run);
                round((short[]) to, toAt + done, run);
            }
        }
    }

    private static void toFloats(Object from, int fromAt, float[] to, int toAt, int count) {
        if (from instanceof double[] wide) {
            for (int i = 0; i < count; i++) {
                to[toAt + i] = (float) wide[fromAt + i];
            }
        } else {
            short[] whole = (short[]) from;
            for (int i = 0; i < count; i++) {
                to[toAt + i] = whole[fromAt + i] / SHORT_SCALE;
            }
        }
    }

    private static void toDoubles(Object from, int fromAt, double[] to, int toAt, int count) {
        if (from instanceof float[] narrow) {
            for (int i = 0; i < count; i++) {
                to[toAt + i] = narrow[fromAt + i];
            }
        } else {
            short[] whole = (short[]) from;
            for (int i = 0; i < count; i++) {
                to[toAt + i] = whole[fromAt + i] / SHORT_SCALE;
            }
        }
    }

    private void round(short[] to, int toAt, int count) {
        int saturated = 0;
        for (int i = 0; i < count; i++) {
            int rounded = (int) Math.rint(doubles[i] * SHORT_SCALE);
            int kept = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
            to[toAt + i] = (short) kept;
            saturated += kept == rounded ? 0 : 1;
        }
        clipped += saturated;
    }
}
