package dev.varispeed.bench.engine;

import dev.varispeed.bench.harness.Samples;
import dev.varispeed.kernel.BandedMatrix;
import dev.varispeed.kernel.FirScratch;
import dev.varispeed.kernel.FirTaps;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleKernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The main float kernels in cache. Each counts arithmetic instructions times lanes; a fused multiply-add is one. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class KernelBenchmark {
    private static final int SIZE = 1024;
    private static final int TAPS = 208;
    private static final int SHORT_TAPS = 80;

    private final SampleKernels<float[]> kernels = KernelChoice.fastest().floats();
    private final int lanes = kernels.arrays().groupSize() / 2;
    private final float[] in = noise(4 * SIZE);
    private final float[] table = noise(8 * SIZE);
    private final float[] out = new float[5 * SIZE];

    private final PolynomialTable<float[]> polynomials = new PolynomialTable<>(table, 64, 16, 3);
    private final ReadPositions<float[]> reads = new ReadPositions<>(kernels.arrays());
    private final FirTaps<float[]> taps = new FirTaps<>(
            kernels.arrays(),
            new double[][] {new SplittableRandom(1).doubles(TAPS).toArray()},
            0);
    private final FirScratch<float[]> scratch = new FirScratch<>(kernels.arrays());
    private final int[] groups = {0, 0, 0};
    private final BandedMatrix<float[]> matrix =
            new BandedMatrix<>(table, 147, 2 * lanes, new int[1], SHORT_TAPS, SHORT_TAPS);
    private final List<float[]> rows = matrix.newScratch(kernels.arrays(), BandedMatrix.PERIODS);
    private LongSupplier peak;

    private float[] noise(int length) {
        return kernels.arrays()
                .of(new SplittableRandom(length).doubles(length, -1, 1).toArray());
    }

    @Setup
    public void open() throws ReflectiveOperationException {
        // Compiled apart, with the incubator module.
        peak = Class.forName("dev.varispeed.bench.engine.PeakRate")
                .asSubclass(LongSupplier.class)
                .getConstructor()
                .newInstance();
        Arrays.setAll(reads.positions, i -> i * 6 / Math.PI);
        reads.locate(
                1, 1, 0, polynomials.segments(), polynomials.taps() * polynomials.terms(), 0, ReadPositions.CAPACITY);
        reads.finish(ReadPositions.CAPACITY);
    }

    @Benchmark
    public void peak(Samples counter) {
        counter.samples += peak.getAsLong();
    }

    @Benchmark
    public void fir(Samples counter) {
        kernels.fir(in, 0, taps, out, 0, FirTaps.MAX_RUN, scratch);
        counter.samples += (long) TAPS * FirTaps.MAX_RUN;
    }

    @Benchmark
    public void polyphaseDots(Samples counter) {
        kernels.polyphaseDots(in, table, TAPS / lanes, groups, 1, out);
        counter.samples += (long) TAPS * SampleKernels.DOT_OUTPUTS;
    }

    @Benchmark
    public void polyphaseTile(Samples counter) {
        kernels.polyphaseTile(in, 0, matrix, BandedMatrix.PERIODS, out, 0, rows);
        counter.samples +=
                (long) SHORT_TAPS * BandedMatrix.PERIODS * kernels.arrays().groupSize();
    }

    @Benchmark
    public void fftFirstPass(Samples counter) {
        kernels.fft().firstPass(in, 0, SIZE, out, 0, SIZE + 64, SIZE, table);
        counter.samples += SIZE / 4 * 31L;
    }

    @Benchmark
    public void fftRadix7(Samples counter) {
        pass(counter, 7, 96);
    }

    @Benchmark
    public void fftRadix8(Samples counter) {
        pass(counter, 8, 91);
    }

    private void pass(Samples counter, int radix, int operations) {
        int butterflies = SIZE / 8 / lanes;
        kernels.fft().pass(radix, out, 0, 2 * SIZE + 64, butterflies, table);
        counter.samples += (long) butterflies * lanes * operations;
    }

    @Benchmark
    public void interpolate(Samples counter) {
        kernels.interpolate(in, polynomials, reads, ReadPositions.CAPACITY, out, 0);
        counter.samples += ReadPositions.CAPACITY * (16L * 3 + lanes - 1);
    }
}
