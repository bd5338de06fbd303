package dev.varispeed.delay;

import dev.varispeed.kernel.DelayKernels;
import dev.varispeed.kernel.DelayRun;

/** The recent past of a signal, kept in a form that is quick to read between its samples. */
public abstract sealed class DelayBuffer permits FloatFarrowBuffer, DoubleFarrowBuffer, DirectFormBuffer {
    /** The most frames that one {@link #append} takes. */
    public static final int CHUNK_FRAMES = 512;

    /** A table of many short segments would need a plane for each, so it is evaluated tap by tap instead. */
    private static final int MAX_PLANES = 128;

    private static final long MAX_STORED_VALUES = 1 << 28;

    final Subfilters subfilters;
    final int ringLength;
    private long written;

    DelayBuffer(Subfilters subfilters, int frames, int rings) {
        this.subfilters = subfilters;
        long length = Long.highestOneBit(Math.max(frames, DelayRun.PAGE) - 1L) * 2;
        if (length * rings > MAX_STORED_VALUES) {
            throw new IllegalArgumentException("a delay line of " + frames + " frames is too long for this filter");
        }
        ringLength = (int) length;
    }

    /** The cheapest line that keeps {@code frames} frames and whose short cuts stay below {@code attenuationDb}. */
    public static DelayBuffer of(
            Subfilters subfilters,
            int frames,
            double passband,
            double attenuationDb,
            boolean doubles,
            DelayKernels kernels) {
        if (subfilters.count() > MAX_PLANES) {
            return new DirectFormBuffer(subfilters, frames);
        }
        return doubles
                ? new DoubleFarrowBuffer(subfilters, frames, kernels)
                : new FloatFarrowBuffer(subfilters, frames, passband, attenuationDb, kernels);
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

    /** The value in one segment, where x runs from -1/2 to 1/2. */
    abstract double evaluate(int place, int phase, double x);

    /** The signal {@code delay} frames before {@code frame}. */
    public final double valueAt(long frame, double delay) {
        int phases = subfilters.phases();
        double segments = (subfilters.halfLength() - delay) * phases;
        double whole = Math.floor(segments);
        long place = (frame + Math.floorDiv((long) whole, phases)) & (ringLength - 1);
        return evaluate((int) place, Math.floorMod((long) whole, phases), segments - whole - 0.5);
    }

    /** Adds frames from {@code frame} on to {@code out}. The first of them is at {@code time} on the two cubics. */
    public void mix(long frame, Cubic delay, Cubic gain, double time, float[] out, int offset, int frames) {
        for (int k = 0; k < frames; k++) {
            out[offset + k] += (float) (gain.at(time + k) * valueAt(frame + k, delay.at(time + k)));
        }
    }

    /** Copies into a ring that starts at {@code ring} in its array. */
    final void copyWrapping(double[] from, int frames, double[] to, int ring, int place) {
        int beforeEnd = Math.min(frames, ringLength - place);
        System.arraycopy(from, 0, to, ring + place, beforeEnd);
        System.arraycopy(from, beforeEnd, to, ring, frames - beforeEnd);
    }
}
