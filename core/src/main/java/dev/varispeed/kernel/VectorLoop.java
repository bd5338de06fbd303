package dev.varispeed.kernel;

/** The vector loops that C2 compiles one by one, and so that a stream changes over to one by one. */
enum VectorLoop {
    CLEAN,
    ZIP,
    UNZIP,
    FIR,
    POLYPHASE_TILE,
    POLYPHASE_DOTS,
    FIRST_PASS,
    SECOND_PASS,
    RADIX_2,
    RADIX_3,
    RADIX_4,
    RADIX_5,
    RADIX_7,
    RADIX_8,
    GATHER,
    MULTIPLY,
    ADD_AND_MULTIPLY,
    MULTIPLY_LOW_HALF,
    QUADRATIC,
    QUADRATIC_PAIR,
    CUBIC,
    ANY_ORDER;

    /** This loop in a set that is kept as an int, which can be read without a lock. */
    @SuppressWarnings("EnumOrdinal")
    final int bit = 1 << ordinal();

    static VectorLoop ofRadix(int radix) {
        return switch (radix) {
            case 2 -> RADIX_2;
            case 3 -> RADIX_3;
            case 4 -> RADIX_4;
            case 5 -> RADIX_5;
            case 7 -> RADIX_7;
            default -> RADIX_8;
        };
    }

    static VectorLoop ofTerms(int terms) {
        return terms == 3 ? QUADRATIC : terms == 4 ? CUBIC : ANY_ORDER;
    }
}
