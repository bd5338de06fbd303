package dev.varispeed.io.pcm;

/** What a stored sample is, apart from its padding and byte order. The exported name for this is a sample format. */
public record SampleType(Encoding encoding, int bits) {
    public static final SampleType U8 = new SampleType(Encoding.UNSIGNED, 8);
    public static final SampleType S24 = signed(24);
    public static final SampleType S32 = signed(32);
    public static final SampleType F32 = new SampleType(Encoding.FLOAT, 32);
    public static final SampleType F64 = new SampleType(Encoding.FLOAT, 64);
    public static final SampleType ULAW = new SampleType(Encoding.ULAW, 8);
    public static final SampleType ALAW = new SampleType(Encoding.ALAW, 8);

    public static SampleType signed(int bits) {
        return new SampleType(Encoding.SIGNED, bits);
    }

    public int bytes() {
        return (bits + 7) / 8;
    }

    public boolean isFloat() {
        return encoding == Encoding.FLOAT;
    }

    public boolean isCompanded() {
        return encoding == Encoding.ULAW || encoding == Encoding.ALAW;
    }

    /** Whether some values do not fit a {@code float}. */
    public boolean needsDoubles() {
        return bits > (isFloat() ? 32 : 24);
    }

    /** The name on the command line, such as {@code s16}. */
    @Override
    public String toString() {
        if (isCompanded()) {
            return encoding == Encoding.ULAW ? "ulaw" : "alaw";
        }
        return (isFloat() ? "f" : encoding == Encoding.UNSIGNED ? "u" : "s") + bits;
    }
}
