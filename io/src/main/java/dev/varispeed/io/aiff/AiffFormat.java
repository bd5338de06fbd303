package dev.varispeed.io.aiff;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.ByteOutput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.chunk.PcmFileSink;
import dev.varispeed.io.chunk.PcmHeader;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.FileFormat;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmSink;
import dev.varispeed.io.pcm.Quantizer;
import dev.varispeed.io.pcm.SampleSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** AIFF and AIFC. */
public final class AiffFormat implements FileFormat {
    @Override
    public boolean recognises(byte[] head) {
        return Text.id(head, 0).equals("FORM") && includes(Text.id(head, 8));
    }

    @Override
    public boolean includes(String container) {
        return container.equals("AIFF") || container.equals("AIFC");
    }

    @Override
    public Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings, Levels levels) throws IOException {
        return AiffReader.open(input, draft, warnings, levels);
    }

    @Override
    public SampleSink create(
            ByteOutput output, AudioHeader header, @Nullable Quantizer quantizer, Warnings warnings, Levels levels)
            throws IOException {
        PcmHeader start = new AiffHeader(header, warnings);
        return new PcmFileSink(output, start, header, new PcmSink(output, start.layout(), quantizer, levels), warnings);
    }
}
