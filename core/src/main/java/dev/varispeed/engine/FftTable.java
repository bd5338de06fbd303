package dev.varispeed.engine;

import dev.varispeed.filter.DoubleFft;
import dev.varispeed.filter.Impulse;
import dev.varispeed.kernel.MixedRadixFft;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;

/** Two transforms of the same duration, one at each rate, and a symmetric filter's gains in the bins that they share. */
final class FftTable<A> {
    /** Transforms shorter than this many overlaps waste too much on them. */
    private static final double MIN_OVERLAPS = 4.2;

    /** Up to this many, longer transforms still pay, as long as both together stay within so many points. */
    private static final double AMPLE_OVERLAPS = 10;

    private static final int MAX_CACHED_POINTS = 6144;

    /** A shorter filter keeps its short transforms, since whoever picks it may want the lower latency as well. */
    private static final int LONG_OVERLAP = 200;

    private static final int MIN_SIZE = 256;

    final int up;
    final int down;

    /** The input samples before a block's first output: the filter's reach, rounded up to where both rates have a sample. */
    final int lead;

    /** The input samples from one block to the next. */
    final int hop;

    final MixedRadixFft<A> forward;
    final MixedRadixFft<A> inverse;

    /** The shared bins on each side of zero. */
    final int bins;

    /** The gains from zero upward, then those of the negative frequencies. */
    final A gains;

    /** For a filter that makes {@code up} outputs from {@code down} inputs, and passes nothing above either Nyquist frequency. */
    FftTable(SampleArrays<A> arrays, Impulse impulse, int up, int down) {
        this.up = up;
        this.down = down;
        int reach = (int) Math.ceil(impulse.end());
        lead = roundUp(reach, down);
        int overlap = 2 * lead;
        int periods = MixedRadixFft.GRAIN;
        while (periods * down < Math.max(MIN_SIZE, MIN_OVERLAPS * overlap)) {
            periods *= 2;
        }
        // Only doubling and halving measured any gain for the latency that this costs.
        while (up * down <= 2
                && overlap >= LONG_OVERLAP
                && periods * down < AMPLE_OVERLAPS * overlap
                && 2 * periods * (up + down) <= MAX_CACHED_POINTS) {
            periods *= 2;
        }
        hop = periods * down - overlap;
        forward = MixedRadixFft.forResizing(arrays, periods * down, periods * up);
        inverse = new MixedRadixFft<>(arrays, periods * up);
        bins = periods * Math.min(up, down) / 2;
        gains = arrays.of(gains(impulse, reach));
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }

    private double[] gains(Impulse impulse, int reach) {
        // Near the input's Nyquist frequency, taps a whole sample apart would fold the stopband onto itself.
        int density = 2 * up > down ? 2 : 1;
        int size = density * forward.size();
        double[] response = new double[size];
        for (int tap = 0; tap <= density * reach; tap++) {
            response[tap] = impulse.at((double) tap / density) / size;
            response[(size - tap) % size] = response[tap];
        }
        new DoubleFft(size).transform(response, new double[size]);
        double[] shared = new double[2 * bins + SampleKernels.PADDING];
        System.arraycopy(response, 0, shared, 0, bins);
        System.arraycopy(response, size - bins, shared, bins, bins);
        return shared;
    }
}
