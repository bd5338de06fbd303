package dev.varispeed.cli.audio;

import dev.varispeed.cli.pipeline.Source;
import dev.varispeed.io.AudioInfo;
import java.io.IOException;

/** Audio that is ready to be written, and can be produced again. */
interface Signal {
    /** Its rate, channels, length and metadata, and the format that it came in. */
    AudioInfo info();

    /** Whether its blocks hold doubles. */
    boolean doubles();

    /** Whether its samples are still those of the input. */
    boolean untouched();

    /** Whether it is read from that output. */
    boolean comesFrom(String output) throws IOException;

    Source open() throws IOException;
}
