package dev.varispeed.io.pcm;

import java.io.IOException;

/** Takes interleaved samples with full scale at 1, at most {@link Quantizer#BLOCK} a call, cut anywhere. */
public interface SampleSink {
    void write(float[] samples, int offset, int count) throws IOException;

    void write(double[] samples, int offset, int count) throws IOException;

    /** Allows so many threads, the caller's included. It comes before the first write. */
    default void useThreads(int threads) {}

    /** Sends on what can be sent before the end is known. */
    void flush() throws IOException;

    /** Sends on whatever is still held. */
    void finish() throws IOException;
}
