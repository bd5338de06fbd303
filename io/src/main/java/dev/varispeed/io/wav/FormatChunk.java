package dev.varispeed.io.wav;

import dev.varispeed.io.format.UnknownCodecException;
import dev.varispeed.io.pcm.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * What WAV's {@code fmt} chunk says.
 *
 * @param tag the codec, taken from the GUID if the chunk is extensible; -1 for a GUID that wraps none
 * @param validBits the bits of a sample that carry sound
 * @param coolEditMark whether it ends as Cool Edit's does for 16.8 floats: two more bytes, holding 1
 */
public record FormatChunk(
        int tag,
        int channels,
        long rate,
        long bytesASecond,
        int blockBytes,
        int bits,
        int validBits,
        boolean extensible,
        int channelMask,
        boolean ambisonic,
        boolean coolEditMark) {
    private static final int PLAIN_BYTES = 16;
    private static final int EXTENSIBLE_BYTES = 40;

    /** The bits that name loudspeakers. The rest are reserved, or mean "any". */
    private static final int SPEAKERS = (1 << 18) - 1;

    public static boolean isAmbisonic(ByteBuffer body) {
        return body.limit() >= EXTENSIBLE_BYTES
                && body.getChar(0) == WavHeader.EXTENSIBLE
                && body.slice(32, 8).getLong() == WavHeader.B_FORMAT_TAIL;
    }

    static FormatChunk parse(ByteBuffer body) throws IOException {
        boolean extensible = body.limit() >= 2 && body.getChar(0) == WavHeader.EXTENSIBLE;
        if (body.limit() < (extensible ? EXTENSIBLE_BYTES : PLAIN_BYTES)) {
            throw new IOException("chunk 'fmt ': " + body.limit() + " bytes are too few");
        }
        int tag = body.getChar(0);
        int channels = body.getChar(2);
        int bits = body.getChar(14);
        int validBits = bits;
        int mask = 0;
        long guidTail = extensible ? body.slice(32, 8).getLong() : 0;
        if (extensible) {
            // In RIFX, some writers swap the GUID's first field as one number and some as two.
            boolean wrapsTag = guidTail == WavHeader.GUID_TAIL || guidTail == WavHeader.B_FORMAT_TAIL || guidTail == 0;
            tag = wrapsTag ? body.getChar(24) | body.getChar(26) : -1;
            validBits = body.getChar(18) > 0 ? Math.min(body.getChar(18), bits) : bits;
            mask = body.getInt(20) == -1 ? 0 : body.getInt(20) & SPEAKERS;
            // Loudspeakers beyond the number of channels are to be ignored.
            while (Integer.bitCount(mask) > channels) {
                mask ^= Integer.highestOneBit(mask);
            }
        }
        boolean ambisonic = isAmbisonic(body);
        boolean marked =
                !extensible && bits == 32 && body.limit() >= 20 && body.getChar(16) == 2 && body.getChar(18) == 1;
        return new FormatChunk(
                tag,
                channels,
                Integer.toUnsignedLong(body.getInt(4)),
                Integer.toUnsignedLong(body.getInt(8)),
                body.getChar(12),
                bits,
                validBits,
                extensible,
                ambisonic ? 0 : mask,
                ambisonic,
                marked);
    }

    /** The fewest bytes that hold a sample. */
    int packedBytes() {
        return (bits + 7) / 8;
    }

    /** The block size tells of padded samples, such as 24 bits in 4 bytes, but is sometimes simply wrong. */
    int storedBytes() {
        return packedBytes() == 3 && blockBytes == 4 * channels ? 4 : packedBytes();
    }

    /** Whether the bytes a second agree with samples of so many bytes. */
    boolean isRateOf(int sampleBytes) {
        return bytesASecond == rate * channels * sampleBytes;
    }

    SampleType sampleType() throws IOException {
        int bytes = storedBytes();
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
        throw new UnknownCodecException(
                tag < 0 ? "WAV with a codec named by a GUID" : "WAV with codec 0x" + Integer.toHexString(tag));
    }
}
