package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.EVENS;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.ODDS;
import static dev.varispeed.kernel.FloatLanes.SPECIES;
import static dev.varispeed.kernel.FloatLanes.WORDS_UPPER_1;
import static dev.varispeed.kernel.FloatLanes.WORDS_UPPER_HALF;
import static dev.varispeed.kernel.FloatLanes.ZIP_HIGH;
import static dev.varispeed.kernel.FloatLanes.ZIP_LOW;

import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The float loops on the Vector API. */
final class FloatVectorKernels implements SampleKernels<float[]> {
    private final SampleArrays<float[]> arrays = new FloatArrays();
    private final FftKernels<float[]> fft = new FloatVectorFft();

    @Override
    public SampleArrays<float[]> arrays() {
        return arrays;
    }

    @Override
    public FftKernels<float[]> fft() {
        return fft;
    }

    @Override
    @NotInlined
    public int clean(float[] from, int fromAt, float[] samples, int at, int count) {
        FloatVector tiny = FloatVector.broadcast(SPECIES, FloatArrays.TINY);
        FloatVector power = FloatVector.zero(SPECIES);
        int whole = count & (-2 * LANES);
        for (int i = 0; i < whole; i += 2 * LANES) {
            FloatVector first = FloatVector.fromArray(SPECIES, from, fromAt + i).add(tiny);
            FloatVector second =
                    FloatVector.fromArray(SPECIES, from, fromAt + i + LANES).add(tiny);
            power = first.fma(first, second.mul(second)).add(power);
            first.sub(tiny).intoArray(samples, at + i);
            second.sub(tiny).intoArray(samples, at + i + LANES);
        }
        System.arraycopy(from, fromAt + whole, samples, at + whole, count - whole);
        for (int i = whole; i < count; i += LANES) {
            FloatVector raised = FloatVector.fromArray(SPECIES, samples, at + i).add(tiny);
            power = raised.mul(raised).add(power);
            raised.sub(tiny).intoArray(samples, at + i);
        }
        return Float.isFinite(power.reduceLanes(VectorOperators.ADD))
                ? 0
                : FloatArrays.zeroUnusable(samples, at, count);
    }

    @Override
    @NotInlined
    public void zip(float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
        for (int i = 0; i < pairs; i += LANES) {
            IntVector evens = FloatVector.fromArray(SPECIES, even, evenAt + i).reinterpretAsInts();
            IntVector odds = FloatVector.fromArray(SPECIES, odd, oddAt + i).reinterpretAsInts();
            evens.rearrange(ZIP_LOW)
                    .blend(odds.rearrange(ZIP_LOW), WORDS_UPPER_1)
                    .reinterpretAsFloats()
                    .intoArray(out, outAt + 2 * i);
            evens.rearrange(ZIP_HIGH)
                    .blend(odds.rearrange(ZIP_HIGH), WORDS_UPPER_1)
                    .reinterpretAsFloats()
                    .intoArray(out, outAt + 2 * i + LANES);
        }
    }

    @Override
    @NotInlined
    public void unzip(float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
        for (int i = 0; i < pairs; i += LANES) {
            IntVector low = FloatVector.fromArray(SPECIES, in, inAt + 2 * i).reinterpretAsInts();
            IntVector high =
                    FloatVector.fromArray(SPECIES, in, inAt + 2 * i + LANES).reinterpretAsInts();
            low.rearrange(EVENS)
                    .blend(high.rearrange(EVENS), WORDS_UPPER_HALF)
                    .reinterpretAsFloats()
                    .intoArray(even, evenAt + i);
            low.rearrange(ODDS)
                    .blend(high.rearrange(ODDS), WORDS_UPPER_HALF)
                    .reinterpretAsFloats()
                    .intoArray(odd, oddAt + i);
        }
    }

    @Override
    public void fir(
            float[] in,
            int inAt,
            FirTaps<float[]> taps,
            float[] out,
            int outAt,
            int count,
            FirScratch<float[]> scratch) {
        FloatVectorFir.filter(in, inAt, taps, out, outAt, count);
    }

    @Override
    public void polyphaseTile(
            float[] in,
            int inAt,
            BandedMatrix<float[]> matrix,
            int periods,
            float[] out,
            int outAt,
            List<float[]> scratch) {
        FloatVectorTile.tile(in, inAt, matrix, periods, out, outAt);
    }

    @Override
    public void polyphaseDots(float[] in, float[] table, int rows, int[] groups, int count, float[] out) {
        FloatVectorDots.dots(in, table, rows, groups, count, out);
    }

    @Override
    public void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] out,
            int outAt) {
        FloatVectorInterpolation.interpolate(in, table, reads, count, out, outAt);
    }

    @Override
    public void interpolatePair(
            float[] left,
            float[] right,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] leftOut,
            float[] rightOut,
            int outAt) {
        FloatVectorInterpolation.interpolatePair(left, right, table, reads, count, leftOut, rightOut, outAt);
    }
}
