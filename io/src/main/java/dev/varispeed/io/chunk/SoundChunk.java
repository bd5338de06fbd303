package dev.varispeed.io.chunk;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import java.io.IOException;

/** Opens the uncompressed samples of a WAV or AIFF file. */
public final class SoundChunk {
    /** A sign and 53 significant bits. */
    private static final int DOUBLE_HOLDS_BITS = 54;

    private SoundChunk() {}

    /** The samples from the input's position, in so many bytes or {@link ChunkWalker#TO_THE_END}. */
    public static Decoding open(
            AudioHeader header,
            ByteInput input,
            PcmLayout layout,
            long bytes,
            long missingBytes,
            Warnings warnings,
            Levels levels) {
        long frames = bytes < 0 ? AudioHeader.UNKNOWN_FRAMES : bytes / layout.frameBytes();
        long statedFrames = (bytes + missingBytes) / layout.frameBytes();
        if (missingBytes > 0 && statedFrames > frames) {
            warnings.truncated(frames, statedFrames);
        }
        if (header.format().bits() > DOUBLE_HOLDS_BITS && !header.format().isFloat()) {
            warnings.add("its " + header.format().bits() + "-bit samples are rounded to double precision");
        }
        AudioHeader info = new AudioHeader(
                header.rate(), header.channels(), frames, header.format(), header.container(), header.metadata());
        return Decoding.ofPcm(info, input, layout, levels);
    }

    public static IOException missingChunk(ByteInput input, String id, boolean sawAudio) {
        String problem = sawAudio && !input.isSeekable()
                ? "the audio comes before chunk '" + id + "', so it can be read from a file but not from a pipe"
                : "the header ends with no chunk '" + id + "'";
        return new IOException("byte " + input.position() + ": " + problem);
    }
}
