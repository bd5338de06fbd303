package dev.varispeed.play;

import dev.varispeed.filter.DoubleFft;
import dev.varispeed.filter.KaiserSinc;
import dev.varispeed.kernel.FftKernels;
import dev.varispeed.kernel.MixedRadixFft;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;
import java.util.function.IntFunction;

/**
 * A sharp low-pass that turns one block of a signal into a form that {@link GriddingKernel} can read: at least twice
 * oversampled, and with that kernel's droop undone. It works by overlap-save, with the block's two halves as the real and
 * the imaginary part of one transform.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class BlockFilter<A> {
    /** The input samples that a block also covers on each side, for the kernel's taps. Every ratio of sizes keeps it whole. */
    static final int MARGIN = 12;

    /** In filter lengths. Longer transforms waste less on overlap, and more when the speed moves on to another cutoff. */
    private static final double MIN_TRANSFORM = 2.2;

    private static final int MIN_SIZE = 256;

    /** The input samples that a block serves. */
    final int length;

    /** The input samples before a block that it depends on. */
    final int lead;

    /** Output samples for each input sample. */
    final double oversampling;

    private final MixedRadixFft<A> forward;
    private final MixedRadixFft<A> inverse;
    private final int half;
    private final int bins;

    /** From zero upward, then those of the negative frequencies. */
    private final A gains;

    /** The edges are shares of the input's Nyquist frequency. */
    BlockFilter(
            double passEdge,
            double stopEdge,
            double attenuationDb,
            GriddingKernel kernel,
            SampleArrays<A> arrays,
            IntFunction<MixedRadixFft<A>> transforms) {
        // Near the Nyquist frequency the stopband folds onto itself, which doubles it.
        KaiserSinc lowPass = new KaiserSinc(passEdge / 2, stopEdge / 2, attenuationDb + 6);
        int reach = (int) lowPass.end();
        int overlap = (reach + MARGIN - 1) / MARGIN * MARGIN;
        int size = sizeFrom(MIN_TRANSFORM * 2 * overlap);
        forward = transforms.apply(size);
        inverse = transforms.apply(sizeFrom(Math.max(1, 2 * stopEdge) * size));
        oversampling = (double) inverse.size() / size;
        half = (size - 2 * overlap) / MARGIN * MARGIN;
        length = 2 * (half - MARGIN);
        lead = overlap + MARGIN;
        bins = (int) Math.ceil(stopEdge * size / 16) * 8;

        double[] response = new double[size];
        for (int tap = 0; tap <= reach; tap++) {
            response[tap] = lowPass.at(tap) / size;
            response[(size - tap) % size] = response[tap];
        }
        new DoubleFft(size).transform(response, new double[size]);
        double[] corrected = new double[2 * bins + SampleKernels.PADDING];
        for (int bin = -bins; bin < bins; bin++) {
            corrected[bin < 0 ? bin + 2 * bins : bin] =
                    response[Math.abs(bin)] / kernel.gain((double) bin / inverse.size());
        }
        gains = arrays.of(corrected);
    }

    /** The least power of two, or one and a half times one, from a size up. */
    private static int sizeFrom(double least) {
        int size = MIN_SIZE;
        while (size < least) {
            size = Integer.bitCount(size) == 1 ? size / 2 * 3 : size / 3 * 4;
        }
        return size;
    }

    /** The input samples that one block depends on, from {@link #lead} before it. */
    int inputLength() {
        return half + forward.size();
    }

    /** A block's output, which starts {@link #MARGIN} input samples before it. */
    int outputLength() {
        return (int) Math.rint(2 * half * oversampling);
    }

    int workLength() {
        return 4 * inverse.partLength();
    }

    void apply(SampleKernels<A> kernels, A in, A work, A out) {
        FftKernels<A> fft = kernels.fft();
        int part = inverse.partLength();
        int spectrum = forward.run(fft, in, 0, half, work, 0, 2 * part);
        int re = 2 * part - spectrum;
        int im = re + part;
        forward.resize(kernels, work, spectrum, bins, gains, inverse.size(), re, im);
        int swapped = inverse.run(fft, work, im, re, work, spectrum, re);
        int outputs = outputLength() / 2;
        inverse.read(fft, work, swapped, (int) Math.rint((lead - MARGIN) * oversampling), outputs, out, outputs, 0);
    }
}
