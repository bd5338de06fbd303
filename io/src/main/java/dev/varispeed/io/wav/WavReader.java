package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.chunk.ChunkWalker;
import dev.varispeed.io.chunk.SoundChunk;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.UnknownCodecException;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the header of WAV, RIFX, RF64 and BW64. */
public final class WavReader {
    private static final int PLAIN_FORMAT_BYTES = 16;
    private static final int EXTENSIBLE_FORMAT_BYTES = 40;

    private WavReader() {}

    public static Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings, Levels levels)
            throws IOException {
        String magic = Text.id(input.peek(4), 0);
        String container = containerOf(magic);
        ByteOrder order = container.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        long formEnd = input.position() + 8;
        formEnd += Integer.toUnsignedLong(input.take(12, order).getInt(4));
        ChunkWalker chunks = new ChunkWalker(input, order, draft, warnings);
        WavMetadataReader metadata = new WavMetadataReader(draft);
        ByteBuffer format = null;
        long largeBytes = -1;
        long audioStart = -1;
        long audioBytes = 0;
        while ((audioStart < 0 || input.isSeekable()) && chunks.next()) {
            String id = chunks.id();
            if (id.equals("fmt ") && format == null) {
                format = chunks.body();
            } else if (id.equals("ds64") && chunks.size() >= 16) {
                largeBytes = chunks.body().getLong(8);
            } else if (id.equals("data") && audioStart < 0) {
                audioStart = input.position();
                boolean large = largeBytes > 0 && (!container.equals("WAV") || chunks.size() == WavHeader.NO_SIZE);
                audioBytes = chunks.measureAudio(large ? largeBytes : chunks.size(), 0, formEnd);
            } else if (WavMetadataReader.reads(id)) {
                metadata.read(id, chunks.body());
            } else {
                chunks.keepOrNote();
            }
        }
        if (format == null || audioStart < 0) {
            throw SoundChunk.missingChunk(input, format == null ? "fmt " : "data", audioStart >= 0);
        }
        metadata.finish();
        SampleType samples = samplesOf(format, draft);
        int channels = Short.toUnsignedInt(format.getShort(2));
        long rate = Integer.toUnsignedLong(format.getInt(4));
        AudioHeader info = Decoding.checkedInfo((double) rate, channels, 0, samples, container, draft.build());
        PcmLayout layout = new PcmLayout(samples.encoding(), storedBytes(format), order, channels);
        if (input.isSeekable()) {
            input.seek(audioStart);
        }
        return SoundChunk.open(info, input, layout, audioBytes, chunks.missingBytes(), warnings, levels);
    }

    private static String containerOf(String magic) {
        return switch (magic) {
            case "RIFX", "RF64", "BW64" -> magic;
            default -> "WAV";
        };
    }

    private static SampleType samplesOf(ByteBuffer format, MetadataDraft draft) throws IOException {
        boolean extensible = format.limit() >= 2 && Short.toUnsignedInt(format.getShort(0)) == WavHeader.EXTENSIBLE;
        if (format.limit() < (extensible ? EXTENSIBLE_FORMAT_BYTES : PLAIN_FORMAT_BYTES)) {
            throw new IOException("chunk 'fmt ': " + format.limit() + " bytes are too few");
        }
        int tag = Short.toUnsignedInt(format.getShort(0));
        int bits = Short.toUnsignedInt(format.getShort(14));
        int validBits = bits;
        if (extensible) {
            // In RIFX, some writers swap the GUID's first field as one number and some as two.
            tag = (format.getShort(24) | format.getShort(26)) & 0xFFFF;
            draft.channelMask = format.getInt(20);
            int stated = Short.toUnsignedInt(format.getShort(18));
            validBits = stated > 0 && stated < bits ? stated : bits;
        }
        int bytes = storedBytes(format);
        if (tag == WavHeader.PCM && bits >= 1 && bytes <= 8) {
            return bytes == 1 ? SampleType.U8 : SampleType.signed(validBits);
        }
        if (tag == WavHeader.FLOAT && (bytes == 4 || bytes == 8)) {
            return bytes == 4 ? SampleType.F32 : SampleType.F64;
        }
        if ((tag == WavHeader.ULAW || tag == WavHeader.ALAW) && bytes == 1) {
            return tag == WavHeader.ULAW ? SampleType.ULAW : SampleType.ALAW;
        }
        if (tag == WavHeader.PCM) {
            throw new IOException("chunk 'fmt ': " + bits + " bits a sample is outside 1 to 64");
        }
        throw new UnknownCodecException("WAV with codec 0x" + Integer.toHexString(tag));
    }

    /** The block size tells of padded samples, such as 24 bits in 4 bytes, but is sometimes simply wrong. */
    private static int storedBytes(ByteBuffer format) {
        int channels = Math.max(1, Short.toUnsignedInt(format.getShort(2)));
        int blockBytes = Short.toUnsignedInt(format.getShort(12));
        int needed = (Short.toUnsignedInt(format.getShort(14)) + 7) / 8;
        return needed == 3 && blockBytes == 4 * channels ? 4 : needed;
    }
}
