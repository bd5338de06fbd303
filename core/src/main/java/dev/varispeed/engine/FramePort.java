package dev.varispeed.engine;

import dev.varispeed.kernel.SampleKernels;

/** Moves frames between the caller's buffers and a chain. One buffer is interleaved; several are one to a channel. */
final class FramePort<A> {
    /** With fewer frames than this in a run, splitting many channels would touch a cache line for every sample. */
    private static final int MIN_RUN_FRAMES = 16;

    /** The most interleaved samples that are split or merged at once, which stay in the first-level cache. */
    private static final int RUN_SAMPLES = 4096;

    private final SampleKernels<A> kernels;
    private final SampleConverter converter;
    private final int channels;
    private final boolean cleans;
    private final int runFrames;
    private final A interleaved;
    private long unusable;

    /** With {@code cleans}, samples that would poison a filter are read as silence. */
    FramePort(SampleKernels<A> kernels, int channels, boolean cleans) {
        this.kernels = kernels;
        this.channels = channels;
        this.cleans = cleans;
        converter = new SampleConverter();
        runFrames = Math.max(MIN_RUN_FRAMES, RUN_SAMPLES / channels);
        interleaved = kernels.arrays().allocate(channels == 1 ? 0 : runFrames * channels + SampleKernels.PADDING);
    }

    long unusable() {
        return unusable;
    }

    long clipped() {
        return converter.clipped();
    }

    void reset() {
        unusable = 0;
        converter.reset();
    }

    /** The whole frames that the buffers have left. */
    int framesIn(SampleCursor[] buffers) {
        int frames = buffers[0].remaining();
        for (int channel = 1; channel < buffers.length; channel++) {
            frames = Math.min(frames, buffers[channel].remaining());
        }
        return buffers.length == channels ? frames : frames / channels;
    }

    void read(SampleCursor[] from, SampleFifo<A> fifo, int frames) {
        int at = fifo.reserve(frames);
        if (from.length == channels) {
            for (int channel = 0; channel < channels; channel++) {
                readClean(from[channel], fifo.channel(channel), at, frames);
            }
        } else {
            for (int done = 0; done < frames; done += runFrames) {
                int run = Math.min(runFrames, frames - done);
                readClean(from[0], interleaved, 0, run * channels);
                split(fifo, at + done, run);
            }
        }
        fifo.setEnd(fifo.end() + frames);
    }

    @SuppressWarnings("unchecked") // The cast follows a test of the class.
    private void readClean(SampleCursor from, A samples, int at, int count) {
        if (cleans && from.samples.getClass() == samples.getClass()) {
            unusable += kernels.clean((A) from.samples, from.position, samples, at, count);
            from.position += count;
            return;
        }
        converter.read(from, samples, at, count);
        if (cleans) {
            unusable += kernels.clean(samples, at, samples, at, count);
        }
    }

    private void split(SampleFifo<A> fifo, int at, int frames) {
        if (channels == 2) {
            kernels.unzip(interleaved, 0, fifo.channel(0), at, fifo.channel(1), at, frames);
            return;
        }
        for (int pair = 0; pair < channels; pair += 2) {
            int first = Math.min(pair, channels - 2);
            kernels.arrays()
                    .split(interleaved, first, channels, fifo.channel(first), fifo.channel(first + 1), at, frames);
        }
    }

    void write(SampleFifo<A> fifo, long first, int frames, SampleCursor[] to) {
        int at = fifo.offsetOf(first);
        if (to.length == channels) {
            for (int channel = 0; channel < channels; channel++) {
                converter.write(fifo.channel(channel), at, frames, to[channel]);
            }
        } else {
            for (int done = 0; done < frames; done += runFrames) {
                int run = Math.min(runFrames, frames - done);
                merge(fifo, at + done, run);
                converter.write(interleaved, 0, run * channels, to[0]);
            }
        }
    }

    private void merge(SampleFifo<A> fifo, int at, int frames) {
        if (channels == 2) {
            kernels.zip(fifo.channel(0), at, fifo.channel(1), at, interleaved, 0, frames);
            return;
        }
        for (int pair = 0; pair < channels; pair += 2) {
            int first = Math.min(pair, channels - 2);
            kernels.arrays()
                    .merge(fifo.channel(first), fifo.channel(first + 1), at, frames, interleaved, first, channels);
        }
    }
}
