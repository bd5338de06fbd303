package dev.varispeed.io.aiff;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.Extended;
import dev.varispeed.io.chunk.CommonChunks;
import dev.varispeed.io.chunk.PcmHeader;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.pcm.Encoding;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;
import java.nio.ByteOrder;

/** Writes the header of AIFF and AIFC. */
final class AiffHeader implements PcmHeader {
    private static final int AIFC_VERSION = 0xA280_5140;
    private static final long MAX_BYTES = 0xFFFF_FFFFL;

    /** For a pipe of unknown length. Readers treat sizes as signed, and sox writes this one. */
    private static final long PLACEHOLDER_BYTES = 0x7F00_0000L;

    private final double rate;
    private final SampleType format;
    private final boolean typed;
    private final PcmLayout layout;
    private final AudioHeader info;
    private final Warnings warnings;
    private int metadataBytes = -1;

    AiffHeader(AudioHeader info, Warnings warnings) {
        rate = info.rate();
        format = info.format().encoding() == Encoding.UNSIGNED ? SampleType.signed(8) : info.format();
        typed = info.container().equals("AIFC") || format.isFloat() || format.isCompanded();
        layout = new PcmLayout(format.encoding(), format.bytes(), ByteOrder.BIG_ENDIAN, info.channels());
        this.info = info;
        this.warnings = warnings;
    }

    @Override
    public PcmLayout layout() {
        return layout;
    }

    @Override
    public ByteBuilder bytesFor(long frames) throws IOException {
        long count = frames == AudioHeader.UNKNOWN_FRAMES ? PLACEHOLDER_BYTES / layout.frameBytes() : frames;
        long dataBytes = Math.min(count, MAX_BYTES) * layout.frameBytes();
        ByteBuilder common = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        // For the companding laws, the depth is that of the decoded samples.
        common.int16(layout.channels()).int32(count).int16(format.isCompanded() ? 16 : format.bits());
        Extended.write(common, rate);
        ByteBuilder chunks = new ByteBuilder(ByteOrder.BIG_ENDIAN).ascii(typed ? "AIFC" : "AIFF");
        if (typed) {
            chunks.ascii("FVER").int32(4).int32(AIFC_VERSION);
            String type = format.isFloat() ? "fl" + format.bits() : format.isCompanded() ? format.toString() : "NONE";
            common.ascii(type).int16(0);
        }
        ByteBuilder metadata = AiffMetadataWriter.chunksFor(info, warnings);
        metadataBytes = metadataBytes < 0 ? metadata.size() : metadataBytes;
        chunks.chunk("COMM", common).bytes(CommonChunks.padded(metadata, "FLLR", metadataBytes));
        chunks.ascii("SSND").int32(8 + dataBytes).zeros(8);
        long formBytes = chunks.size() + dataBytes + (dataBytes & 1);
        if (formBytes > MAX_BYTES) {
            throw new IOException("AIFF cannot pass 4 GB; write WAV or FLAC");
        }
        return new ByteBuilder(ByteOrder.BIG_ENDIAN)
                .ascii("FORM")
                .int32(formBytes)
                .bytes(chunks);
    }
}
