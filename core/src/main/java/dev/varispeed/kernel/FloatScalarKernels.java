package dev.varispeed.kernel;

/** The scalar twin of the float loops: a vector of one lane. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatScalarKernels implements SampleKernels<float[]> {
    private final SampleArrays<float[]> arrays = new FloatArrays();
    private final FftKernels<float[]> fft = new FloatScalarFft();

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int bandWidth() {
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
    public void zip(float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
        for (int i = 0; i < pairs; i++) {
            out[outAt + 2 * i] = even[evenAt + i];
            out[outAt + 2 * i + 1] = odd[oddAt + i];
        }
    }

    @Override
    public void unzip(float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
        for (int i = 0; i < pairs; i++) {
            even[evenAt + i] = in[inAt + 2 * i];
            odd[oddAt + i] = in[inAt + 2 * i + 1];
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
        for (int period = 0; period < TILE_PERIODS; period++) {
            out[outAt + period * outPeriod] = band(in, inAt + period * inPeriod, table, tableAt, rows, tailRow);
        }
    }

    @Override
    public void bandGroups(float[] in, float[] table, int rows, int tailRow, float[] out, int[] groups) {
        for (int at = 0; at < 3 * TILE_GROUPS; at += 3) {
            out[groups[at + 2]] = band(in, groups[at], table, groups[at + 1], rows, tailRow);
        }
    }

    private static float band(float[] in, int inAt, float[] table, int tableAt, int rows, int tailRow) {
        return sweep(in, inAt, table, tableAt, tailRow)
                + sweep(in, inAt + tailRow, table, tableAt + tailRow, rows - tailRow);
    }

    private static float sweep(float[] in, int inAt, float[] table, int tableAt, int rows) {
        float even = 0;
        float odd = 0;
        for (int row = 0; row < rows; row += 2) {
            even += in[inAt + row] * table[tableAt + row];
            odd += in[inAt + row + 1] * table[tableAt + row + 1];
        }
        return even + odd;
    }

    @Override
    public void interpolate(
            float[] in,
            PolynomialTable<float[]> table,
            ReadPositions<float[]> reads,
            int count,
            float[] out,
            int outAt) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] = read(
                    in,
                    (int) Double.doubleToRawLongBits(reads.firsts[i]),
                    table,
                    (int) Double.doubleToRawLongBits(reads.rows[i]),
                    reads.offsets[i]);
        }
    }

    private static float read(float[] in, int first, PolynomialTable<float[]> table, int row, float x) {
        float[] coefficients = table.coefficients();
        int taps = table.taps();
        int terms = table.terms();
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
