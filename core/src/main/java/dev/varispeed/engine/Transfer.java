package dev.varispeed.engine;

import dev.varispeed.kernel.SampleArrays;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;

/** Moves samples between a caller's float, double or short buffer and the engine's float or double arrays. */
final class Transfer<A> {
    /** The most samples moved at once. */
    static final int RUN = 4096;

    private static final double SHORT_SCALE = 32768;

    private final SampleArrays<A> arrays;
    private final float[] floats = new float[RUN];
    private final double[] doubles = new double[RUN];
    private final short[] shorts = new short[RUN];
    private long clipped;

    Transfer(SampleArrays<A> arrays) {
        this.arrays = arrays;
    }

    /** The samples that did not fit in a short. */
    long clipped() {
        return clipped;
    }

    void reset() {
        clipped = 0;
    }

    void read(Buffer from, A samples, int at, int count) {
        if (from instanceof FloatBuffer buffer && samples instanceof float[] same) {
            buffer.get(same, at, count);
        } else if (from instanceof DoubleBuffer buffer && samples instanceof double[] same) {
            buffer.get(same, at, count);
        } else {
            for (int done = 0; done < count; done += RUN) {
                int run = Math.min(RUN, count - done);
                widen(from, run);
                arrays.fromWide(doubles, samples, at + done, run);
            }
        }
    }

    private void widen(Buffer from, int count) {
        if (from instanceof FloatBuffer buffer) {
            buffer.get(floats, 0, count);
            for (int i = 0; i < count; i++) {
                doubles[i] = floats[i];
            }
        } else if (from instanceof ShortBuffer buffer) {
            buffer.get(shorts, 0, count);
            for (int i = 0; i < count; i++) {
                doubles[i] = shorts[i] / SHORT_SCALE;
            }
        } else {
            ((DoubleBuffer) from).get(doubles, 0, count);
        }
    }

    void write(A samples, int at, int count, Buffer to) {
        if (to instanceof FloatBuffer buffer && samples instanceof float[] same) {
            buffer.put(same, at, count);
        } else if (to instanceof DoubleBuffer buffer && samples instanceof double[] same) {
            buffer.put(same, at, count);
        } else {
            for (int done = 0; done < count; done += RUN) {
                int run = Math.min(RUN, count - done);
                arrays.toWide(samples, at + done, doubles, run);
                narrow(run, to);
            }
        }
    }

    private void narrow(int count, Buffer to) {
        if (to instanceof FloatBuffer buffer) {
            for (int i = 0; i < count; i++) {
                floats[i] = (float) doubles[i];
            }
            buffer.put(floats, 0, count);
        } else if (to instanceof ShortBuffer buffer) {
            int saturated = 0;
            for (int i = 0; i < count; i++) {
                int rounded = (int) Math.rint(doubles[i] * SHORT_SCALE);
                shorts[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
                saturated += shorts[i] == rounded ? 0 : 1;
            }
            clipped += saturated;
            buffer.put(shorts, 0, count);
        } else {
            ((DoubleBuffer) to).put(doubles, 0, count);
        }
    }
}
