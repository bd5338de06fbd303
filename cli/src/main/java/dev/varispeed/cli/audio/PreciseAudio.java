package dev.varispeed.cli.audio;

import java.io.Closeable;
import java.io.IOException;

/** Audio that a command makes in doubles, and can make again. */
@FunctionalInterface
public interface PreciseAudio {
    /** Starts from the beginning. */
    Pass open() throws IOException;

    /** One pass over the audio. */
    interface Pass extends Closeable {
        /** Fills the array with whole interleaved frames; returns their number, zero only at the end. */
        int read(double[] block) throws IOException;
    }
}
