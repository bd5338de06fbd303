package dev.varispeed.io.pcm;

import java.io.IOException;

/** Gives interleaved samples with full scale at 1. Counts are samples, in whole frames; a short count is the end. */
public interface SampleSource {
    int read(float[] samples, int offset, int count) throws IOException;

    int read(double[] samples, int offset, int count) throws IOException;

    default boolean canSeek() {
        return false;
    }

    /** Makes the next read start at a frame, which is at most the stated length. */
    default void seek(long frame) throws IOException {
        throw new IOException("can only be read from start to end");
    }
}
