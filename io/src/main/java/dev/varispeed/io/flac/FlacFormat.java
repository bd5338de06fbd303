package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.FileFormat;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.Quantizer;
import dev.varispeed.io.pcm.SampleSink;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** FLAC (RFC 9639), which holds only integers. */
public final class FlacFormat implements FileFormat {
    @Override
    public boolean recognises(byte[] head) {
        return Text.id(head, 0).equals("fLaC");
    }

    @Override
    public boolean includes(String container) {
        return container.equals("FLAC");
    }

    @Override
    public Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings, Levels levels) throws IOException {
        return FlacReader.open(input, draft, warnings);
    }

    @Override
    public SampleSink create(
            ByteOutput output, AudioHeader header, @Nullable Quantizer quantizer, Warnings warnings, Levels levels)
            throws IOException {
        return new FlacFileSink(output, header, Objects.requireNonNull(quantizer), warnings);
    }
}
