package dev.varispeed.engine;

import dev.varispeed.engine.TrackCursor.KernelShape;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.FirScratch;
import dev.varispeed.kernel.FirTaps;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleKernels;
import java.util.ArrayList;
import java.util.List;

/**
 * The Farrow structure: one fixed FIR, a subfilter, for each power of the kernel's polynomials, and then Horner's rule at
 * each position. It suits long kernels, since a FIR keeps the processor several times as busy as changing weights can.
 */
final class FarrowInterpolation<A> implements Interpolation<A> {
    /** From one subfilter's outputs to the next one's. */
    private static final int ROW = FirTaps.MAX_RUN + FirTaps.OVERRUN;

    private final SampleKernels<A> kernels;
    private final KernelShape shape;
    private final int terms;

    /** For each power from the highest, one for each segment of a sample. */
    private final List<FirTaps<A>> subfilters = new ArrayList<>();

    private final FirScratch<A> scratch;
    private final A filtered;
    private final int[] places = new int[ReadPositions.CAPACITY];
    private final A sums;

    FarrowInterpolation(SampleKernels<A> kernels, PolynomialKernel kernel) {
        this.kernels = kernels;
        terms = kernel.terms();
        shape = new KernelShape(kernel.end(), kernel.taps(), kernel.segmentsPerSample(), ROW);
        for (int power = terms - 1; power >= 0; power--) {
            for (int segment = 0; segment < shape.segments(); segment++) {
                subfilters.add(new FirTaps<>(kernels.arrays(), new double[][] {kernel.subfilter(segment, power)}, 0));
            }
        }
        scratch = new FirScratch<>(kernels.arrays());
        filtered = kernels.arrays().allocate(subfilters.size() * ROW);
        sums = kernels.arrays().allocate(ReadPositions.CAPACITY);
    }

    @Override
    public KernelShape shape() {
        return shape;
    }

    @Override
    public void run(SampleFifo<A> in, ReadPositions<A> reads, int count, SampleFifo<A> out) {
        for (int from = 0, to = 0; from < count; from = to) {
            // A run ends where a curve jumps, or where the subfilters' rows are full.
            int start = reads.first(from);
            int length = 0;
            for (; to < count; to++) {
                int sample = reads.first(to) - start;
                if (sample < 0 || sample >= FirTaps.MAX_RUN) {
                    break;
                }
                length = Math.max(length, sample + 1);
                places[to] = reads.row(to) + sample;
            }
            for (int channel = 0; channel < in.channelCount(); channel++) {
                for (int i = 0; i < subfilters.size(); i++) {
                    kernels.fir(in.channel(channel), start, subfilters.get(i), filtered, i * ROW, length, scratch);
                }
                kernels.arrays().horner(filtered, places, shape.segments() * ROW, terms, reads.offsets, from, to, sums);
                System.arraycopy(sums, from, out.channel(channel), out.offsetOf(out.end()) + from, to - from);
            }
        }
    }
}
