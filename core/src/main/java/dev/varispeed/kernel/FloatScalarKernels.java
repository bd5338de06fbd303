package dev.varispeed.kernel;

/** The scalar twin of the float loops: a vector of one lane. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarKernels implements SampleKernels<float[]> {
    private static final float FRACTION_UNIT = (float) Math.scalb(1.0, -FRACTION_BITS);

    private final SampleArrays<float[]> arrays = new FloatArrays();
    private final FftKernels<float[]> fft = new FloatScalarFft();

    @Override
    public int lanes() {
        return 1;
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
        int unusable = 0;
        for (int i = at; i < at + count; i++) {
            float size = Math.abs(samples[i]);
            if (!(size >= FloatArrays.SMALLEST && size <= FloatArrays.LARGEST)) {
                samples[i] = 0;
                unusable += size < FloatArrays.SMALLEST ? 0 : 1;
            }
        }
        return unusable;
    }

    @Override
    public void zip(float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
        arrays.copy(even, evenAt, 1, out, outAt, 2, pairs);
        arrays.copy(odd, oddAt, 1, out, outAt + 1, 2, pairs);
    }

    @Override
    public void unzip(float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
        arrays.copy(in, inAt, 2, even, evenAt, 1, pairs);
        arrays.copy(in, inAt + 1, 2, odd, oddAt, 1, pairs);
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
        for (int period = 0; period < TILE_PERIODS; period++) {
            out[outAt + period * outPeriod] = band(in, inAt + period * inPeriod, table, tableAt, rows, peakRow);
        }
    }

    @Override
    public void bandGroups(float[] in, float[] table, int rows, int peakRow, float[] out, int[] groups) {
        for (int at = 0; at < 3 * TILE_GROUPS; at += 3) {
            out[groups[at + 2]] = band(in, groups[at], table, groups[at + 1], rows, peakRow);
        }
    }

    private static float band(float[] in, int inAt, float[] table, int tableAt, int rows, int peakRow) {
        float rising = 0;
        for (int row = 0; row < peakRow; row++) {
            rising += in[inAt + row] * table[tableAt + row];
        }
        float falling = 0;
        for (int row = rows - 1; row >= peakRow; row--) {
            falling += in[inAt + row] * table[tableAt + row];
        }
        return rising + falling;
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
        for (int i = 0; i < count; i++) {
            out[outAt + i] = read(in, table, positions[i]);
        }
    }

    private static float read(float[] in, PolynomialTable<float[]> table, long position) {
        float[] coefficients = table.coefficients();
        int taps = table.taps();
        int terms = table.terms();
        int first = PolynomialTable.tapOf(position);
        long place = PolynomialTable.placeOf(position, table.segments());
        int row = PolynomialTable.tapOf(place) * taps * terms;
        float x = (float) PolynomialTable.offsetOf(place) * FRACTION_UNIT;
        float sum = 0;
        for (int tap = 0; tap < taps; tap++) {
            int at = row + tap * terms;
            float weight = coefficients[at];
            if (terms == 3) {
                weight = (weight * x + coefficients[at + 1]) * x + coefficients[at + 2];
            } else {
                for (int term = 1; term < terms; term++) {
                    weight = weight * x + coefficients[at + term];
                }
            }
            sum += weight * in[first + tap];
        }
        return sum;
    }

    @Override
    public double dot(float[] in, int inAt, float[] weights, int count, float[] scratch) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += (double) in[inAt + i] * weights[i];
        }
        return sum;
    }
}
