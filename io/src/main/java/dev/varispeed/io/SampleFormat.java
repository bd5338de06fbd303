package dev.varispeed.io;

import dev.varispeed.io.pcm.Encoding;
import java.util.Locale;

/** How samples are stored. There is one instance of each format, so {@code ==} compares them. */
public final class SampleFormat {
    private static final SampleFormat[] SIGNED = new SampleFormat[65];

    static {
        for (int bits = 1; bits < SIGNED.length; bits++) {
            SIGNED[bits] = new SampleFormat(Encoding.SIGNED, bits, "s" + bits);
        }
    }

    /** Unsigned 8-bit integers, as in WAV. AIFF and FLAC store the same values signed. */
    public static final SampleFormat U8 = new SampleFormat(Encoding.UNSIGNED, 8, "u8");

    /** Signed 16-bit integers. */
    public static final SampleFormat S16 = signed(16);

    /** Signed 24-bit integers. */
    public static final SampleFormat S24 = signed(24);

    /** Signed 32-bit integers. */
    public static final SampleFormat S32 = signed(32);

    /** IEEE 754 single precision. */
    public static final SampleFormat F32 = new SampleFormat(Encoding.FLOAT, 32, "f32");

    /** IEEE 754 double precision. */
    public static final SampleFormat F64 = new SampleFormat(Encoding.FLOAT, 64, "f64");

    /** G.711 mu-law. */
    public static final SampleFormat ULAW = new SampleFormat(Encoding.ULAW, 8, "ulaw");

    /** G.711 A-law. */
    public static final SampleFormat ALAW = new SampleFormat(Encoding.ALAW, 8, "alaw");

    private final Encoding encoding;
    private final int bits;
    private final String name;

    private SampleFormat(Encoding encoding, int bits, String name) {
        this.encoding = encoding;
        this.bits = bits;
        this.name = name;
    }

    /** Signed integers of 1 to 64 bits. */
    public static SampleFormat signed(int bits) {
        if (bits < 1 || bits >= SIGNED.length) {
            throw new IllegalArgumentException(bits + " bits a sample is outside 1 to 64");
        }
        return SIGNED[bits];
    }

    /** The format whose {@link #toString} is this name, in any letter case. */
    public static SampleFormat parse(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        for (SampleFormat format : new SampleFormat[] {U8, F32, F64, ULAW, ALAW}) {
            if (format.name.equals(wanted)) {
                return format;
            }
        }
        for (int bits = 1; bits < SIGNED.length; bits++) {
            if (SIGNED[bits].name.equals(wanted)) {
                return SIGNED[bits];
            }
        }
        throw new IllegalArgumentException("'" + name
                + "' is not a sample format: use u8, s16, s24, s32, f32, f64, ulaw, alaw, or for FLAC s4 to s32");
    }

    /** The bits that a sample takes, padding aside. */
    public int bits() {
        return bits;
    }

    /** Whether samples are floating point, and so never clip. */
    public boolean isFloat() {
        return encoding == Encoding.FLOAT;
    }

    /** Whether some values of this format do not fit a {@code float}. */
    public boolean needsDoubles() {
        return this == F64 || (!isFloat() && bits > 24);
    }

    /** Whether every value of the other format is also a value of this one. */
    boolean includes(SampleFormat other) {
        if (this == other || this == F64) {
            return true;
        }
        if (this == F32) {
            return !other.needsDoubles();
        }
        return !isCompanded() && !other.isFloat() && bits >= other.linearBits();
    }

    /** The name on the command line, such as {@code s16}. */
    @Override
    public String toString() {
        return name;
    }

    Encoding encoding() {
        return encoding;
    }

    int bytes() {
        return (bits + 7) / 8;
    }

    boolean isCompanded() {
        return this == ULAW || this == ALAW;
    }

    /** The depth of the integers that this format's values are. */
    int linearBits() {
        if (isCompanded()) {
            return this == ULAW ? 14 : 13;
        }
        return bits;
    }
}
