package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/**
 * FLAC's first metadata block (RFC 9639, section 8.2). Audio frames are called samples there, and a frame is a block.
 *
 * @param frames the length, or 0 if unknown
 * @param md5 the signature of the audio in hexadecimal, all zeros if unknown
 */
public record StreamInfo(int rate, int channels, int bits, long frames, String md5) {
    public static final int BYTES = 34;
    public static final int MAX_RATE = (1 << 20) - 1;
    public static final int MAX_CHANNELS = 8;
    public static final long MAX_FRAMES = (1L << 36) - 1;
    public static final String NO_MD5 = "0".repeat(32);

    public static StreamInfo parse(ByteBuffer block) {
        long fields = block.getLong(10);
        byte[] md5 = new byte[16];
        block.get(18, md5);
        return new StreamInfo(
                (int) (fields >>> 44),
                (int) (fields >>> 41 & 7) + 1,
                (int) (fields >>> 36 & 31) + 1,
                fields & MAX_FRAMES,
                HexFormat.of().formatHex(md5));
    }

    /** The block, with the sizes of the smallest and largest frames, which are 0 if unknown. */
    public ByteBuilder toBytes(int blockFrames, int minFrameBytes, int maxFrameBytes) {
        ByteBuilder block = new ByteBuilder(ByteOrder.BIG_ENDIAN);
        block.int16(blockFrames).int16(blockFrames);
        block.int8(minFrameBytes >> 16)
                .int16(minFrameBytes)
                .int8(maxFrameBytes >> 16)
                .int16(maxFrameBytes);
        block.int64((long) rate << 44 | (channels - 1L) << 41 | (bits - 1L) << 36 | (frames > MAX_FRAMES ? 0 : frames));
        return block.bytes(HexFormat.of().parseHex(md5));
    }
}
