package dev.varispeed.kernel;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs each loop on its scalar twin until the vector one is compiled, since uncompiled vector code is a thousand times too
 * slow. The twins give the same bits, so a stream can change over at any call. Compiling starts on a background thread,
 * once the scalar loops have done enough work to be worth it.
 */
public final class TieredKernels<A> implements SampleKernels<A>, FftKernels<A> {
    public static final TieredKernels<float[]> FLOATS = new TieredKernels<>(false);
    public static final TieredKernels<double[]> DOUBLES = new TieredKernels<>(true);

    /**
     * Scalar work, in rough processor cycles, after which compiling starts: about 0.15 s. Sooner would take a core from a
     * job that ends before it gains anything; later would slow a long one.
     */
    private static final long PATIENCE = 450_000_000;

    /** A loop that is still boxed after this long stays on its scalar twin, until {@link #compileNow} tries again. */
    private static final long MAX_NANOS = 60_000_000_000L;

    // What a scalar loop spends, in the same cycles.
    private static final int PASS_CYCLES = 5;
    private static final int QUAD_CYCLES = 1;

    private static final int ALL = -1;

    private final boolean doubles;
    private final SampleKernels<A> scalar;
    private final int row;
    private final AtomicBoolean compiling = new AtomicBoolean();

    /** Written before {@link #compiled}, which publishes it. */
    private SampleKernels<A> vector;

    // Sets of loops: those that run as vectors, and those that never will.
    private volatile int compiled;
    private volatile int abandoned;

    // Shared between threads without a lock: a lost update only delays compiling.
    private int used;
    private long spent;

    private TieredKernels(boolean doubles) {
        this.doubles = doubles;
        scalar = twinOf(KernelChoice.scalar());
        vector = scalar;
        row = scalar.arrays().groupSize() / 2;
    }

    @SuppressWarnings("unchecked") // Each of the two instances is made with the flag that fits its type.
    private SampleKernels<A> twinOf(Kernels kernels) {
        return (SampleKernels<A>) (doubles ? kernels.doubles() : kernels.floats());
    }

    private SampleKernels<A> choose(VectorLoop loop, long cycles) {
        if ((compiled & loop.bit) != 0) {
            return vector;
        }
        if ((abandoned & loop.bit) == 0) {
            used |= loop.bit;
            spent += cycles;
            if (spent > PATIENCE) {
                compileSoon();
            }
        }
        return scalar;
    }

    private void compileSoon() {
        spent = 0;
        if (compiling.compareAndSet(false, true)) {
            Thread compiler = new Thread(null, null, "varispeed-compiler", 0, false) {
                @Override
                public void run() {
                    abandoned |= compile(used & ~abandoned, MAX_NANOS);
                    compiling.set(false);
                }
            };
            compiler.setDaemon(true);
            compiler.start();
        }
    }

    /**
     * Compiles, on this thread, every loop that has been used. Returns whether none is left that could run as vectors and
     * does not.
     */
    public boolean compileNow(long maxNanos) {
        spent = 0;
        return abandoned == ALL || (used & ~compiled) == 0 || compile(used, maxNanos) == 0 || abandoned == ALL;
    }

    /** Returns the loops that are left on their scalar twins. */
    private int compile(int loops, long maxNanos) {
        Kernels fastest = KernelChoice.fastest();
        if (fastest.vectorBits() == 0) {
            abandoned = ALL;
            return loops;
        }
        vector = twinOf(fastest);
        LoopCompiler.compile(fastest, new LoopTrainer<>(vector), loops & ~compiled, maxNanos, this::changeOver);
        return loops & ~compiled;
    }

    private synchronized void changeOver(VectorLoop loop) {
        compiled |= loop.bit;
    }

    @Override
    public SampleArrays<A> arrays() {
        return scalar.arrays();
    }

    @Override
    public FftKernels<A> fft() {
        return this;
    }

    @Override
    @NotInlined
    public int clean(A from, int fromAt, A samples, int at, int count) {
        return choose(VectorLoop.CLEAN, count).clean(from, fromAt, samples, at, count);
    }

    @Override
    @NotInlined
    public void zip(A even, int evenAt, A odd, int oddAt, A out, int outAt, int pairs) {
        choose(VectorLoop.ZIP, pairs).zip(even, evenAt, odd, oddAt, out, outAt, pairs);
    }

    @Override
    @NotInlined
    public void unzip(A in, int inAt, A even, int evenAt, A odd, int oddAt, int pairs) {
        choose(VectorLoop.UNZIP, pairs).unzip(in, inAt, even, evenAt, odd, oddAt, pairs);
    }

    @Override
    @NotInlined
    public void fir(A in, int inAt, FirTaps<A> taps, A out, int outAt, int count, FirScratch<A> scratch) {
        choose(VectorLoop.FIR, (long) QUAD_CYCLES * taps.offsets.length * count)
                .fir(in, inAt, taps, out, outAt, count, scratch);
    }

    @Override
    @NotInlined
    public void polyphaseTile(A in, int inAt, BandedMatrix<A> matrix, int periods, A out, int outAt, List<A> scratch) {
        choose(VectorLoop.POLYPHASE_TILE, (long) periods * matrix.outputs() * matrix.rows() / FirTaps.QUAD)
                .polyphaseTile(in, inAt, matrix, periods, out, outAt, scratch);
    }

    @Override
    @NotInlined
    public void polyphaseDots(A in, A table, int rows, int[] groups, int count, A out) {
        choose(VectorLoop.POLYPHASE_DOTS, (long) DOT_OUTPUTS * row * rows * count)
                .polyphaseDots(in, table, rows, groups, count, out);
    }

    @Override
    @NotInlined
    public void interpolate(A in, PolynomialTable<A> table, ReadPositions<A> reads, int count, A out, int outAt) {
        choose(VectorLoop.ofTerms(table.terms()), (long) count * table.taps() * table.terms())
                .interpolate(in, table, reads, count, out, outAt);
    }

    @Override
    @NotInlined
    public void interpolatePair(
            A left,
            A right,
            PolynomialTable<A> table,
            ReadPositions<A> reads,
            int count,
            A leftOut,
            A rightOut,
            int outAt) {
        if (table.terms() == 3) {
            choose(VectorLoop.QUADRATIC_PAIR, 2L * count * table.taps() * table.terms())
                    .interpolatePair(left, right, table, reads, count, leftOut, rightOut, outAt);
        } else {
            SampleKernels.super.interpolatePair(left, right, table, reads, count, leftOut, rightOut, outAt);
        }
    }

    @Override
    @NotInlined
    public void firstPass(A in, int inRe, int inIm, A out, int outRe, int outIm, int size, A roots) {
        choose(VectorLoop.FIRST_PASS, (long) PASS_CYCLES * size)
                .fft()
                .firstPass(in, inRe, inIm, out, outRe, outIm, size, roots);
    }

    @Override
    @NotInlined
    public void secondPass(A data, int inRe, int inIm, int to, int size, A roots) {
        choose(VectorLoop.SECOND_PASS, (long) PASS_CYCLES * size).fft().secondPass(data, inRe, inIm, to, size, roots);
    }

    @Override
    @NotInlined
    public void pass(int radix, A data, int from, int to, int butterflies, A roots) {
        choose(VectorLoop.ofRadix(radix), (long) PASS_CYCLES * row * radix * butterflies)
                .fft()
                .pass(radix, data, from, to, butterflies, roots);
    }

    @Override
    @NotInlined
    public void gather(A data, int from, int[] order, int first, int end, A out, int outRe, int outIm) {
        choose(VectorLoop.GATHER, (long) row * (end - first))
                .fft()
                .gather(data, from, order, first, end, out, outRe, outIm);
    }

    @Override
    @NotInlined
    public void multiply(
            A data, int from, int[] order, int first, int end, A gains, int gainsAt, int outRe, int outIm) {
        choose(VectorLoop.MULTIPLY, 2L * row * (end - first))
                .fft()
                .multiply(data, from, order, first, end, gains, gainsAt, outRe, outIm);
    }

    @Override
    @NotInlined
    public void addAndMultiply(
            A data,
            int from,
            int half,
            int sign,
            int[] order,
            int first,
            int end,
            A gains,
            int gainsAt,
            int outRe,
            int outIm) {
        choose(VectorLoop.ADD_AND_MULTIPLY, 4L * row * (end - first))
                .fft()
                .addAndMultiply(data, from, half, sign, order, first, end, gains, gainsAt, outRe, outIm);
    }

    @Override
    @NotInlined
    public void multiplyLowHalf(A data, int from, int[] order, int cells, A gains, int outRe, int outIm) {
        choose(VectorLoop.MULTIPLY_LOW_HALF, 12L * row * cells)
                .fft()
                .multiplyLowHalf(data, from, order, cells, gains, outRe, outIm);
    }
}
