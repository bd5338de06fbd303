package dev.varispeed.io.chunk;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.pcm.PcmLayout;
import java.io.IOException;

/** What comes before the samples of an uncompressed file. */
public interface PcmHeader {
    PcmLayout layout();

    /** The header for so many frames or {@link AudioHeader#UNKNOWN_FRAMES}; its size is the same at every call. */
    ByteBuilder bytesFor(long frames) throws IOException;
}
