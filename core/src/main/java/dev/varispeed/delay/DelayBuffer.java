package dev.varispeed.delay;

import dev.varispeed.kernel.DelayBlock;
import dev.varispeed.kernel.DelayKernels;
import dev.varispeed.math.Cubic;

/** The recent past of a signal, kept in a form that is quick to read between its samples. */
public abstract sealed class DelayBuffer permits FarrowBuffer, DirectFormBuffer {
    /** The most frames that one {@link #append} takes. */
    public static final int CHUNK_FRAMES = 512;

    /** A table of many short segments would need a subfilter for each, so it is evaluated tap by tap instead. */
    static final int MAX_SUBFILTERS = 128;

    private static final long MAX_STORED_VALUES = 1 << 28;

    final Subfilters subfilters;
    final int ringLength;
    private long written;

    DelayBuffer(Subfilters subfilters, int frames, int rings) {
        this.subfilters = subfilters;
        long length = Long.highestOneBit(Math.max(frames, DelayBlock.PAGE) - 1L) * 2;
        if (length * rings > MAX_STORED_VALUES) {
            throw new IllegalArgumentException("a delay line of " + frames + " frames is too long for this filter");
        }
        ringLength = (int) length;
    }

    /** The cheapest buffer that keeps {@code frames} frames. */
    public static DelayBuffer of(Subfilters subfilters, int frames, DelayKernels<?> kernels) {
        return subfilters.count() > MAX_SUBFILTERS
                ? new DirectFormBuffer(subfilters, frames)
                : new FarrowBuffer<>(subfilters, frames, kernels);
    }

    public final long written() {
        return written;
    }

    public final void append(double[] samples, int frames) {
        store(samples, frames, (int) (written & (ringLength - 1)));
        written += frames;
    }

    /** Keeps the frames from a place in the ring on, wrapping at its end. */
    abstract void store(double[] samples, int frames, int place);

    /** Adds a reader's frames from {@code frame} on to {@code out}. The first of them is at {@code time} on the cubics. */
    public abstract void mix(long frame, Cubic delay, Cubic gain, double time, float[] out, int offset, int frames);

    /** The same for doubles. */
    public abstract void mix(long frame, Cubic delay, Cubic gain, double time, double[] out, int offset, int frames);
}
