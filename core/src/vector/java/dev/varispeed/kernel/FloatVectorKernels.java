package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.EVENS;
import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.ODDS;
import static dev.varispeed.kernel.FloatLanes.SPECIES;
import static dev.varispeed.kernel.FloatLanes.UPPER_1;
import static dev.varispeed.kernel.FloatLanes.UPPER_HALF;
import static dev.varispeed.kernel.FloatLanes.ZIP_HIGH;
import static dev.varispeed.kernel.FloatLanes.ZIP_LOW;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The float loops on the Vector API. Accumulators are spelled out, since an array of vectors would be boxed. */
final class FloatVectorKernels implements SampleKernels<float[]> {
    /** Longer sums than this go on in the wider precision, to keep rounding noise down. */
    private static final int DOT_RUN = 32 * LANES;

    private static final float ONE = 1;

    private final SampleArrays<float[]> arrays = new FloatArrays();
    private final FftKernels<float[]> fft = new FloatVectorFft();

    @Override
    public int lanes() {
        return LANES;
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
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector one = FloatVector.broadcast(SPECIES, ONE);
        FloatVector unusable = zero;
        for (int i = 0; i < count; i += LANES) {
            FloatVector values = FloatVector.fromArray(SPECIES, samples, at + i);
            FloatVector sizes = values.abs();
            VectorMask<Float> usable = sizes.compare(VectorOperators.LE, FloatArrays.LARGEST);
            unusable = unusable.add(one.blend(zero, usable));
            zero.blend(values, usable)
                    .blend(zero, sizes.compare(VectorOperators.LT, FloatArrays.SMALLEST))
                    .intoArray(samples, at + i);
        }
        return (int) unusable.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public void zip(float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
        for (int i = 0; i < pairs; i += LANES) {
            FloatVector evens = FloatVector.fromArray(SPECIES, even, evenAt + i);
            FloatVector odds = FloatVector.fromArray(SPECIES, odd, oddAt + i);
            evens.rearrange(ZIP_LOW).blend(odds.rearrange(ZIP_LOW), UPPER_1).intoArray(out, outAt + 2 * i);
            evens.rearrange(ZIP_HIGH).blend(odds.rearrange(ZIP_HIGH), UPPER_1).intoArray(out, outAt + 2 * i + LANES);
        }
    }

    @Override
    public void unzip(float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
        for (int i = 0; i < pairs; i += LANES) {
            FloatVector low = FloatVector.fromArray(SPECIES, in, inAt + 2 * i);
            FloatVector high = FloatVector.fromArray(SPECIES, in, inAt + 2 * i + LANES);
            low.rearrange(EVENS).blend(high.rearrange(EVENS), UPPER_HALF).intoArray(even, evenAt + i);
            low.rearrange(ODDS).blend(high.rearrange(ODDS), UPPER_HALF).intoArray(odd, oddAt + i);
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
            int peakRow,
            float[] out,
            int outAt,
            int outPeriod) {
        FloatVector rising0 = FloatVector.zero(SPECIES);
        FloatVector rising1 = FloatVector.zero(SPECIES);
        FloatVector rising2 = FloatVector.zero(SPECIES);
        FloatVector rising3 = FloatVector.zero(SPECIES);
        FloatVector rising4 = FloatVector.zero(SPECIES);
        FloatVector rising5 = FloatVector.zero(SPECIES);
        FloatVector rising6 = FloatVector.zero(SPECIES);
        FloatVector rising7 = FloatVector.zero(SPECIES);
        for (int row = 0; row < peakRow; row++) {
            FloatVector weights = FloatVector.fromArray(SPECIES, table, tableAt + row * LANES);
            rising0 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + row]), rising0);
            rising1 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + inPeriod + row]), rising1);
            rising2 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 2 * inPeriod + row]), rising2);
            rising3 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 3 * inPeriod + row]), rising3);
            rising4 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 4 * inPeriod + row]), rising4);
            rising5 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 5 * inPeriod + row]), rising5);
            rising6 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 6 * inPeriod + row]), rising6);
            rising7 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 7 * inPeriod + row]), rising7);
        }
        FloatVector falling0 = FloatVector.zero(SPECIES);
        FloatVector falling1 = FloatVector.zero(SPECIES);
        FloatVector falling2 = FloatVector.zero(SPECIES);
        FloatVector falling3 = FloatVector.zero(SPECIES);
        FloatVector falling4 = FloatVector.zero(SPECIES);
        FloatVector falling5 = FloatVector.zero(SPECIES);
        FloatVector falling6 = FloatVector.zero(SPECIES);
        FloatVector falling7 = FloatVector.zero(SPECIES);
        for (int row = rows - 1; row >= peakRow; row--) {
            FloatVector weights = FloatVector.fromArray(SPECIES, table, tableAt + row * LANES);
            falling0 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + row]), falling0);
            falling1 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + inPeriod + row]), falling1);
            falling2 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 2 * inPeriod + row]), falling2);
            falling3 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 3 * inPeriod + row]), falling3);
            falling4 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 4 * inPeriod + row]), falling4);
            falling5 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 5 * inPeriod + row]), falling5);
            falling6 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 6 * inPeriod + row]), falling6);
            falling7 = weights.fma(FloatVector.broadcast(SPECIES, in[inAt + 7 * inPeriod + row]), falling7);
        }
        rising0.add(falling0).intoArray(out, outAt);
        rising1.add(falling1).intoArray(out, outAt + outPeriod);
        rising2.add(falling2).intoArray(out, outAt + 2 * outPeriod);
        rising3.add(falling3).intoArray(out, outAt + 3 * outPeriod);
        rising4.add(falling4).intoArray(out, outAt + 4 * outPeriod);
        rising5.add(falling5).intoArray(out, outAt + 5 * outPeriod);
        rising6.add(falling6).intoArray(out, outAt + 6 * outPeriod);
        rising7.add(falling7).intoArray(out, outAt + 7 * outPeriod);
    }

    @Override
    public void bandGroups(float[] in, float[] table, int rows, int peakRow, float[] out, int[] groups) {
        int in0 = groups[0];
        int table0 = groups[1];
        int in1 = groups[3];
        int table1 = groups[4];
        int in2 = groups[6];
        int table2 = groups[7];
        int in3 = groups[9];
        int table3 = groups[10];
        FloatVector rising0 = FloatVector.zero(SPECIES);
        FloatVector rising1 = FloatVector.zero(SPECIES);
        FloatVector rising2 = FloatVector.zero(SPECIES);
        FloatVector rising3 = FloatVector.zero(SPECIES);
        for (int row = 0; row < peakRow; row++) {
            rising0 = FloatVector.fromArray(SPECIES, table, table0 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in0 + row]), rising0);
            rising1 = FloatVector.fromArray(SPECIES, table, table1 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in1 + row]), rising1);
            rising2 = FloatVector.fromArray(SPECIES, table, table2 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in2 + row]), rising2);
            rising3 = FloatVector.fromArray(SPECIES, table, table3 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in3 + row]), rising3);
        }
        FloatVector falling0 = FloatVector.zero(SPECIES);
        FloatVector falling1 = FloatVector.zero(SPECIES);
        FloatVector falling2 = FloatVector.zero(SPECIES);
        FloatVector falling3 = FloatVector.zero(SPECIES);
        for (int row = rows - 1; row >= peakRow; row--) {
            falling0 = FloatVector.fromArray(SPECIES, table, table0 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in0 + row]), falling0);
            falling1 = FloatVector.fromArray(SPECIES, table, table1 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in1 + row]), falling1);
            falling2 = FloatVector.fromArray(SPECIES, table, table2 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in2 + row]), falling2);
            falling3 = FloatVector.fromArray(SPECIES, table, table3 + row * LANES)
                    .fma(FloatVector.broadcast(SPECIES, in[in3 + row]), falling3);
        }
        rising0.add(falling0).intoArray(out, groups[2]);
        rising1.add(falling1).intoArray(out, groups[5]);
        rising2.add(falling2).intoArray(out, groups[8]);
        rising3.add(falling3).intoArray(out, groups[11]);
    }

    @Override
    public void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            long[] positions,
            int count,
            float[] scratch,
            float[] out,
            int outAt) {
        FloatVectorInterpolation.interpolate(in, table, positions, count, scratch, out, outAt);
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
