package dev.varispeed.engine;

import dev.varispeed.kernel.FirTaps;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;
import java.util.ArrayList;
import java.util.List;

/** A window onto a stream, one array to a channel. Samples are addressed by their index in the whole stream. */
final class SampleFifo<A> {
    /** How far past the end a loop may read or write. */
    private static final int SLACK = FirTaps.OVERRUN + 2 * SampleKernels.PADDING;

    private final SampleArrays<A> arrays;
    private final List<A> channels = new ArrayList<>();
    private final int capacity;
    private final long start;

    private long origin;
    private long kept;
    private long end;

    /**
     * Starts empty at an index.
     *
     * @param span the most samples that are ever kept and being written at once
     */
    SampleFifo(SampleArrays<A> arrays, int channelCount, long start, int span) {
        this.arrays = arrays;
        this.start = start;
        capacity = span + SampleKernels.PADDING + SLACK;
        for (int channel = 0; channel < channelCount; channel++) {
            channels.add(arrays.allocate(capacity));
        }
        restartAt(start);
    }

    /** Empties the window and moves it to an index. */
    void restartAt(long index) {
        origin = index - SampleKernels.PADDING;
        kept = index;
        end = index;
    }

    void reset() {
        for (int channel = 0; channel < channels.size(); channel++) {
            arrays.clear(channels.get(channel), 0, capacity);
        }
        restartAt(start);
    }

    int channelCount() {
        return channels.size();
    }

    A channel(int channel) {
        return channels.get(channel);
    }

    /** The index of the stream's first sample. It is negative where filters need a run-in. */
    long start() {
        return start;
    }

    /** The index of the first sample that has not been released. */
    long kept() {
        return kept;
    }

    /** The index after the last sample. */
    long end() {
        return end;
    }

    /** Where a sample is in the arrays, until the next {@link #reserve}. */
    int offsetOf(long index) {
        return (int) (index - origin);
    }

    /** Makes room after the end, and for a kernel's padding on both sides; returns the end's offset. */
    int reserve(int count) {
        if (end - origin + count + SLACK > capacity) {
            long from = Math.min(kept, end) - SampleKernels.PADDING;
            for (int channel = 0; channel < channels.size(); channel++) {
                A samples = channels.get(channel);
                System.arraycopy(samples, offsetOf(from), samples, 0, (int) (end - from));
            }
            origin = from;
        }
        return offsetOf(end);
    }

    void appendSilence(int count) {
        int at = reserve(count);
        for (int channel = 0; channel < channels.size(); channel++) {
            arrays.clear(channels.get(channel), at, count);
        }
        end += count;
    }

    /** Moves the end: forward over samples just written, or back to have them computed again. */
    void setEnd(long index) {
        end = index;
    }

    /** Lets go of what lies before an index, even if it has yet to arrive. */
    void release(long index) {
        kept = Math.max(kept, index);
    }
}
