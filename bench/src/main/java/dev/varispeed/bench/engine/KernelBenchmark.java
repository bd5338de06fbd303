package dev.varispeed.bench.engine;

import dev.varispeed.bench.harness.Samples;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleKernels;
import java.util.Arrays;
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

    private final SampleKernels<float[]> kernels = KernelChoice.fastest().floats();
    private final int lanes = kernels.lanes();
    private final float[] in = noise(4 * SIZE);
    private final float[] table = noise(8 * SIZE);
    private final float[] out = new float[5 * SIZE];

    private final PolynomialTable<float[]> polynomials = new PolynomialTable<>(table, 64, 16, 3);
    private final ReadPositions<float[]> reads = new ReadPositions<>(kernels);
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
        reads.locate(1, 1, 0, polynomials, 0, ReadPositions.CAPACITY);
        reads.finish(ReadPositions.CAPACITY);
    }

    @Benchmark
    public void peak(Samples counter) {
        counter.samples += peak.getAsLong();
    }

    @Benchmark
    public void longBand(Samples counter) {
        band(counter, 208, 120);
    }

    @Benchmark
    public void shortBand(Samples counter) {
        band(counter, 44, 44);
    }

    private void band(Samples counter, int rows, int tailRow) {
        kernels.bandPeriods(in, 0, 147, table, 0, rows, tailRow, out, 0, 160);
        counter.samples += (long) rows * SampleKernels.TILE_PERIODS * kernels.bandWidth();
    }

    @Benchmark
    public void fftFirstPass(Samples counter) {
        pass(counter, 4, 1, 31);
    }

    @Benchmark
    public void fftRadix7(Samples counter) {
        pass(counter, 7, 16, 96);
    }

    @Benchmark
    public void fftRadix8(Samples counter) {
        pass(counter, 8, 16, 91);
    }

    private void pass(Samples counter, int radix, int span, int operations) {
        int butterflies = SIZE / 8;
        kernels.fft().pass(radix, in, 0, SIZE + 64, out, 0, SIZE + 64, radix * butterflies, span, table);
        counter.samples += (long) butterflies * operations;
    }

    @Benchmark
    public void interpolate(Samples counter) {
        kernels.interpolate(in, polynomials, reads, ReadPositions.CAPACITY, out, 0);
        counter.samples += ReadPositions.CAPACITY * (16L * 3 + lanes - 1);
    }
}
