package dev.varispeed.io.flac;

/** What a predictor leaves of a block, and the partitions and Rice parameters that code it (section 9.2.7). */
final class Residual {
    private static final int MAX_PARTITION_ORDER = 5;
    private static final int MAX_NARROW_PARAMETER = 14;
    private static final int MAX_PARAMETER = 30;

    final Predictor predictor = new Predictor();

    private final int[] folded = new int[FlacEncoder.MAX_BLOCK_FRAMES];

    /** A binary tree: entry 2^order + p is partition p of that order. */
    private final long[] sums = new long[2 << MAX_PARTITION_ORDER];

    private final int[] parameters = new int[sums.length];
    private int partitionOrder;

    /** Plans the coding, and returns an upper bound on its bits: more than any block has if there is no coding. */
    long plan(PredictionErrors errors, int[] x, int frames, int depth) {
        if (!errors.compute(predictor, x, frames, depth, folded)) {
            return Integer.MAX_VALUE;
        }
        int finest = Math.min(MAX_PARTITION_ORDER, Integer.numberOfTrailingZeros(frames));
        while (frames >> finest <= predictor.order) {
            finest--;
        }
        long best = Long.MAX_VALUE;
        for (int order = finest; order >= 0; order--) {
            int length = frames >> order;
            long bits = 6;
            for (int p = 0; p < 1 << order; p++) {
                int node = (1 << order) + p;
                int from = Math.max(p * length, predictor.order);
                int count = (p + 1) * length - from;
                sums[node] = order == finest ? sum(from, from + count) : sums[2 * node] + sums[2 * node + 1];
                parameters[node] = parameterFor(sums[node], count);
                bits += 5 + bitsFor(sums[node], count, parameters[node]);
            }
            if (bits <= best) {
                best = bits;
                partitionOrder = order;
            }
        }
        return best;
    }

    void write(BitWriter out, int frames) {
        int partitions = 1 << partitionOrder;
        int method = 0;
        for (int p = 0; p < partitions; p++) {
            method |= parameters[partitions + p] > MAX_NARROW_PARAMETER ? 1 : 0;
        }
        out.write(method, 2);
        out.write(partitionOrder, 4);
        int length = frames >> partitionOrder;
        for (int p = 0; p < partitions; p++) {
            out.write(parameters[partitions + p], 4 + method);
            out.rice(parameters[partitions + p], folded, Math.max(p * length, predictor.order), (p + 1) * length);
        }
    }

    private long sum(int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += folded[i];
        }
        return sum;
    }

    private static int parameterFor(long sum, int count) {
        return sum > count ? Math.min(MAX_PARAMETER, 63 - Long.numberOfLeadingZeros(sum / count)) : 0;
    }

    /** The quotients cannot add up to more than the sum's own. */
    private static long bitsFor(long sum, int count, int parameter) {
        return (long) count * (parameter + 1) + (sum >> parameter);
    }
}
