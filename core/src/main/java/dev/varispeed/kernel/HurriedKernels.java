package dev.varispeed.kernel;

/**
 * Gets vector loops compiled sooner. C2 waits for thousands of calls, and until then a call runs a thousand times too
 * slowly, which would add up to seconds. So each of a loop's first calls comes with many empty ones, which cost nothing.
 */
final class HurriedKernels<A> implements SampleKernels<A>, FftKernels<A> {
    /** Several times what C2 asks for, since it asks for more while it is busy. */
    private static final int HURRIED_CALLS = 40_000;

    /**
     * Java 17 may compile a loop to boxed vectors, for good, if its operations were seldom seen. So the empty calls may not
     * outnumber the loop's real turns by more than this, and an operation outside the loop must either run in empty calls
     * too or also be used inside.
     */
    private static final int EMPTY_CALLS_PER_TURN = 2;

    private enum Loop {
        CLEAN,
        ZIP,
        UNZIP,
        BAND_PERIODS,
        BAND_GROUPS,
        DOT,
        INTERLEAVING,
        RADIX_2,
        RADIX_3,
        RADIX_4,
        RADIX_5,
        RADIX_7,
        RADIX_8,
        MULTIPLY,
        QUADRATIC,
        QUADRATIC_PAIR,
        TWO_WIDE,
        TWO_WIDE_PAIR,
        CUBIC,
        ANY_ORDER
    }

    private final SampleKernels<A> kernels;
    private final FftKernels<A> fft;
    private final Runnable withEarlyCalls;
    private final int lanes;

    /** Shared between threads without a lock: a lost count only makes a few more empty calls. */
    private final int[] calls = new int[Loop.values().length];

    HurriedKernels(SampleKernels<A> kernels, Runnable withEarlyCalls) {
        this.kernels = kernels;
        this.withEarlyCalls = withEarlyCalls;
        this.fft = kernels.fft();
        lanes = kernels.lanes();
    }

    @SuppressWarnings("EnumOrdinal") // A map would box the counts.
    private int emptyCalls(Loop loop, int turns) {
        if (calls[loop.ordinal()] >= HURRIED_CALLS) {
            return 0;
        }
        withEarlyCalls.run();
        calls[loop.ordinal()] += 1 + EMPTY_CALLS_PER_TURN * turns;
        return EMPTY_CALLS_PER_TURN * turns;
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public int bandWidth() {
        return kernels.bandWidth();
    }

    @Override
    public SampleArrays<A> arrays() {
        return kernels.arrays();
    }

    @Override
    public FftKernels<A> fft() {
        return this;
    }

    @Override
    public int clean(A samples, int at, int count) {
        for (int i = emptyCalls(Loop.CLEAN, count / lanes); i > 0; i--) {
            kernels.clean(samples, at, 0);
        }
        return kernels.clean(samples, at, count);
    }

    @Override
    public void zip(A even, int evenAt, A odd, int oddAt, A out, int outAt, int pairs) {
        for (int i = emptyCalls(Loop.ZIP, pairs / lanes); i > 0; i--) {
            kernels.zip(even, evenAt, odd, oddAt, out, outAt, 0);
        }
        kernels.zip(even, evenAt, odd, oddAt, out, outAt, pairs);
    }

    @Override
    public void unzip(A in, int inAt, A even, int evenAt, A odd, int oddAt, int pairs) {
        for (int i = emptyCalls(Loop.UNZIP, pairs / lanes); i > 0; i--) {
            kernels.unzip(in, inAt, even, evenAt, odd, oddAt, 0);
        }
        kernels.unzip(in, inAt, even, evenAt, odd, oddAt, pairs);
    }

    @Override
    public void bandPeriods(
            A in,
            int inAt,
            int inPeriod,
            A table,
            int tableAt,
            int rows,
            int tailRow,
            A out,
            int outAt,
            int outPeriod) {
        for (int i = emptyCalls(Loop.BAND_PERIODS, rows / 2); i > 0; i--) {
            kernels.bandPeriods(in, inAt, inPeriod, table, tableAt, 0, 0, out, outAt, outPeriod);
        }
        kernels.bandPeriods(in, inAt, inPeriod, table, tableAt, rows, tailRow, out, outAt, outPeriod);
    }

    @Override
    public void bandGroups(A in, A table, int rows, int tailRow, A out, int[] groups) {
        for (int i = emptyCalls(Loop.BAND_GROUPS, rows); i > 0; i--) {
            kernels.bandGroups(in, table, 0, 0, out, groups);
        }
        kernels.bandGroups(in, table, rows, tailRow, out, groups);
    }

    @Override
    public void interpolate(A in, PolynomialTable<A> table, ReadPositions<A> reads, int count, A out, int outAt) {
        Loop quadratic = table.taps() == 2 * lanes ? Loop.TWO_WIDE : Loop.QUADRATIC;
        Loop loop = table.terms() == 3 ? quadratic : table.terms() == 4 ? Loop.CUBIC : Loop.ANY_ORDER;
        for (int i = emptyCalls(loop, count / 8); i > 0; i--) {
            kernels.interpolate(in, table, reads, 0, out, outAt);
        }
        kernels.interpolate(in, table, reads, count, out, outAt);
    }

    @Override
    public void interpolatePair(
            A left,
            A right,
            PolynomialTable<A> table,
            ReadPositions<A> reads,
            int count,
            A leftOut,
            A rightOut,
            int outAt) {
        if (table.terms() != 3) {
            SampleKernels.super.interpolatePair(left, right, table, reads, count, leftOut, rightOut, outAt);
            return;
        }
        Loop loop = table.taps() == 2 * lanes ? Loop.TWO_WIDE_PAIR : Loop.QUADRATIC_PAIR;
        for (int i = emptyCalls(loop, count / 8); i > 0; i--) {
            kernels.interpolatePair(left, right, table, reads, 0, leftOut, rightOut, outAt);
        }
        kernels.interpolatePair(left, right, table, reads, count, leftOut, rightOut, outAt);
    }

    @Override
    public double dot(A in, int inAt, A weights, int count, A scratch) {
        for (int i = emptyCalls(Loop.DOT, 1); i > 0; i--) {
            kernels.dot(in, inAt, weights, 0, scratch);
        }
        return kernels.dot(in, inAt, weights, count, scratch);
    }

    @Override
    public int maxEvenRadix() {
        return fft.maxEvenRadix();
    }

    @Override
    public void pass(int radix, A in, int inRe, int inIm, A out, int outRe, int outIm, int size, int span, A roots) {
        Loop loop = span < lanes
                ? Loop.INTERLEAVING
                : switch (radix) {
                    case 2 -> Loop.RADIX_2;
                    case 3 -> Loop.RADIX_3;
                    case 4 -> Loop.RADIX_4;
                    case 5 -> Loop.RADIX_5;
                    case 7 -> Loop.RADIX_7;
                    default -> Loop.RADIX_8;
                };
        for (int i = emptyCalls(loop, size / radix / lanes); i > 0; i--) {
            fft.pass(radix, in, inRe, inIm, out, outRe, outIm, 0, span, roots);
        }
        fft.pass(radix, in, inRe, inIm, out, outRe, outIm, size, span, roots);
    }

    @Override
    public void multiply(A data, int from, int to, A gains, int gainsAt, int count) {
        for (int i = emptyCalls(Loop.MULTIPLY, count / lanes); i > 0; i--) {
            fft.multiply(data, from, to, gains, gainsAt, 0);
        }
        fft.multiply(data, from, to, gains, gainsAt, count);
    }
}
