package dev.varispeed.io;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.PcmSource;
import dev.varispeed.io.pcm.SampleSource;
import java.io.IOException;

/** A file whose header has been read, and the source of its samples. */
record Decoding(AudioInfo info, SampleSource source) {
    /** Uncompressed samples that start at the input's position. */
    static Decoding ofPcm(AudioInfo info, ByteInput input, PcmLayout layout, Levels levels) {
        return new Decoding(
                info, new PcmSource(input, layout, info.hasLength() ? info.frames() : Long.MAX_VALUE, levels));
    }

    /** As the constructor of {@link AudioInfo}, for values that came from a file and not from a caller. */
    static AudioInfo checkedInfo(
            double rate, int channels, long frames, SampleFormat format, Container container, Metadata metadata)
            throws IOException {
        try {
            return new AudioInfo(rate, channels, frames, format, container, metadata);
        } catch (IllegalArgumentException outOfRange) {
            throw new IOException("header: " + outOfRange.getMessage(), outOfRange);
        }
    }
}
