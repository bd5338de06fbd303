package dev.varispeed.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * A complex FFT of one size, as a list of passes. Its data lies in blocks of a real part and then an imaginary one, and
 * goes back and forth between two such blocks.
 */
public final class StockhamFft<A> {
    /** Every size is a multiple of this, which the passes that fill the widest vector take. */
    public static final int GRAIN = 16;

    private static final int[] PRIMES = {7, 5, 3, 2};

    private final FftKernels<A> fft;
    private final int size;
    private final List<Pass<A>> passes = new ArrayList<>();

    private record Pass<A>(int radix, int span, A roots) {}

    public StockhamFft(SampleKernels<A> kernels, int size) {
        if (size % GRAIN != 0 || !isSmooth(size)) {
            throw new IllegalArgumentException("there is no transform of size " + size);
        }
        this.fft = kernels.fft();
        this.size = size;
        double[] cosines = new double[size];
        for (int k = 0; k <= size / 4; k++) {
            double cosine = Math.cos(2 * Math.PI * k / size);
            cosines[size / 2 - k] = -cosine;
            cosines[size / 2 + k] = -cosine;
            cosines[(size - k) % size] = cosine;
            cosines[k] = cosine;
        }
        for (int span = 1; span < size; ) {
            int radix = span < kernels.lanes() ? 4 : radixFor(size / span);
            int width = span < kernels.lanes() ? kernels.lanes() : 1;
            passes.add(new Pass<>(radix, span, kernels.arrays().of(roots(cosines, radix, span, width))));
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

    private int radixFor(int left) {
        int twos = Integer.lowestOneBit(left);
        if (twos > 2) {
            // Two passes of 4 are as quick as 8 and 2, and leave one kernel fewer to compile.
            return twos == 16 ? 4 : Math.min(twos, fft.maxEvenRadix());
        }
        int prime = 0;
        while (left % PRIMES[prime] != 0) {
            prime++;
        }
        return PRIMES[prime];
    }

    private double[] roots(double[] cosines, int radix, int span, int width) {
        int stride = Math.max(span, width);
        int groups = (size / radix + stride - 1) / stride;
        double[] roots = new double[groups * 2 * (radix - 1) * width];
        for (int group = 0; group < groups; group++) {
            for (int output = 1; output < radix; output++) {
                int at = 2 * (group * (radix - 1) + output - 1) * width;
                for (int lane = 0; lane < width; lane++) {
                    int power = (group * stride + lane / span * span) * output;
                    roots[at + lane] = cosines[power % size];
                    roots[at + width + lane] = cosines[(power + size / 4) % size];
                }
            }
        }
        return roots;
    }

    public int size() {
        return size;
    }

    /**
     * Transforms a signal, and returns which of the two blocks has the result. The signal may lie in the second block.
     * With its parts swapped on the way in and on the way out, this is the inverse, times the size.
     *
     * @param part from a block's real part to its imaginary one: at least the size plus {@link FftKernels#PADDING}
     */
    public int run(A in, int inRe, int inIm, A work, int firstBlock, int secondBlock, int part) {
        Pass<A> pass = passes.get(0);
        fft.pass(pass.radix(), in, inRe, inIm, work, firstBlock, firstBlock + part, size, 1, pass.roots());
        int from = firstBlock;
        for (int i = 1; i < passes.size(); i++) {
            pass = passes.get(i);
            int to = firstBlock + secondBlock - from;
            fft.pass(pass.radix(), work, from, from + part, work, to, to + part, size, pass.span(), pass.roots());
            from = to;
        }
        return from;
    }
}
