package dev.varispeed.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * A complex FFT of one size, as a list of {@link FftKernels} passes. Its data goes back and forth between two blocks of a
 * work array, and ends up in cells that are out of order.
 */
public final class MixedRadixFft<A> {
    /** Every size is a multiple of this, which the first two passes take. */
    public static final int GRAIN = 16;

    private static final int[] PRIMES = {7, 5, 3, 2};

    private final int size;
    private final int row;
    private final A firstRoots;
    private final A secondRoots;
    private final List<Pass<A>> passes = new ArrayList<>();

    /** For each cell of the result in natural order, its offset in the block. */
    private final int[] order;

    private record Pass<A>(int radix, int butterflies, A roots) {}

    /** The radix of a last pass that is left to {@link #resize}: 2 or 4, or 1 for none. */
    private final int deferredRadix;

    public MixedRadixFft(SampleArrays<A> arrays, int size) {
        this(arrays, size, 1);
    }

    /**
     * A transform whose result is only ever taken by {@link #resize}, with all the bins that both sizes have. That can do the
     * last pass on the way, which pays where it leaves the other factors of two to passes of radix 8.
     */
    public static <A> MixedRadixFft<A> forResizing(SampleArrays<A> arrays, int size, int newSize) {
        int radix = 1 << (Integer.numberOfTrailingZeros(size / GRAIN) % 3);
        return new MixedRadixFft<>(arrays, size, radix < 4 || size == 2 * newSize ? radix : 1);
    }

    private MixedRadixFft(SampleArrays<A> arrays, int size, int deferredRadix) {
        if (size % GRAIN != 0 || !isSmooth(size)) {
            throw new IllegalArgumentException("there is no transform of size " + size);
        }
        this.size = size;
        this.deferredRadix = deferredRadix;
        row = arrays.groupSize() / 2;
        // A quarter turn longer than the circle, so that a sine is a cosine further on.
        double[] cosines = new double[size + size / 4];
        for (int k = 0; k <= size / 4; k++) {
            double cosine = Math.cos(2 * Math.PI * k / size);
            cosines[size / 2 - k] = -cosine;
            cosines[size / 2 + k] = -cosine;
            cosines[size - k] = cosine;
            cosines[k] = cosine;
        }
        System.arraycopy(cosines, 0, cosines, size, size / 4);
        firstRoots = arrays.of(rootsInRows(cosines, 1));
        secondRoots = arrays.of(rootsInRows(cosines, 4));
        order = new int[size / row];
        for (int cell = 0; cell < GRAIN / row; cell++) {
            order[cell] = cell * 2 * row;
        }
        int lastSpan = size / deferredRadix;
        for (int span = GRAIN; span < lastSpan; ) {
            int radix = radixFor(lastSpan / span);
            passes.add(new Pass<>(radix, size / row / radix, arrays.of(roots(cosines, radix, span))));
            reorder(radix, span / row);
            span *= radix;
        }
    }

    /** Whether a number has no prime factor that the passes lack. */
    public static boolean isSmooth(int number) {
        int left = number;
        for (int prime : PRIMES) {
            while (left % prime == 0) {
                left /= prime;
            }
        }
        return left == 1;
    }

    private static int radixFor(int left) {
        int twos = Integer.lowestOneBit(left);
        if (twos > 2) {
            // Two passes of 4 are as quick as 8 and 2, and leave one kernel fewer to compile.
            return twos == 16 ? 4 : Math.min(twos, 8);
        }
        int prime = 0;
        while (left % PRIMES[prime] != 0) {
            prime++;
        }
        return PRIMES[prime];
    }

    private double[] rootsInRows(double[] cosines, int span) {
        double[] roots = new double[8 * (size / 4 + row)];
        for (int butterfly = 0; butterfly < size / 4; butterfly++) {
            int at = 8 * (butterfly & -row) + (butterfly & (row - 1));
            for (int output = 1; output < 4; output++, at += 2 * row) {
                int power = (butterfly & -span) * output;
                roots[at] = cosines[power];
                roots[at + row] = cosines[power + size / 4];
            }
        }
        return roots;
    }

    private double[] roots(double[] cosines, int radix, int span) {
        int stride = 2 * Integer.highestOneBit(2 * radix - 3);
        double[] roots = new double[stride * (size / row / radix)];
        for (int butterfly = 0; butterfly < size / row / radix; butterfly++) {
            for (int output = 1; output < radix; output++) {
                int power = butterfly * row / span * span * output;
                roots[stride * butterfly + 2 * output - 2] = cosines[power];
                roots[stride * butterfly + 2 * output - 1] = cosines[power + size / 4];
            }
        }
        return roots;
    }

    /** A pass puts the outputs of a butterfly side by side, though their frequencies are so many cells apart. */
    private void reorder(int radix, int cells) {
        for (int output = radix - 1; output >= 0; output--) {
            for (int cell = 0; cell < cells; cell++) {
                order[output * cells + cell] = order[cell] * radix + output * 2 * row;
            }
        }
    }

    public int size() {
        return size;
    }

    /** From a real part to its imaginary one, within a block that is twice as long. */
    public int partLength() {
        return size + FftKernels.PADDING;
    }

    /**
     * Transforms a signal, and returns which of the two blocks has the result. The signal may lie in the second block.
     * With its parts swapped on the way in and on the way out, this is the inverse, times the size.
     */
    public int run(FftKernels<A> fft, A in, int inRe, int inIm, A work, int firstBlock, int secondBlock) {
        fft.firstPass(in, inRe, inIm, work, firstBlock, firstBlock + partLength(), size, firstRoots);
        fft.secondPass(work, firstBlock, firstBlock + partLength(), secondBlock, size, secondRoots);
        int from = secondBlock;
        for (int i = 0; i < passes.size(); i++) {
            Pass<A> pass = passes.get(i);
            int to = firstBlock + secondBlock - from;
            fft.pass(pass.radix(), work, from, to, pass.butterflies(), pass.roots());
            from = to;
        }
        return from;
    }

    /** Copies some of a result's values out, in natural order. The two ranges that are written may touch. */
    public void read(FftKernels<A> fft, A work, int result, int first, int count, A out, int outRe, int outIm) {
        int end = first + count;
        int head = Math.min(count, -first & (row - 1));
        int tail = Math.min(count - head, end & (row - 1));
        fft.gather(work, result, order, (first + head) / row, end / row, out, outRe + head, outIm + head);
        readWithinCell(work, result, first, head, out, outRe, outIm);
        readWithinCell(work, result, end - tail, tail, out, outRe + count - tail, outIm + count - tail);
    }

    private void readWithinCell(A work, int result, int first, int count, A out, int outRe, int outIm) {
        if (count > 0) {
            int at = result + order[first / row] + first % row;
            System.arraycopy(work, at, out, outRe, count);
            System.arraycopy(work, at + row, out, outIm, count);
        }
    }

    /**
     * Filters a result into a spectrum of another size, in the other block. That is zero but for so many bins on each side
     * of zero, a multiple of 8.
     *
     * @param gains from zero upward, then those of the negative frequencies
     */
    public void resize(
            SampleKernels<A> kernels, A work, int result, int bins, A gains, int newSize, int outRe, int outIm) {
        FftKernels<A> fft = kernels.fft();
        if (deferredRadix == 4) {
            fft.multiplyLowHalf(work, result, order, bins / row, gains, outRe, outIm);
            return;
        }
        int negative = newSize - bins;
        readScaled(fft, work, result, 0, bins, gains, 0, outRe, outIm);
        kernels.arrays().clear(work, outRe + bins, negative - bins);
        kernels.arrays().clear(work, outIm + bins, negative - bins);
        readScaled(fft, work, result, size - bins, bins, gains, bins, outRe + negative, outIm + negative);
    }

    private void readScaled(
            FftKernels<A> fft, A work, int result, int first, int count, A gains, int gainsAt, int outRe, int outIm) {
        if (deferredRadix == 2) {
            int cell = first % (size / 2) / row;
            int sign = first < size / 2 ? 1 : -1;
            fft.addAndMultiply(work, result, size, sign, order, cell, cell + count / row, gains, gainsAt, outRe, outIm);
        } else {
            fft.multiply(work, result, order, first / row, (first + count) / row, gains, gainsAt, outRe, outIm);
        }
    }
}
