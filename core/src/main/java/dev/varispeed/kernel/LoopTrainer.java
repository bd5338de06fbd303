package dev.varispeed.kernel;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Calls the vector loops on a little noise, down each of their branches, so that C2 compiles them. C2 waits for thousands
 * of calls, and until then a loop runs a thousand times too slowly. So each real call is short, and comes with empty ones
 * that cost nothing.
 */
final class LoopTrainer<A> implements PolynomialTable.Coefficients {
    /** Java 17 may compile a loop to boxed vectors, for good, if its operations ran in too few of its calls. */
    private static final int EMPTY_CALLS = 4;

    /** Two of the widest vectors, so that every loop turns at least twice. */
    private static final int LENGTH = SampleKernels.PADDING;

    private static final int ROOM = 2048;
    private static final int ROWS = 8;
    private static final int CELLS = 4;
    private static final int READS = 8;

    private final SampleKernels<A> kernels;
    private final SplittableRandom random = new SplittableRandom(1);
    private final A in;
    private final A out;
    private final FirTaps<A> taps;
    private final FirTaps<A> noTaps;
    private final BandedMatrix<A> matrix;
    private final BandedMatrix<A> noRows;
    private final FirScratch<A> scratch;
    private final ReadPositions<A> reads;
    private final PolynomialTable<A> quadratic;
    private final PolynomialTable<A> cubic;
    private final PolynomialTable<A> quartic;
    private final int[] groups = {0, 0, 0, 1, 0, LENGTH};
    private final int[] order = new int[CELLS];

    LoopTrainer(SampleKernels<A> kernels) {
        this.kernels = kernels;
        SampleArrays<A> arrays = kernels.arrays();
        double[] noise = new double[ROOM];
        for (int i = 0; i < ROOM; i++) {
            noise[i] = random.nextDouble();
        }
        in = arrays.of(noise);
        out = arrays.allocate(ROOM);
        int group = arrays.groupSize();
        double[] quads = new double[FirTaps.QUAD * group];
        System.arraycopy(noise, 0, quads, 0, 3);
        taps = new FirTaps<>(arrays, new double[][] {quads, {1, 1, 1}}, 1);
        noTaps = new FirTaps<>(arrays, new double[0][], 0);
        matrix = new BandedMatrix<>(in, 1, group, new int[1], 4 * BandedMatrix.GRAIN, 2 * BandedMatrix.GRAIN);
        noRows = new BandedMatrix<>(in, 1, group, new int[1], 0, 0);
        scratch = new FirScratch<>(arrays);
        reads = new ReadPositions<>(arrays);
        quadratic = PolynomialTable.of(arrays, this, 2 * group, 1, 3);
        cubic = PolynomialTable.of(arrays, this, 2 * group, 1, 4);
        quartic = PolynomialTable.of(arrays, this, group, 1, 5);
    }

    @Override
    public double coefficient(int segment, int power) {
        return random.nextDouble();
    }

    /** Makes one real call and a few empty ones. */
    void train(VectorLoop loop) {
        call(loop, 1);
        for (int i = 0; i < EMPTY_CALLS; i++) {
            call(loop, 0);
        }
    }

    /** The scale is 1 for a real call and 0 for an empty one. */
    private void call(VectorLoop loop, int scale) {
        int count = scale * LENGTH;
        switch (loop) {
            case CLEAN -> kernels.clean(in, 0, out, 0, 3 * count + scale);
            case ZIP -> kernels.zip(in, 0, in, 1, out, 0, count);
            case UNZIP -> kernels.unzip(in, 0, out, 0, out, LENGTH, count);
            case FIR -> kernels.fir(in, 0, scale == 0 ? noTaps : taps, out, 0, 1, scratch);
            case POLYPHASE_TILE ->
                kernels.polyphaseTile(in, 0, scale == 0 ? noRows : matrix, BandedMatrix.PERIODS, out, 0, List.of());
            case POLYPHASE_DOTS -> kernels.polyphaseDots(in, in, ROWS, groups, scale * 2, out);
            case FIRST_PASS -> kernels.fft().firstPass(in, 0, ROOM / 2, out, 0, ROOM / 2, 4 * count, in);
            case SECOND_PASS -> kernels.fft().secondPass(out, 0, ROOM / 4, ROOM / 2, 4 * count, in);
            case RADIX_2 -> kernels.fft().pass(2, out, 0, ROOM / 2, scale * CELLS, in);
            case RADIX_3 -> kernels.fft().pass(3, out, 0, ROOM / 2, scale * CELLS, in);
            case RADIX_4 -> kernels.fft().pass(4, out, 0, ROOM / 2, scale * CELLS, in);
            case RADIX_5 -> kernels.fft().pass(5, out, 0, ROOM / 2, scale * CELLS, in);
            case RADIX_7 -> kernels.fft().pass(7, out, 0, ROOM / 2, scale * CELLS, in);
            case RADIX_8 -> kernels.fft().pass(8, out, 0, ROOM / 2, scale * CELLS, in);
            case GATHER -> kernels.fft().gather(in, 0, order, 0, scale * CELLS, out, 0, LENGTH);
            case MULTIPLY -> kernels.fft().multiply(out, 0, order, 0, scale * CELLS, in, 0, ROOM / 4, ROOM / 2);
            case ADD_AND_MULTIPLY ->
                kernels.fft().addAndMultiply(out, 0, LENGTH, 1, order, 0, scale * CELLS, in, 0, ROOM / 4, ROOM / 2);
            case MULTIPLY_LOW_HALF ->
                kernels.fft().multiplyLowHalf(out, 0, order, scale * CELLS, in, ROOM / 4, ROOM / 2);
            case QUADRATIC -> kernels.interpolate(in, quadratic, reads, scale * READS, out, 0);
            case QUADRATIC_PAIR -> kernels.interpolatePair(in, in, quadratic, reads, scale * READS, out, out, 0);
            case CUBIC -> kernels.interpolate(in, cubic, reads, scale * READS, out, 0);
            case ANY_ORDER -> kernels.interpolate(in, quartic, reads, scale * READS, out, 0);
        }
    }
}
