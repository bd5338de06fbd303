package dev.varispeed.io.pipeline;

import java.io.Closeable;
import java.io.IOException;

/** A stage that is pulled for blocks. Closing it closes the stages before it. */
public interface BlockSource extends Closeable {
    /** Replaces the block's contents with the next frames: none only at the end. */
    void fill(SampleBlock block) throws IOException;

    /** Starts passes over one signal. */
    interface Factory {
        BlockSource open() throws IOException;
    }
}
