package dev.varispeed.io.wav;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.chunk.CommonChunks;
import dev.varispeed.io.chunk.PcmHeader;
import dev.varispeed.io.format.AudioHeader;
import dev.varispeed.io.format.Warnings;
import dev.varispeed.io.metadata.Chunk;
import dev.varispeed.io.pcm.Encoding;
import dev.varispeed.io.pcm.PcmLayout;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes the header of WAV, RIFX, RF64 and BW64. All metadata comes before the samples, so that pipes carry it. */
public final class WavHeader implements PcmHeader {
    public static final int PCM = 1;
    public static final int FLOAT = 3;
    public static final int ALAW = 6;
    public static final int ULAW = 7;
    public static final int EXTENSIBLE = 0xFFFE;

    /** In a 32-bit size: unknown, or stated in the ds64 chunk. */
    public static final long NO_SIZE = 0xFFFF_FFFFL;

    /** The last eight bytes of the GUID that wraps a format tag. */
    public static final long GUID_TAIL = 0x8000_00AA_0038_9B71L;

    /** The same for the GUIDs of Ambisonic B-format, and the two 16-bit fields before it. */
    static final long B_FORMAT_TAIL = 0x8644_C8C1_CA00_0000L;

    private static final int B_FORMAT_MIDDLE = 0x11D3_0721;
    private static final int GUID_MIDDLE = 0x0010_0000;

    private static final int DS64_BYTES = 28;

    private final String container;
    private final PcmLayout layout;
    private final ByteBuffer format;
    private final AudioHeader info;
    private final Warnings warnings;
    private int metadataBytes = -1;
    private final boolean hasFact;
    private final boolean roomForDs64;

    public WavHeader(AudioHeader info, boolean seekable, Warnings warnings) throws IOException {
        container = info.container();
        ByteOrder order = container.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        SampleType samples =
                info.format().encoding() == Encoding.SIGNED && info.format().bits() == 8
                        ? SampleType.U8
                        : info.format();
        layout = new PcmLayout(samples.encoding(), samples.bytes(), order, info.channels());
        long rate = info.wholeRate(warnings);
        int mask = info.metadata().channelMask;
        boolean ambisonic = info.metadata().ambisonic;
        if (container.equals("RIFX") && (mask != 0 || ambisonic)) {
            warnings.add("RIFX has no agreed way to state a channel layout, so that was left out");
        }
        // sox warns of an extensible header for anything but integers, so the others get one only to hold a layout.
        // In BW64, and in any ADM master, chna states the layout, and readers expect the plain tag.
        boolean plain = container.equals("BW64") || info.metadata().chunk(Chunk.CHNA) != null;
        boolean extensible =
                mask != 0 || ambisonic || (info.channels() > 2 && tagOf(layout.encoding()) == PCM && !plain);
        format = formatChunk(layout, rate, extensible && !container.equals("RIFX"), mask, ambisonic);
        this.info = info;
        this.warnings = warnings;
        hasFact = tagOf(layout.encoding()) != PCM;
        // Short files keep the plain 44-byte header that simple readers assume.
        boolean mayOutgrow = info.hasLength() ? info.frames() > NO_SIZE / 2 / layout.frameBytes() : seekable;
        roomForDs64 = !container.equals("RIFX") && (!container.equals("WAV") || mayOutgrow);
    }

    @Override
    public PcmLayout layout() {
        return layout;
    }

    @Override
    public ByteBuilder bytesFor(long frames) throws IOException {
        if (frames > Long.MAX_VALUE / 2 / layout.frameBytes()) {
            throw new IOException(frames + " frames are more than any file can hold");
        }
        ByteBuilder metadata = WavMetadataWriter.chunksFor(info, layout.order(), warnings);
        metadataBytes = metadataBytes < 0 ? metadata.size() : metadataBytes;
        CommonChunks.padded(metadata, "JUNK", metadataBytes);
        boolean known = frames != AudioHeader.UNKNOWN_FRAMES;
        long dataBytes = frames * layout.frameBytes();
        long riffBytes = 4L
                + (roomForDs64 ? 8 + DS64_BYTES : 0)
                + (8 + format.remaining())
                + (hasFact ? 12 : 0)
                + metadata.size()
                + (8 + dataBytes + (dataBytes & 1));
        boolean large = known && (riffBytes >= NO_SIZE || container.equals("RF64") || container.equals("BW64"));
        if (large && !roomForDs64) {
            throw new IOException(
                    container.equals("RIFX")
                            ? "RIFX cannot pass 4 GB; write WAV or FLAC"
                            : "the audio passed 4 GB, far beyond the length that was announced");
        }
        boolean sized = known && !large;
        ByteBuilder header = new ByteBuilder(layout.order());
        header.ascii(magic(large)).int32(sized ? riffBytes : NO_SIZE).ascii("WAVE");
        if (large) {
            header.ascii("ds64").int32(DS64_BYTES);
            // Where RF64 counts frames, ITU-R BS.2088 has a dummy that must be zero.
            header.int64(riffBytes)
                    .int64(dataBytes)
                    .int64(container.equals("BW64") ? 0 : frames)
                    .int32(0);
        } else if (roomForDs64) {
            header.chunk("JUNK", ByteBuffer.allocate(DS64_BYTES));
        }
        header.chunk("fmt ", format);
        if (hasFact) {
            header.ascii("fact")
                    .int32(4)
                    .int32(sized || (known && container.equals("BW64") && frames < NO_SIZE) ? frames : NO_SIZE);
        }
        header.bytes(metadata);
        return header.ascii("data").int32(sized ? dataBytes : NO_SIZE);
    }

    private String magic(boolean large) {
        if (large) {
            return container.equals("BW64") ? "BW64" : "RF64";
        }
        return container.equals("RIFX") ? "RIFX" : "RIFF";
    }

    private static ByteBuffer formatChunk(
            PcmLayout layout, long rate, boolean extensible, int channelMask, boolean ambisonic) {
        int tag = tagOf(layout.encoding());
        int bits = 8 * layout.sampleBytes();
        ByteBuilder chunk = new ByteBuilder(layout.order());
        chunk.int16(extensible ? EXTENSIBLE : tag).int16(layout.channels()).int32(rate);
        chunk.int32(Math.min(NO_SIZE, rate * layout.frameBytes()));
        chunk.int16(layout.frameBytes()).int16(bits);
        if (extensible) {
            chunk.int16(22).int16(bits).int32(channelMask).int32(tag).int32(ambisonic ? B_FORMAT_MIDDLE : GUID_MIDDLE);
            chunk.bytes(ByteBuffer.allocate(8).putLong(0, ambisonic ? B_FORMAT_TAIL : GUID_TAIL));
        } else if (tag != PCM) {
            chunk.int16(0);
        }
        return chunk.build();
    }

    private static int tagOf(Encoding encoding) {
        if (encoding == Encoding.FLOAT) {
            return FLOAT;
        }
        if (encoding == Encoding.ULAW) {
            return ULAW;
        }
        return encoding == Encoding.ALAW ? ALAW : PCM;
    }
}
