package dev.varispeed.io.wav;

/**
 * Tells from their values what four-byte samples are, where the header says only "PCM". Several programs write the
 * same header for different things. Integers give themselves away by an unused byte, and floats by their exponents:
 * read as a float, a small integer is subnormal or NaN.
 */
final class FourByteSurvey {
    /** What the four bytes may hold. */
    enum Layout {
        /** Integers that start at the top bit, as the specification has it. */
        TOP,
        /** Integers in the low bits, as arecord writes S24_LE. */
        LOW,
        /** Cool Edit's floats: full scale is 2^15 under a 32-bit header, and 2^23 under a 24-bit one. */
        SCALED_FLOAT,
        /** Ordinary floats under the wrong tag. */
        UNIT_FLOAT
    }

    private static final int EXPONENT_OF_ONE = 127;

    /** Floats may pass full scale, by up to this many octaves. */
    private static final int HEADROOM = 3;

    /** Nearly all of a recording's floats are above 2^-30. Integers would all have to be above 0.38 of full scale. */
    private static final int MIN_EXPONENT = EXPONENT_OF_ONE - 30;

    /** Sound passes through many sizes on both sides of zero; integers that pass for floats are a square wave. */
    private static final int MIN_EXPONENTS = 4;

    private static final int MAX_EXPONENT_SKEW = 3;

    /** Samples after which floats are beyond doubt. */
    private static final int ENOUGH = 1 << 16;

    private final FormatChunk format;
    private final boolean live;
    private final int spareBits;
    private final long[] counts = new long[2];
    private final long[] exponentSums = new long[2];
    private long nonzero;
    private long exponents;
    private int maxExponent;
    private int usedBits;
    private boolean signExtended = true;

    /** A live survey decides before it has seen everything, so it takes no choice that could be too loud. */
    FourByteSurvey(FormatChunk format, boolean live) {
        this.format = format;
        this.live = live;
        spareBits = Integer.SIZE - format.validBits();
    }

    static boolean isNeededFor(FormatChunk format) {
        return format.tag() == WavHeader.PCM
                && format.storedBytes() == 4
                && !(format.extensible() && format.validBits() == 32);
    }

    void add(int sample) {
        usedBits |= sample;
        signExtended &= sample << spareBits >> spareBits == sample;
        int exponent = sample >>> 23 & 0xFF;
        maxExponent = Math.max(maxExponent, exponent);
        // Without the sign, since a float has two zeros.
        nonzero += sample << 1 == 0 ? 0 : 1;
        if (exponent >= MIN_EXPONENT) {
            exponents |= 1L << (exponent - MIN_EXPONENT);
            counts[sample >>> 31]++;
            exponentSums[sample >>> 31] += exponent;
        }
    }

    /** Whether more samples could not change the layout. */
    boolean isSettled() {
        if (layout() == Layout.SCALED_FLOAT) {
            return nonzero > ENOUGH && !isUnitSized();
        }
        return (exceedsFloats() || (nonzero > ENOUGH && !mayBeFloats())) && (spareBits == 0 || !fitsLow());
    }

    /** Whether a few more samples are likely to turn integers into floats. */
    boolean isEarly() {
        return nonzero > 0 && mayBeFloats() && layout() == Layout.TOP;
    }

    Layout layout() {
        boolean unpadded = spareBits > 0 && !fitsTop() && !fitsLow();
        if (mayBeFloats() && (format.coolEditMark() || isVaried() || unpadded)) {
            return isUnitSized() && !format.coolEditMark() && !live ? Layout.UNIT_FLOAT : Layout.SCALED_FLOAT;
        }
        return looksLow() && !(live && format.extensible()) ? Layout.LOW : Layout.TOP;
    }

    /** Whether the samples use bits that the header calls padding, at both ends. */
    boolean overflows() {
        return layout() == Layout.TOP && !fitsTop() && !fitsLow();
    }

    /** The value of full scale in Cool Edit's floats, as a power of two. */
    int fullScaleExponent() {
        return format.bits() == 32 ? 15 : 23;
    }

    /** What a user should know of the choice, or empty if it is sure. */
    String doubt() {
        Layout layout = layout();
        String stated =
                "its header says " + format.validBits() + "-bit integers" + (spareBits > 0 ? " in four bytes" : "");
        if (layout == Layout.UNIT_FLOAT || layout == Layout.SCALED_FLOAT) {
            if (format.coolEditMark() || (spareBits > 0 && !isUnitSized())) {
                return "";
            }
            return stated + ", but they are floats" + (isUnitSized() ? " whose scale is ambiguous" : "")
                    + "; full scale was taken as " + (layout == Layout.UNIT_FLOAT ? 1 : 1 << fullScaleExponent());
        }
        if (format.coolEditMark()) {
            return "its header says Cool Edit's 16.8 floats, but they are not; they were read as integers";
        }
        if (format.extensible()) {
            return !looksLow()
                    ? ""
                    : stated + " from the top, but only the low bits are in use; they were read from the "
                            + (layout == Layout.LOW ? "low bits" : "top, and are too quiet");
        }
        if (overflows()) {
            return stated
                    + ", but the layout is ambiguous, since all four are in use; they were read as 32-bit integers";
        }
        if (spareBits > 0 && nonzero > 0 && fitsTop() && fitsLow()) {
            return stated
                    + ", and the layout is ambiguous: they were read from the top bits, and if arecord wrote them in the low bits, they are "
                    + Math.round(20 * Math.log10(2) * spareBits) + " dB too quiet";
        }
        return "";
    }

    private boolean looksLow() {
        return fitsLow() && !fitsTop();
    }

    private boolean fitsTop() {
        return Integer.numberOfTrailingZeros(usedBits) >= spareBits;
    }

    /** Sound cards fill the spare bits with the sign, or with zeros. */
    private boolean fitsLow() {
        return signExtended || Integer.numberOfLeadingZeros(usedBits) >= spareBits;
    }

    private boolean exceedsFloats() {
        return format.extensible() || maxExponent > EXPONENT_OF_ONE + fullScaleExponent() + HEADROOM;
    }

    private boolean mayBeFloats() {
        return !exceedsFloats() && (format.coolEditMark() || 10 * (counts[0] + counts[1]) >= 9 * nonzero);
    }

    private boolean isUnitSized() {
        return maxExponent <= EXPONENT_OF_ONE + 1;
    }

    private boolean isVaried() {
        double skew = (double) exponentSums[0] / (double) counts[0] - (double) exponentSums[1] / (double) counts[1];
        return Long.bitCount(exponents) >= MIN_EXPONENTS && Math.abs(skew) < MAX_EXPONENT_SKEW;
    }
}
