package dev.varispeed.io.format;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.Quantizer;
import dev.varispeed.io.pcm.SampleSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A family of containers that is read and written without another program. Each has a package of its own. */
public interface FileFormat {
    /** How many of a file's first bytes {@link #recognises} is given. */
    int HEAD_BYTES = 12;

    /** Whether a file that starts with these bytes is of this family. */
    boolean recognises(byte[] head);

    /** Whether the container of this name is of this family. */
    boolean includes(String container);

    /**
     * Reads the header at the input's position.
     *
     * @param draft the metadata found so far, which is added to
     * @throws UnknownCodecException if the samples are a job for ffmpeg
     */
    Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings, Levels levels) throws IOException;

    /** Writes the header, and returns what takes the samples. Floating-point samples have no quantizer. */
    SampleSink create(
            ByteOutput output, AudioHeader header, @Nullable Quantizer quantizer, Warnings warnings, Levels levels)
            throws IOException;
}
