package dev.varispeed.io.wav;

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

/** WAV, and its big-endian and 64-bit kin. */
public final class WavFormat implements FileFormat {
    @Override
    public boolean recognises(byte[] head) {
        String magic = Text.id(head, 0);
        return (magic.equals("RIFF") || includes(magic)) && Text.id(head, 8).equals("WAVE");
    }

    @Override
    public boolean includes(String container) {
        return container.equals("WAV")
                || container.equals("RIFX")
                || container.equals("RF64")
                || container.equals("BW64");
    }

    @Override
    public Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings, Levels levels) throws IOException {
        return WavReader.open(input, draft, warnings, levels);
    }

    @Override
    public SampleSink create(
            ByteOutput output, AudioHeader header, @Nullable Quantizer quantizer, Warnings warnings, Levels levels)
            throws IOException {
        PcmHeader start = new WavHeader(header, output.isSeekable(), warnings);
        return new PcmFileSink(output, start, header, new PcmSink(output, start.layout(), quantizer, levels), warnings);
    }
}
