package dev.varispeed.io.flac;

/** The codes of a frame's header (section 9.1) and of its subframes (9.2.1). */
final class FrameCodes {
    /** Fifteen bits; the sixteenth tells whether block sizes vary. */
    static final int SYNC = 0x7FFC;

    static final int SIZE_IN_8_BITS = 6;
    static final int SIZE_IN_16_BITS = 7;

    static final int RATE_IN_KILOHERTZ = 12;
    static final int RATE_IN_HERTZ = 13;
    static final int RATE_IN_TENS = 14;

    static final int LEFT_SIDE = 8;
    static final int SIDE_RIGHT = 9;
    static final int MID_SIDE = 10;

    static final int CONSTANT = 0;
    static final int VERBATIM = 1;

    /** Plus the order. */
    static final int FIXED = 8;

    /** Plus the order, from 1. */
    static final int LINEAR = 31;

    /** By code; 0 defers to the stream's header. */
    private static final int[] RATES = {
        0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
    };

    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};

    private FrameCodes() {}

    static int rate(int code) {
        return code < RATES.length ? RATES[code] : -1;
    }

    static int depth(int code) {
        return DEPTHS[code];
    }

    static int rateCode(int rate) {
        int listed = codeIn(RATES, rate);
        if (listed > 0) {
            return listed;
        }
        if (rate <= 0xFFFF) {
            return RATE_IN_HERTZ;
        }
        return rate % 10 == 0 && rate / 10 <= 0xFFFF ? RATE_IN_TENS : 0;
    }

    static int depthCode(int bits) {
        return codeIn(DEPTHS, bits);
    }

    /** Whether that subframe of a frame is a difference, which takes one more bit. */
    static boolean isSide(int assignment, int channel) {
        return assignment >= LEFT_SIDE && channel == (assignment == SIDE_RIGHT ? 0 : 1);
    }

    private static int codeIn(int[] table, int value) {
        for (int code = 1; code < table.length; code++) {
            if (table[code] == value) {
                return code;
            }
        }
        return 0;
    }
}
