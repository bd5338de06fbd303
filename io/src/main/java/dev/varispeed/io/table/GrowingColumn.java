package dev.varispeed.io.table;

import java.util.ArrayDeque;
import java.util.Arrays;

/** Collects values in chunks, since an array that doubles would need three times their memory as it grows. */
public final class GrowingColumn {
    private static final int CHUNK = 1 << 13;

    /** Stands for a chunk in which every value is NaN, as most of a curve's positions are. */
    private static final double[] BLANK = {};

    private final ArrayDeque<double[]> chunks = new ArrayDeque<>();
    private int size;
    private boolean blank = true;

    public void add(double value) {
        if (size % CHUNK == 0) {
            chunks.add(BLANK);
        }
        if (!Double.isNaN(value)) {
            if (chunks.getLast().length == 0) {
                double[] chunk = new double[CHUNK];
                Arrays.fill(chunk, Double.NaN);
                chunks.removeLast();
                chunks.add(chunk);
            }
            chunks.getLast()[size % CHUNK] = value;
            blank = false;
        }
        size++;
    }

    public boolean isBlank() {
        return blank;
    }

    /** Moves the values into one array, and frees the chunks. Call it once. */
    public double[] drain() {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        for (int start = 0; start < size; start += CHUNK) {
            double[] chunk = chunks.remove();
            System.arraycopy(chunk, 0, values, start, Math.min(chunk.length, size - start));
        }
        return values;
    }
}
