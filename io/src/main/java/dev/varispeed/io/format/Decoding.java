package dev.varispeed.io.format;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.PcmSource;
import dev.varispeed.io.pcm.SampleSource;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;

/** A file whose header has been read, and the source of its samples. */
public record Decoding(AudioHeader info, SampleSource source) {
    /** Uncompressed samples that start at the input's position. */
    public static Decoding ofPcm(AudioHeader info, ByteInput input, PcmLayout layout, Levels levels) {
        return new Decoding(
                info, new PcmSource(input, layout, info.hasLength() ? info.frames() : Long.MAX_VALUE, levels));
    }

    /** As the constructor of {@link AudioHeader}, for values that came from a file and not from a caller. */
    public static AudioHeader checkedInfo(
            double rate, int channels, long frames, SampleType format, String container, MetadataDraft metadata)
            throws IOException {
        try {
            return new AudioHeader(rate, channels, frames, format, container, metadata);
        } catch (IllegalArgumentException outOfRange) {
            throw new IOException("header: " + outOfRange.getMessage(), outOfRange);
        }
    }
}
