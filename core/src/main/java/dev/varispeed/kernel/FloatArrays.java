package dev.varispeed.kernel;

import java.util.Arrays;

/** Plain operations on float arrays. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatArrays implements SampleArrays<float[]> {
    /** The samples in 256 bits, which is a row of every table on every machine. */
    static final int ROW = 32 / Float.BYTES;

    static final int GROUP = 2 * ROW;

    static final float ONE = 1;

    /** Far enough below overflow for any sum, and large enough that its square does overflow. */
    private static final float LARGEST = 2 * (float) Math.sqrt(Float.MAX_VALUE);

    /** Smaller samples could make subnormal products, which some processors take a hundred times as long over. */
    private static final float SMALLEST = (float) Math.sqrt(Float.MIN_NORMAL);

    /** Adding and removing this rounds away what is smaller than the smallest. */
    static final float TINY = SMALLEST / Math.ulp(ONE);

    /** The slow search, for a run whose sum of squares is not finite. */
    static int zeroUnusable(float[] samples, int at, int count) {
        int unusable = 0;
        for (int i = at; i < at + count; i++) {
            if (!(Math.abs(samples[i]) <= LARGEST)) {
                samples[i] = 0;
                unusable++;
            }
        }
        return unusable;
    }

    @Override
    public int bytesPerSample() {
        return Float.BYTES;
    }

    @Override
    public int groupSize() {
        return GROUP;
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
    @NotInlined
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
    public void split(float[] frames, int channel, int channels, float[] first, float[] second, int at, int count) {
        for (int i = at, from = channel; i < at + count; i++, from += channels) {
            first[i] = frames[from];
            second[i] = frames[from + 1];
        }
    }

    @Override
    public void merge(float[] first, float[] second, int at, int count, float[] frames, int channel, int channels) {
        for (int i = at, to = channel; i < at + count; i++, to += channels) {
            frames[to] = first[i];
            frames[to + 1] = second[i];
        }
    }

    @Override
    public double dot(float[] samples, int at, double[] weights, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += samples[at + i] * weights[i];
        }
        return sum;
    }

    /** Takes two powers in a pass over the places, which C2 compiles far better than a short inner loop. */
    @Override
    @NotInlined
    public void horner(
            float[] coefficients,
            int[] places,
            int stride,
            int terms,
            float[] offsets,
            int from,
            int to,
            float[] sums) {
        int done = 2 - terms % 2;
        for (int i = from; i < to; i++) {
            float highest = coefficients[places[i]];
            sums[i] = done == 1 ? highest : Fma.fma(highest, offsets[i], coefficients[places[i] + stride]);
        }
        for (; done < terms; done += 2) {
            for (int i = from; i < to; i++) {
                int at = places[i] + done * stride;
                sums[i] =
                        Fma.fma(Fma.fma(sums[i], offsets[i], coefficients[at]), offsets[i], coefficients[at + stride]);
            }
        }
    }

    @Override
    @NotInlined
    public void addMoments(float[] moments, int at, int[] places, float[] products, float[] offsets, int count) {
        for (int i = 0; i < count; i++) {
            float product = products[i];
            products[i] = product * offsets[i];
            moments[at + places[i]] += product;
        }
    }

    @Override
    @NotInlined
    public void crossfade(float[] samples, int at, float[] others, int othersAt, double[] shares, int count) {
        for (int i = 0; i < count; i++) {
            samples[at + i] += (float) (shares[i] * (others[othersAt + i] - samples[at + i]));
        }
    }
}
