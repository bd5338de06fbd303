package dev.varispeed.bench.engine;

import dev.varispeed.bench.harness.Samples;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.Reads;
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
    private final float[] table = noise(4 * SIZE);
    private final float[] out = new float[5 * SIZE];

    private final PolynomialTable<float[]> polynomials = new PolynomialTable<>(table, 64, 16, 3);
    private final Reads<float[]> reads = new Reads<>(kernels);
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
        double[] positions = new double[Reads.CAPACITY];
        Arrays.setAll(positions, i -> i * 6 / Math.PI);
        kernels.arrays().locate(positions, 1L << Reads.FRACTION_BITS, 0, polynomials, reads, 0, Reads.CAPACITY);
        System.arraycopy(in, 0, out, 0, in.length);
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
        counter.samples += (long) rows * SampleKernels.TILE_PERIODS * lanes;
    }

    @Benchmark
    public void fftColumns(Samples counter) {
        kernels.fft().columns(8, in, 0, SIZE + 32, out, 0, SIZE + 32, SIZE / lanes, 1, table);
        counter.samples += SIZE / 8 * 91;
    }

    @Benchmark
    public void fftRows(Samples counter) {
        kernels.fft().rowsInverse(out, 0, SIZE + 32, 2 * SIZE + 64, 3 * SIZE + 96, SIZE / lanes, table, in);
        counter.samples += SIZE * (6L * Integer.numberOfTrailingZeros(lanes) + 6);
    }

    @Benchmark
    public void interpolate(Samples counter) {
        kernels.interpolate(in, polynomials, reads, Reads.CAPACITY, out, 0);
        counter.samples += Reads.CAPACITY * (16L * 3 + lanes - 1);
    }
}
