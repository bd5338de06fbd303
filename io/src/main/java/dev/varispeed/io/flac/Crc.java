package dev.varispeed.io.flac;

/** The checksums of a frame's header (x^8 + x^2 + x + 1) and of the whole frame (x^16 + x^15 + x^2 + 1). */
final class Crc {
    /** Entry 256 k + b is the checksum of byte b and then k zeros, so that eight bytes take one step. */
    private static final char[] TABLE = new char[8 * 256];

    static {
        for (int value = 0; value < 256; value++) {
            int crc = value << 8;
            for (int bit = 1; bit <= 64; bit++) {
                crc = crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : 0x8005);
                if (bit % 8 == 0) {
                    TABLE[(bit / 8 - 1) * 256 + value] = (char) crc;
                }
            }
        }
    }

    private Crc() {}

    static int update8(int crc, int value) {
        int next = crc ^ value;
        for (int bit = 0; bit < 8; bit++) {
            next = next << 1 ^ ((next & 0x80) == 0 ? 0 : 7);
        }
        return next & 0xFF;
    }

    static int update16(int start, byte[] bytes, int from, int to) {
        int crc = start;
        int i = from;
        for (; i <= to - 8; i += 8) {
            crc = TABLE[7 * 256 + ((crc >> 8 ^ bytes[i]) & 0xFF)]
                    ^ TABLE[6 * 256 + ((crc ^ bytes[i + 1]) & 0xFF)]
                    ^ (TABLE[5 * 256 + (bytes[i + 2] & 0xFF)]
                            ^ TABLE[4 * 256 + (bytes[i + 3] & 0xFF)]
                            ^ TABLE[3 * 256 + (bytes[i + 4] & 0xFF)]
                            ^ TABLE[2 * 256 + (bytes[i + 5] & 0xFF)]
                            ^ TABLE[256 + (bytes[i + 6] & 0xFF)]
                            ^ TABLE[bytes[i + 7] & 0xFF]);
        }
        for (; i < to; i++) {
            crc = (crc << 8 & 0xFFFF) ^ TABLE[(crc >> 8 ^ bytes[i]) & 0xFF];
        }
        return crc;
    }
}
