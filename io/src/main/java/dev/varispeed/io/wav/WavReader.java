package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteInput;
import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.chunk.ChunkWalker;
import dev.varispeed.io.chunk.SoundChunk;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Decoding;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.ForeignChunk;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.pcm.Levels;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the header of WAV, RIFX, RF64 and BW64. */
public final class WavReader {
    private static final int SIZES_BYTES = 28;
    private static final int TABLE_ENTRY_BYTES = 12;

    private WavReader() {}

    public static Decoding open(ByteInput input, MetadataDraft draft, Warnings warnings, Levels levels)
            throws IOException {
        String magic = Text.id(input.peek(4), 0);
        String container = magic.equals("RIFF") ? "WAV" : magic;
        boolean swapped = container.equals("RIFX");
        ByteOrder order = swapped ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        String family = swapped ? ForeignChunk.RIFX : ForeignChunk.RIFF;
        long formStart = input.position() + 8;
        long formBytes = Integer.toUnsignedLong(input.take(12, order).getInt(4));
        ChunkWalker chunks = new ChunkWalker(input, family, draft, warnings);
        WavMetadataReader metadata = new WavMetadataReader(draft, family);
        ByteBuffer formatBytes = null;
        long largeBytes = 0;
        long audioStart = -1;
        long audioBytes = 0;
        while ((audioStart < 0 || input.isSeekable()) && chunks.next()) {
            String id = chunks.id();
            if (id.equals("fmt ") && formatBytes == null) {
                formatBytes = chunks.body();
            } else if (id.equals("ds64") && chunks.size() >= 16) {
                ByteBuffer sizes = chunks.body();
                formBytes = sizeOf(formBytes, sizes.getLong(0));
                largeBytes = sizes.getLong(8);
                readSizeTable(sizes, chunks);
            } else if (id.equals("data") && audioStart < 0) {
                audioStart = input.position();
                audioBytes = chunks.measureAudio(sizeOf(chunks.size(), largeBytes), 0, formStart + formBytes);
            } else if (WavMetadataReader.reads(id)) {
                metadata.read(id, chunks.body());
            } else {
                chunks.keepOrNote();
            }
        }
        if (formatBytes == null || audioStart < 0) {
            throw SoundChunk.missingChunk(input, formatBytes == null ? "fmt " : "data", audioStart >= 0);
        }
        metadata.finish();
        FormatChunk format = FormatChunk.parse(formatBytes);
        draft.channelMask = format.channelMask();
        draft.ambisonic = format.ambisonic();
        SampleType type = format.sampleType();
        AudioHeader info =
                Decoding.checkedInfo((double) format.rate(), format.channels(), 0, type, container, draft.build());
        if (input.isSeekable()) {
            input.seek(audioStart);
        }
        ByteInput samples = chunks.samples();
        PcmLayout layout = new PcmLayout(
                type.encoding(), sampleBytes(format, samples, order, audioBytes, warnings), order, format.channels());
        Decoding plain = SoundChunk.open(info, samples, layout, audioBytes, chunks.missingBytes(), warnings, levels);
        return layout.sampleBytes() == 4 && FourByteSurvey.isNeededFor(format)
                ? FourByteSource.open(plain, samples, layout, format, warnings, levels)
                : plain;
    }

    /**
     * EBU Tech 3306 and ITU-R BS.2088 use the 64-bit size only where the 32-bit one is all ones. Some writers leave
     * zero there, or the low half.
     */
    private static long sizeOf(long small, long large) {
        boolean defers = small == WavHeader.NO_SIZE || small == 0 || small == (large & WavHeader.NO_SIZE);
        return defers && large > 0 ? Math.min(large, Long.MAX_VALUE / 2) : small;
    }

    /** The 64-bit sizes of chunks other than the audio. */
    private static void readSizeTable(ByteBuffer sizes, ChunkWalker chunks) {
        long count =
                sizes.limit() < SIZES_BYTES ? 0 : Math.min(MetadataDraft.MAX_ENTRIES, sizes.getInt(SIZES_BYTES - 4));
        Text.cut(sizes, SIZES_BYTES);
        for (; count > 0 && sizes.remaining() >= TABLE_ENTRY_BYTES; count--) {
            chunks.setLargeSize(Text.id(sizes), sizes.getLong() & Long.MAX_VALUE >> 1);
        }
    }

    /** The depth, the block size and the bytes a second each tell the size of a sample, and may disagree. */
    private static int sampleBytes(
            FormatChunk format, ByteInput input, ByteOrder order, long audioBytes, Warnings warnings)
            throws IOException {
        int packed = format.packedBytes();
        int stored = format.storedBytes();
        if (stored != packed
                && format.isRateOf(packed)
                && !FourByteSource.isPlausible(input, format, order, audioBytes)) {
            warnings.add("its header gives both 3 and 4 bytes for a sample; they were read as 3");
            return packed;
        }
        int blocked = format.blockBytes() / format.channels();
        if (blocked > stored && format.isRateOf(blocked)) {
            warnings.add("its header is ambiguous: it says " + format.bits() + " bits a sample but "
                    + format.blockBytes() + " bytes a frame; the samples were read with no padding");
        }
        return stored;
    }
}
