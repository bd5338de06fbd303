package dev.varispeed.kernel;

import java.util.List;

/** The scalar twin of the float loops. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarKernels implements SampleKernels<float[]> {
    private final SampleArrays<float[]> arrays = new FloatArrays();
    private final FftKernels<float[]> fft = new FloatScalarFft();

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
        System.arraycopy(from, fromAt, samples, at, count);
        for (int i = at; i < at + count; i++) {
            samples[i] = samples[i] + FloatArrays.TINY - FloatArrays.TINY;
        }
        return Float.isFinite(power(samples, at, count)) ? 0 : FloatArrays.zeroUnusable(samples, at, count);
    }

    /** May take in a few samples of the padding, which costs at worst a needless search. */
    private static float power(float[] samples, int at, int count) {
        float sum = 0;
        for (int i = at; i < at + count; i += 4) {
            sum += (samples[i] * samples[i] + samples[i + 1] * samples[i + 1])
                    + (samples[i + 2] * samples[i + 2] + samples[i + 3] * samples[i + 3]);
        }
        return sum;
    }

    @Override
    @NotInlined
    public void zip(float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
        for (int i = 0; i < pairs; i++) {
            out[outAt + 2 * i] = even[evenAt + i];
            out[outAt + 2 * i + 1] = odd[oddAt + i];
        }
    }

    @Override
    @NotInlined
    public void unzip(float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
        for (int i = 0; i < pairs; i++) {
            even[evenAt + i] = in[inAt + 2 * i];
            odd[oddAt + i] = in[inAt + 2 * i + 1];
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
        FloatScalarFilters.fir(in, inAt, taps, out, outAt, count, scratch);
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
        FloatScalarTile.tile(in, inAt, matrix, periods, out, outAt, scratch);
    }

    @Override
    public void polyphaseDots(float[] in, float[] table, int rows, int[] groups, int count, float[] out) {
        FloatScalarFilters.dots(in, table, rows, groups, count, out);
    }

    @Override
    public void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] out,
            int outAt) {
        FloatScalarInterpolation.interpolate(in, table, reads, count, out, outAt);
    }
}
