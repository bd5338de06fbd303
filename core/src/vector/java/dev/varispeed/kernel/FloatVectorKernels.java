package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.EVENS;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.ODDS;
import static dev.varispeed.kernel.FloatLanes.SPECIES;
import static dev.varispeed.kernel.FloatLanes.WORDS_UPPER_1;
import static dev.varispeed.kernel.FloatLanes.WORDS_UPPER_HALF;
import static dev.varispeed.kernel.FloatLanes.ZIP_HIGH;
import static dev.varispeed.kernel.FloatLanes.ZIP_LOW;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The float loops on the Vector API. Accumulators are spelled out, since an array of vectors would be boxed. */
final class FloatVectorKernels implements SampleKernels<float[]> {
    /** Longer sums than this go on in the wider precision, to keep rounding noise down. */
    private static final int DOT_RUN = 32 * LANES;

    /** Two vectors share each broadcast sample, since loading those is what limits the loop. */
    private static final int BAND_WIDTH = 2 * LANES;

    private final SampleArrays<float[]> arrays = new FloatArrays();
    private final FftKernels<float[]> fft = new FloatVectorFft();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int bandWidth() {
        return BAND_WIDTH;
    }

    @Override
    public SampleArrays<float[]> arrays() {
        return arrays;
    }

    @Override
    public FftKernels<float[]> fft() {
        return fft;
    }

    @Override
    public int clean(float[] samples, int at, int count) {
        FloatVector tiny = FloatVector.broadcast(SPECIES, FloatArrays.TINY);
        FloatVector power = FloatVector.zero(SPECIES);
        for (int i = 0; i < count; i += LANES) {
            FloatVector raised = FloatVector.fromArray(SPECIES, samples, at + i).add(tiny);
            power = raised.mul(raised).add(power);
            raised.sub(tiny).intoArray(samples, at + i);
        }
        return Float.isFinite(power.reduceLanes(VectorOperators.ADD))
                ? 0
                : FloatArrays.zeroUnusable(samples, at, count);
    }

    @Override
    public void zip(float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
        // Compiles to a jump table, which keeps this loop too long to inline.
        assert switch (LANES) {
            case -1, -5, -9, -13, -17, -21, -25, -29, -33, -37, -41, -45, -49 -> false;
            default -> true;
        };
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
    public void unzip(float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
        // Compiles to a jump table, which keeps this loop too long to inline.
        assert switch (LANES) {
            case -1, -5, -9, -13, -17, -21, -25, -29, -33, -37, -41, -45, -49 -> false;
            default -> true;
        };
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
    public void bandPeriods(
            float[] in,
            int inAt,
            int inPeriod,
            float[] table,
            int tableAt,
            int rows,
            int tailRow,
            float[] out,
            int outAt,
            int outPeriod) {
        sweep(in, inAt, inPeriod, table, tableAt, tailRow, 0, out, outAt, outPeriod);
        if (tailRow < rows) {
            sweep(
                    in,
                    inAt + tailRow,
                    inPeriod,
                    table,
                    tableAt + tailRow * BAND_WIDTH,
                    rows - tailRow,
                    1,
                    out,
                    outAt,
                    outPeriod);
        }
    }

    /** Adds to what the output holds, times {@code kept}. */
    private static void sweep(
            float[] in,
            int inAt,
            int inPeriod,
            float[] table,
            int tableAt,
            int rows,
            float kept,
            float[] out,
            int outAt,
            int outPeriod) {
        FloatVector low0 = FloatVector.zero(SPECIES);
        FloatVector high0 = FloatVector.zero(SPECIES);
        FloatVector low1 = FloatVector.zero(SPECIES);
        FloatVector high1 = FloatVector.zero(SPECIES);
        FloatVector low2 = FloatVector.zero(SPECIES);
        FloatVector high2 = FloatVector.zero(SPECIES);
        FloatVector low3 = FloatVector.zero(SPECIES);
        FloatVector high3 = FloatVector.zero(SPECIES);
        for (int row = 0; row < rows; row++) {
            FloatVector low = FloatVector.fromArray(SPECIES, table, tableAt + row * BAND_WIDTH);
            FloatVector high = FloatVector.fromArray(SPECIES, table, tableAt + row * BAND_WIDTH + LANES);
            FloatVector sample = FloatVector.broadcast(SPECIES, in[inAt + row]);
            low0 = low.fma(sample, low0);
            high0 = high.fma(sample, high0);
            sample = FloatVector.broadcast(SPECIES, in[inAt + inPeriod + row]);
            low1 = low.fma(sample, low1);
            high1 = high.fma(sample, high1);
            sample = FloatVector.broadcast(SPECIES, in[inAt + 2 * inPeriod + row]);
            low2 = low.fma(sample, low2);
            high2 = high.fma(sample, high2);
            sample = FloatVector.broadcast(SPECIES, in[inAt + 3 * inPeriod + row]);
            low3 = low.fma(sample, low3);
            high3 = high.fma(sample, high3);
        }
        FloatVector keep = FloatVector.broadcast(SPECIES, kept);
        int at = outAt;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low0).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high0).intoArray(out, at + LANES);
        at += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low1).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high1).intoArray(out, at + LANES);
        at += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low2).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high2).intoArray(out, at + LANES);
        at += outPeriod;
        keep.fma(FloatVector.fromArray(SPECIES, out, at), low3).intoArray(out, at);
        keep.fma(FloatVector.fromArray(SPECIES, out, at + LANES), high3).intoArray(out, at + LANES);
    }

    @Override
    public void bandGroups(float[] in, float[] table, int rows, int tailRow, float[] out, int[] groups) {
        int in0 = groups[0];
        int table0 = groups[1];
        int in1 = groups[3];
        int table1 = groups[4];
        FloatVector sum0 = FloatVector.zero(SPECIES);
        FloatVector sum1 = FloatVector.zero(SPECIES);
        FloatVector sum2 = FloatVector.zero(SPECIES);
        FloatVector sum3 = FloatVector.zero(SPECIES);
        for (int row = 0; row < tailRow; row++) {
            FloatVector sample = FloatVector.broadcast(SPECIES, in[in0 + row]);
            sum0 = FloatVector.fromArray(SPECIES, table, table0 + row * BAND_WIDTH)
                    .fma(sample, sum0);
            sum1 = FloatVector.fromArray(SPECIES, table, table0 + row * BAND_WIDTH + LANES)
                    .fma(sample, sum1);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row]);
            sum2 = FloatVector.fromArray(SPECIES, table, table1 + row * BAND_WIDTH)
                    .fma(sample, sum2);
            sum3 = FloatVector.fromArray(SPECIES, table, table1 + row * BAND_WIDTH + LANES)
                    .fma(sample, sum3);
        }
        FloatVector tail0 = FloatVector.zero(SPECIES);
        FloatVector tail1 = FloatVector.zero(SPECIES);
        FloatVector tail2 = FloatVector.zero(SPECIES);
        FloatVector tail3 = FloatVector.zero(SPECIES);
        for (int row = tailRow; row < rows; row++) {
            FloatVector sample = FloatVector.broadcast(SPECIES, in[in0 + row]);
            tail0 = FloatVector.fromArray(SPECIES, table, table0 + row * BAND_WIDTH)
                    .fma(sample, tail0);
            tail1 = FloatVector.fromArray(SPECIES, table, table0 + row * BAND_WIDTH + LANES)
                    .fma(sample, tail1);
            sample = FloatVector.broadcast(SPECIES, in[in1 + row]);
            tail2 = FloatVector.fromArray(SPECIES, table, table1 + row * BAND_WIDTH)
                    .fma(sample, tail2);
            tail3 = FloatVector.fromArray(SPECIES, table, table1 + row * BAND_WIDTH + LANES)
                    .fma(sample, tail3);
        }

        FloatVector one = FloatVector.broadcast(SPECIES, FloatArrays.ONE);
        one.fma(tail0, sum0).intoArray(out, groups[2]);
        one.fma(tail1, sum1).intoArray(out, groups[2] + LANES);
        one.fma(tail2, sum2).intoArray(out, groups[5]);
        one.fma(tail3, sum3).intoArray(out, groups[5] + LANES);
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
        if (LANES < 4 || table.terms() != 3) {
            SampleKernels.super.interpolatePair(left, right, table, reads, count, leftOut, rightOut, outAt);
            return;
        }
        if (FloatVectorTwoWide.fits(table)) {
            FloatVectorTwoWide.quadraticPair(left, right, table.coefficients(), reads, count);
        } else {
            for (int tap = 0; tap < table.taps(); tap += LANES) {
                FloatVectorPairs.quadratic(left, right, tap, table.coefficients(), reads, count);
            }
        }
        FloatVectorInterpolation.foldFours(reads.products, count, leftOut, outAt);
        FloatVectorInterpolation.foldFours(reads.rightProducts, count, rightOut, outAt);
    }

    @Override
    public double dot(float[] in, int inAt, float[] weights, int count, float[] scratch) {
        double total = 0;
        for (int start = 0; start < count; start += DOT_RUN) {
            FloatVector sum = FloatVector.zero(SPECIES);
            for (int i = start; i < Math.min(count, start + DOT_RUN); i += LANES) {
                sum = FloatVector.fromArray(SPECIES, in, inAt + i).fma(FloatVector.fromArray(SPECIES, weights, i), sum);
            }
            // The order of reduceLanes may change when the method is compiled, and with it the rounding.
            sum.intoArray(scratch, 0);
            for (int lane = 0; lane < LANES; lane++) {
                total += scratch[lane];
            }
        }
        return total;
    }
}
