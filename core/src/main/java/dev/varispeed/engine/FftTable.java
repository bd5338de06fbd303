package dev.varispeed.engine;

import dev.varispeed.filter.Impulse;
import dev.varispeed.kernel.FftKernels;
import dev.varispeed.kernel.KernelChoice;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.kernel.StockhamFft;

/** Two transforms of the same duration, one at each rate, and a symmetric filter's gains in the bins that they share. */
final class FftTable<A> {
    /** Transforms shorter than this many overlaps waste too much on them. */
    private static final double MIN_OVERLAPS = 4.2;

    private static final int MIN_SIZE = 256;

    final int up;
    final int down;

    /** The input samples before a block's first output: the filter's reach, rounded up to where both rates have a sample. */
    final int lead;

    /** The input samples from one block to the next. */
    final int hop;

    final StockhamFft<A> forward;
    final StockhamFft<A> inverse;

    /** The shared bins on each side of zero. */
    final int bins;

    /** The gains from zero upward, then those of the negative frequencies. */
    final A gains;

    /** For a filter that makes {@code up} outputs from {@code down} inputs, and passes nothing above either Nyquist frequency. */
    FftTable(SampleKernels<A> kernels, Impulse impulse, int up, int down) {
        this.up = up;
        this.down = down;
        int reach = (int) Math.ceil(impulse.end());
        lead = roundUp(reach, down);
        int overlap = 2 * lead;
        int periods = StockhamFft.GRAIN;
        while (periods * down < Math.max(MIN_SIZE, MIN_OVERLAPS * overlap)) {
            periods *= 2;
        }
        hop = periods * down - overlap;
        forward = new StockhamFft<>(kernels, periods * down);
        inverse = new StockhamFft<>(kernels, periods * up);
        bins = periods * Math.min(up, down) / 2;
        gains = kernels.arrays().of(gains(impulse, reach));
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }

    private double[] gains(Impulse impulse, int reach) {
        // Near the input's Nyquist frequency, taps a whole sample apart would fold the stopband onto itself.
        int density = 2 * up > down ? 2 : 1;
        int size = density * forward.size();
        int part = size + FftKernels.PADDING;
        double[] work = new double[4 * part];
        for (int tap = 0; tap <= density * reach; tap++) {
            work[tap] = impulse.at((double) tap / density) / size;
            work[(size - tap) % size] = work[tap];
        }
        int spectrum =
                new StockhamFft<>(KernelChoice.scalar().doubles(), size).run(work, 0, part, work, 2 * part, 0, part);
        double[] shared = new double[2 * bins + SampleKernels.PADDING];
        System.arraycopy(work, spectrum, shared, 0, bins);
        System.arraycopy(work, spectrum + size - bins, shared, bins, bins);
        return shared;
    }
}
