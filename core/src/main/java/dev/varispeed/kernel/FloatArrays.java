package dev.varispeed.kernel;

import dev.varispeed.filter.PolynomialKernel;
import java.util.Arrays;

/** Plain operations on float arrays. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatArrays implements SampleArrays<float[]> {
    /** Far enough below overflow for any sum, and large enough that its square does overflow. */
    static final float LARGEST = 2 * (float) Math.sqrt(Float.MAX_VALUE);

    /** Smaller samples could make subnormal products, which some processors take a hundred times as long over. */
    static final float SMALLEST = (float) Math.sqrt(Float.MIN_NORMAL);

    @Override
    public int bytesPerSample() {
        return Float.BYTES;
    }

    @Override
    public float[] allocate(int length) {
        return new float[length];
    }

    @Override
    public float[] of(double[] values) {
        float[] rounded = new float[values.length];
        fromWide(values, rounded, 0, values.length);
        return rounded;
    }

    @Override
    public void fromWide(double[] values, float[] samples, int at, int count) {
        for (int i = 0; i < count; i++) {
            samples[at + i] = (float) values[i];
        }
    }

    @Override
    public void toWide(float[] samples, int at, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = samples[at + i];
        }
    }

    @Override
    public void set(float[] samples, int at, double value) {
        samples[at] = (float) value;
    }

    @Override
    public void clear(float[] samples, int at, int count) {
        Arrays.fill(samples, at, at + count, 0);
    }

    @Override
    public void copy(float[] in, int inAt, int inStride, float[] out, int outAt, int outStride, int count) {
        for (int i = 0; i < count; i++) {
            out[outAt + i * outStride] = in[inAt + i * inStride];
        }
    }

    @Override
    public void locate(
            double[] positions,
            double scale,
            long base,
            PolynomialTable<float[]> table,
            Reads<float[]> reads,
            int at,
            int count) {
        int[] firsts = reads.firsts;
        int[] rows = reads.rows;
        float[] offsets = reads.offsets;
        long segments = table.segments();
        int rowLength = table.taps() * table.terms();
        for (int i = 0; i < count; i++) {
            long position = base + (long) (positions[i] * scale + 0.5);
            long place = (position & ((1L << Reads.FRACTION_BITS) - 1)) * segments;
            firsts[at + i] = (int) (position >>> Reads.FRACTION_BITS);
            rows[at + i] = (int) (place >>> Reads.FRACTION_BITS) * rowLength;
            offsets[at + i] = (float) ((place << (Long.SIZE - Reads.FRACTION_BITS)) + Long.MIN_VALUE) * 0x1p-64f;
        }
    }

    @Override
    public void sample(PolynomialKernel kernel, double time, double gain, float[] weights, int count) {
        double steps = 0;
        for (int i = 0; i < count; i++) {
            weights[i] = (float) (gain * kernel.at(time - steps++ * gain));
        }
        clear(weights, count, SampleKernels.PADDING);
    }
}
