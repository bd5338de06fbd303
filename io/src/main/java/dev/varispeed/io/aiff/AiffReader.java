package dev.varispeed.io.aiff;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Extended;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.chunk.ChunkWalker;
import dev.varispeed.io.chunk.SoundChunk;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.UnknownCodecException;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** Reads the header of AIFF and AIFC. */
final class AiffReader {
    private static final int COMMON_BYTES = 18;

    /** An offset and a block size come before the samples. */
    private static final int SOUND_HEAD_BYTES = 8;

    private AiffReader() {}

    static Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings, Levels levels) throws IOException {
        long formEnd = input.position() + 8;
        ByteBuffer form = input.take(12, ByteOrder.BIG_ENDIAN);
        formEnd += Integer.toUnsignedLong(form.getInt(4));
        String container = Text.id(form.position(8)).equals("AIFC") ? "AIFC" : "AIFF";
        ChunkWalker chunks = new ChunkWalker(input, ForeignChunk.AIFF, draft, warnings);
        AiffMetadataReader metadata = new AiffMetadataReader(draft);
        ByteBuffer common = null;
        long audioStart = -1;
        long audioBytes = 0;
        while ((audioStart < 0 || input.isSeekable()) && chunks.next()) {
            String id = chunks.id();
            if (id.equals("COMM") && common == null) {
                common = chunks.body();
            } else if (id.equals("SSND") && audioStart < 0) {
                audioStart = input.position();
                audioBytes = chunks.measureAudio(chunks.size(), SOUND_HEAD_BYTES, formEnd);
            } else if (AiffMetadataReader.reads(id)) {
                metadata.read(id, chunks.body());
            } else {
                chunks.keepOrNote();
            }
        }
        if (common == null) {
            throw SoundChunk.missingChunk(input, "COMM", audioStart >= 0);
        }
        if (common.limit() < COMMON_BYTES) {
            throw new IOException("chunk 'COMM': " + common.limit() + " bytes are too few");
        }
        long statedFrames = Integer.toUnsignedLong(common.getInt(2));
        if (audioStart < 0 && statedFrames > 0) {
            throw SoundChunk.missingChunk(input, "SSND", false);
        }
        metadata.finish();
        boolean typed = container.equals("AIFC") && common.limit() >= COMMON_BYTES + 4;
        String type = typed ? Text.id(common.position(COMMON_BYTES)).toLowerCase(Locale.ROOT) : "none";
        SampleType samples = samplesOf(type, common.getShort(6));
        int channels = Short.toUnsignedInt(common.getShort(0));
        AudioHeader info =
                Decoding.checkedInfo(Extended.read(common, 8), channels, 0, samples, container, draft.build());
        boolean swapped = type.equals("sowt") || type.equals("42ni") || type.equals("23ni");
        PcmLayout layout = new PcmLayout(
                samples.encoding(),
                samples.bytes(),
                swapped ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
                channels);
        long bytes = audioStart < 0 ? 0 : enterSound(input, audioStart, audioBytes, statedFrames * layout.frameBytes());
        long found = (bytes + chunks.missingBytes()) / layout.frameBytes();
        if (bytes >= 0
                && statedFrames > 0
                && found != statedFrames
                && !ChunkWalker.isPlaceholder(statedFrames * layout.frameBytes())
                && !ChunkWalker.isPlaceholder(statedFrames)
                && found >>> 32 == 0) {
            warnings.add("its header states " + statedFrames + " frames, but its sound chunk has " + found
                    + ", which were read");
        }
        return SoundChunk.open(info, input, layout, bytes, chunks.missingBytes(), warnings, levels);
    }

    /**
     * Moves to the first sample, and returns how many bytes of samples follow. As in ffmpeg and libsndfile, the chunk's
     * size outranks the count of frames, unless the chunk is padded out to whole blocks.
     */
    private static long enterSound(ByteInput input, long start, long chunkBytes, long countedBytes) throws IOException {
        if (input.isSeekable()) {
            input.seek(start);
        }
        ByteBuffer head = input.take(SOUND_HEAD_BYTES, ByteOrder.BIG_ENDIAN);
        long offset = Integer.toUnsignedLong(head.getInt());
        input.skip(offset);
        if (chunkBytes == ChunkWalker.TO_THE_END) {
            return chunkBytes;
        }
        long bytes = Math.max(0, chunkBytes - SOUND_HEAD_BYTES) - offset;
        if (bytes < 0) {
            throw new IOException("chunk 'SSND': the samples start " + offset + " bytes in, past its end");
        }
        // Some writers also count the byte that pads an odd chunk.
        boolean padded = countedBytes > 0 && (head.getInt() != 0 || (bytes == countedBytes + 1 && bytes % 2 == 0));
        return padded ? Math.min(bytes, countedBytes) : bytes;
    }

    private static SampleType samplesOf(String type, int bits) throws IOException {
        return switch (type) {
            case "none", "twos", "sowt" -> {
                if (bits < 1 || bits > 64) {
                    throw new IOException("chunk 'COMM': " + bits + " bits a sample is outside 1 to 64");
                }
                yield SampleType.signed(bits);
            }
            case "raw " -> {
                if (bits > 8) {
                    throw new IOException("chunk 'COMM': unsigned samples of " + bits + " bits have no agreed layout");
                }
                yield SampleType.U8;
            }
            case "in24", "42ni" -> SampleType.S24;
            case "in32", "23ni" -> SampleType.S32;
            case "fl32" -> SampleType.F32;
            case "fl64" -> SampleType.F64;
            case "ulaw" -> SampleType.ULAW;
            case "alaw" -> SampleType.ALAW;
            default -> throw new UnknownCodecException("AIFC with codec '" + type + "'");
        };
    }
}
