package dev.varispeed.restore.signal;

import java.io.Closeable;
import java.io.IOException;

/**
 * Audio that can be read from its start any number of times. This is the exported {@code Recording}, which the
 * estimators' packages cannot name without depending on the package that depends on them.
 */
public interface AudioSource {
    /** Frames a second. */
    double rate();

    /** Samples in a frame. */
    int channels();

    /** Starts one pass over the audio. */
    Pass open() throws IOException;

    /** One pass over interleaved audio. */
    interface Pass extends Closeable {
        /** Reads whole interleaved frames; returns their number, zero only at the end. */
        int read(float[] block) throws IOException;
    }
}
