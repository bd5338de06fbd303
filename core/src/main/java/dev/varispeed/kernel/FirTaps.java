package dev.varispeed.kernel;

import java.util.Arrays;

/**
 * A FIR's taps in the order in which they are added: single taps first, then quads. A quad is four taps that lie {@link
 * SampleArrays#groupSize} samples apart. At that spacing the vector loop can use each load up to four times, and C2 can
 * vectorise the scalar loop by itself. The largest taps come last, since small terms added to a large sum collect
 * rounding noise.
 */
public final class FirTaps<A> {
    /** The most outputs of one call: enough to hide its overhead, few enough to stay in the first-level cache. */
    public static final int MAX_RUN = 512;

    /** Eight of the widest vectors. */
    public static final int OVERRUN = 128;

    static final int QUAD = 4;

    /** A half-band filter's every other tap is zero but for rounding, which is under this share of the largest. */
    private static final double NEGLIGIBLE = 1e-15;

    final int singles;

    /** Where in the input each single and then each quad starts. */
    final int[] offsets;

    /** Four for each offset; a single uses only its first. */
    final A weights;

    /**
     * For the filter whose output i is the sum of {@code rows[r][k] * in[i + r * rowStride + k]}. Several rows stand for
     * several inputs that lie in one array.
     */
    public FirTaps(SampleArrays<A> arrays, double[][] rows, int rowStride) {
        Schedule schedule = new Schedule(rows, rowStride, arrays.groupSize());
        long[] order = schedule.order();
        singles = schedule.singles;
        offsets = new int[order.length];
        weights = arrays.allocate(QUAD * order.length);
        for (int i = 0; i < order.length; i++) {
            int entry = (int) order[i];
            offsets[i] = schedule.offsets[entry];
            for (int k = 0; k < QUAD; k++) {
                arrays.set(weights, QUAD * i + k, schedule.weights[QUAD * entry + k]);
            }
        }
    }

    /** The taps as singles and quads, not yet in order. */
    private static final class Schedule {
        private final int[] offsets;
        private final double[] weights;

        /** For each entry, from the top bit down: whether it is a quad, its largest tap as a float, and its number. */
        private final long[] keys;

        private int entries;
        private int singles;

        Schedule(double[][] rows, int rowStride, int spacing) {
            int taps = 0;
            double largest = 0;
            for (double[] row : rows) {
                taps += row.length;
                for (double tap : row) {
                    largest = Math.max(largest, Math.abs(tap));
                }
            }
            offsets = new int[taps];
            weights = new double[QUAD * taps];
            keys = new long[taps];
            for (int r = 0; r < rows.length; r++) {
                for (int first = 0; first < spacing; first++) {
                    addEvery(spacing, rows[r], first, r * rowStride, NEGLIGIBLE * largest);
                }
            }
        }

        /** Adds the taps at one spacing. One that is left over is taken singly, and two or three as a quad with zeros. */
        private void addEvery(int spacing, double[] row, int first, int rowOffset, double negligible) {
            int low = first;
            int count = (row.length - first + spacing - 1) / spacing;
            if (count % QUAD == 1) {
                int high = low + --count * spacing;
                boolean fromStart = Math.abs(row[low]) <= Math.abs(row[high]);
                add(row, fromStart ? low : high, 1, spacing, rowOffset, negligible);
                low += fromStart ? spacing : 0;
            }
            for (; count > 0; count -= QUAD, low += QUAD * spacing) {
                add(row, low, Math.min(count, QUAD), spacing, rowOffset, negligible);
            }
        }

        private void add(double[] row, int first, int count, int spacing, int rowOffset, double negligible) {
            double largest = 0;
            for (int k = 0; k < count; k++) {
                largest = Math.max(largest, Math.abs(row[first + k * spacing]));
            }
            if (largest <= negligible) {
                return;
            }
            for (int k = 0; k < count; k++) {
                weights[QUAD * entries + k] = row[first + k * spacing];
            }
            offsets[entries] = rowOffset + first;
            long size = Float.floatToIntBits((float) largest);
            keys[entries] = (count == 1 ? Long.MIN_VALUE : 0) | size << Integer.SIZE | entries;
            singles += count == 1 ? 1 : 0;
            entries++;
        }

        long[] order() {
            long[] order = Arrays.copyOf(keys, entries);
            Arrays.sort(order);
            return order;
        }
    }
}
