package dev.varispeed.io;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.PcmSource;
import dev.varispeed.io.pcm.SampleSource;
import java.io.IOException;

/** A file whose header has been read, and the source of its samples. */
record Decoding(AudioInfo info, SampleSource source) {
    /** A sign and 53 significant bits. */
    private static final int DOUBLE_HOLDS_BITS = 54;

    /** Uncompressed samples that start at the input's position. */
    static Decoding ofPcm(AudioInfo info, ByteInput input, PcmLayout layout, Levels levels) {
        return new Decoding(
                info, new PcmSource(input, layout, info.hasLength() ? info.frames() : Long.MAX_VALUE, levels));
    }

    /** The samples of a WAV or AIFF file, in so many bytes or {@link ChunkWalker#TO_THE_END}. */
    static Decoding ofChunk(
            AudioInfo header,
            ByteInput input,
            PcmLayout layout,
            long bytes,
            long missingBytes,
            Warnings warnings,
            Levels levels) {
        long frames = bytes < 0 ? AudioInfo.UNKNOWN_FRAMES : bytes / layout.frameBytes();
        long statedFrames = (bytes + missingBytes) / layout.frameBytes();
        if (missingBytes > 0 && statedFrames > frames) {
            warnings.truncated(frames, statedFrames);
        }
        if (header.format().bits() > DOUBLE_HOLDS_BITS && !header.format().isFloat()) {
            warnings.add("its " + header.format().bits() + "-bit samples are rounded to double precision");
        }
        AudioInfo info = new AudioInfo(
                header.rate(), header.channels(), frames, header.format(), header.container(), header.metadata());
        return ofPcm(info, input, layout, levels);
    }

    static IOException missingChunk(ByteInput input, String id, boolean sawAudio) {
        String problem = sawAudio && !input.isSeekable()
                ? "the audio comes before chunk '" + id + "', so it can be read from a file but not from a pipe"
                : "the header ends with no chunk '" + id + "'";
        return new IOException("byte " + input.position() + ": " + problem);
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
