package dev.varispeed.io;

import dev.varispeed.io.pcm.Encoding;
import dev.varispeed.io.pcm.SampleType;
import java.util.Locale;

/** How samples are stored. There is one instance of each format, so {@code ==} compares them. */
public final class SampleFormat {
    private static final SampleFormat[] SIGNED = new SampleFormat[65];

    static {
        for (int bits = 1; bits < SIGNED.length; bits++) {
            SIGNED[bits] = new SampleFormat(SampleType.signed(bits));
        }
    }

    /** Unsigned 8-bit integers, as in WAV. AIFF and FLAC store the same values signed. */
    public static final SampleFormat U8 = new SampleFormat(SampleType.U8);

    /** Signed 16-bit integers. */
    public static final SampleFormat S16 = signed(16);

    /** Signed 24-bit integers. */
    public static final SampleFormat S24 = signed(24);

    /** Signed 32-bit integers. */
    public static final SampleFormat S32 = signed(32);

    /** IEEE 754 single precision. */
    public static final SampleFormat F32 = new SampleFormat(SampleType.F32);

    /** IEEE 754 double precision. */
    public static final SampleFormat F64 = new SampleFormat(SampleType.F64);

    /** G.711 mu-law. */
    public static final SampleFormat ULAW = new SampleFormat(SampleType.ULAW);

    /** G.711 A-law. */
    public static final SampleFormat ALAW = new SampleFormat(SampleType.ALAW);

    private final SampleType type;

    private SampleFormat(SampleType type) {
        this.type = type;
    }

    static SampleFormat of(SampleType type) {
        return type.encoding() == Encoding.SIGNED ? signed(type.bits()) : parse(type.toString());
    }

    /**
     * Signed integers of 1 to 64 bits.
     *
     * @param bits the depth
     * @return the format
     * @throws IllegalArgumentException if the depth is out of range
     */
    public static SampleFormat signed(int bits) {
        if (bits < 1 || bits >= SIGNED.length) {
            throw new IllegalArgumentException(bits + " bits a sample is outside 1 to 64");
        }
        return SIGNED[bits];
    }

    /**
     * The format whose {@link #toString} is this name, in any letter case.
     *
     * @param name such as {@code s16}
     * @return the format
     * @throws IllegalArgumentException if no format has that name
     */
    public static SampleFormat parse(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        for (SampleFormat format : new SampleFormat[] {U8, F32, F64, ULAW, ALAW}) {
            if (format.toString().equals(wanted)) {
                return format;
            }
        }
        for (int bits = 1; bits < SIGNED.length; bits++) {
            if (SIGNED[bits].toString().equals(wanted)) {
                return SIGNED[bits];
            }
        }
        throw new IllegalArgumentException("'" + name
                + "' is not a sample format: use u8, s16, s24, s32, f32, f64, ulaw, alaw, or for FLAC s4 to s32");
    }

    /**
     * The bits that a sample takes, padding aside.
     *
     * @return the depth
     */
    public int bits() {
        return type.bits();
    }

    /**
     * Whether samples are floating point, and so never clip.
     *
     * @return true for {@link #F32} and {@link #F64}
     */
    public boolean isFloat() {
        return type.isFloat();
    }

    /**
     * Whether some values of this format do not fit a {@code float}.
     *
     * @return true for {@link #F64} and integers over 24 bits
     */
    public boolean needsDoubles() {
        return type.needsDoubles();
    }

    /** Whether every value of the other format is also a value of this one. */
    boolean includes(SampleFormat other) {
        if (this == other || this == F64) {
            return true;
        }
        if (this == F32) {
            return !other.needsDoubles();
        }
        return !isCompanded() && !other.isFloat() && bits() >= other.linearBits();
    }

    /** The name on the command line, such as {@code s16}. */
    @Override
    public String toString() {
        return type.toString();
    }

    SampleType type() {
        return type;
    }

    Encoding encoding() {
        return type.encoding();
    }

    int bytes() {
        return type.bytes();
    }

    boolean isCompanded() {
        return type.isCompanded();
    }

    /** The depth of the integers that this format's values are. */
    int linearBits() {
        if (isCompanded()) {
            return this == ULAW ? 14 : 13;
        }
        return type.bits();
    }
}
