package dev.varispeed.restore.signal;

import java.io.IOException;

/** One pass over interleaved audio. */
@FunctionalInterface
public interface FrameSource {
    /** Reads whole interleaved frames; returns their number, zero only at the end. */
    int read(float[] block) throws IOException;
}
