package dev.varispeed.io.pcm;

/** The companding laws of ITU-T G.711: a sign, a three-bit segment and a four-bit step within it. */
final class G711 {
    private static final int ULAW_BIAS = 33;
    private static final int ALAW_INVERTED_BITS = 0x55;

    private G711() {}

    /** The value of a mu-law code, in 14 bits. */
    static int fromUlaw(int code) {
        int bits = ~code;
        int size = ((2 * (bits & 15) + ULAW_BIAS) << (bits >> 4 & 7)) - ULAW_BIAS;
        return (bits & 0x80) == 0 ? size : -size;
    }

    static int toUlaw(int value) {
        int biased = Math.min(Math.abs(value) + ULAW_BIAS, 0x1FFF);
        int segment = 26 - Integer.numberOfLeadingZeros(biased);
        return ~((value >>> 31) << 7 | segment << 4 | (biased >> (segment + 1) & 15));
    }

    /** The value of an A-law code, in 13 bits. */
    static int fromAlaw(int code) {
        int bits = code ^ ALAW_INVERTED_BITS;
        int segment = bits >> 4 & 7;
        int step = 2 * (bits & 15) + 1;
        int size = segment == 0 ? step : (step + 32) << (segment - 1);
        return (bits & 0x80) == 0 ? -size : size;
    }

    static int toAlaw(int value) {
        int size = value < 0 ? ~value : value;
        int segment = Math.max(0, 27 - Integer.numberOfLeadingZeros(size));
        return ((~value >>> 31) << 7 | segment << 4 | (size >> Math.max(1, segment) & 15)) ^ ALAW_INVERTED_BITS;
    }
}
