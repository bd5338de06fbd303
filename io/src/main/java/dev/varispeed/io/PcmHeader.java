package dev.varispeed.io;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.pcm.PcmLayout;
import java.io.IOException;

/** What comes before the samples of an uncompressed file. */
interface PcmHeader {
    PcmLayout layout();

    /** The header for so many frames or {@link AudioInfo#UNKNOWN_FRAMES}; its size is the same for any number. */
    ByteBuilder bytesFor(long frames) throws IOException;
}
