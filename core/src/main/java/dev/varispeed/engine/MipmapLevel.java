package dev.varispeed.engine;

import dev.varispeed.kernel.SampleArrays;
import org.jspecify.annotations.Nullable;

/**
 * A filtered copy of a stage's input, computed only where it is read. A FIR gives the same bits whenever it runs, so it
 * does not matter how much of it is kept.
 */
final class MipmapLevel<A> {
    /** Enough for the outputs that a live change of speed has computed again. */
    private static final int HISTORY = 1024;

    /** A FIR's loop costs as much for one sample as for this many. */
    private static final int MIN_RUN = 64;

    private final FirStage<A> filter;

    /** What the filter reads, or null for the stage's input. */
    private final @Nullable MipmapLevel<A> parent;

    private final SampleFifo<A> samples;

    /** Nobody asks for more than {@code maxRequest} samples at once. */
    MipmapLevel(
            SampleArrays<A> arrays, int channels, FirStage<A> filter, @Nullable MipmapLevel<A> parent, int maxRequest) {
        this.filter = filter;
        this.parent = parent;
        samples = new SampleFifo<>(arrays, channels, 0, 2 * HISTORY + maxRequest + filter.burst());
    }

    /** The first sample of the stage's input that this level needs from a sample on. */
    long inputStart(long sample) {
        return parent == null ? filter.inputStart(sample) : parent.inputStart(filter.inputStart(sample));
    }

    /** The exclusive end of the stage's input that it needs before a sample. */
    long inputEnd(long end) {
        return parent == null ? filter.inputEnd(end) : parent.inputEnd(filter.inputEnd(end));
    }

    private long availableEnd(long inputEnd) {
        return filter.outputEnd(parent == null ? inputEnd : parent.availableEnd(inputEnd));
    }

    /** Returns this level with at least the samples from {@code first} to {@code end} in it. */
    SampleFifo<A> require(SampleFifo<A> in, long first, long end) {
        if (first < samples.kept() || first > samples.end()) {
            // Even, so that a filter that doubles the rate starts on a whole input sample.
            samples.restartAt(first & -2);
        }
        samples.release(first - HISTORY);
        while (samples.end() < end) {
            long from = samples.end();
            long runs = (Math.min(end - from, filter.burst()) + MIN_RUN - 1) / MIN_RUN;
            long to = Math.min(from + runs * MIN_RUN, availableEnd(in.end()));
            filter.run(
                    parent == null ? in : parent.require(in, filter.inputStart(from), filter.inputEnd(to)),
                    samples,
                    to);
        }
        return samples;
    }

    void restart() {
        samples.reset();
    }
}
