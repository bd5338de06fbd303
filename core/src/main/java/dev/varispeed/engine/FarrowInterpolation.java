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
final class FarrowInterpolation implements Interpolation<double[]> {
    /** From one subfilter's outputs to the next one's. */
    private static final int ROW = FirTaps.MAX_RUN + FirTaps.OVERRUN;

    private final SampleKernels<double[]> kernels;
    private final KernelShape shape;
    private final int terms;

    /** For each power from the highest, one for each segment of a sample. */
    private final List<FirTaps<double[]>> subfilters = new ArrayList<>();

    private final FirScratch<double[]> scratch;
    private final double[] filtered;
    private final int[] places = new int[ReadPositions.CAPACITY];
    private final double[] sums = new double[ReadPositions.CAPACITY];

    FarrowInterpolation(SampleKernels<double[]> kernels, PolynomialKernel kernel) {
        this.kernels = kernels;
        terms = kernel.terms();
        shape = new KernelShape(kernel.end(), kernel.taps(), kernel.segmentsPerSample(), ROW);
        for (int power = terms - 1; power >= 0; power--) {
            for (int segment = 0; segment < shape.segments(); segment++) {
                subfilters.add(new FirTaps<>(kernels.arrays(), new double[][] {kernel.subfilter(segment, power)}, 0));
            }
        }
        scratch = new FirScratch<>(kernels.arrays());
        filtered = new double[subfilters.size() * ROW];
    }

    @Override
    public KernelShape shape() {
        return shape;
    }

    @Override
    public void run(SampleFifo<double[]> in, ReadPositions<double[]> reads, int count, SampleFifo<double[]> out) {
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
                horner(reads.offsets, from, to);
                System.arraycopy(sums, from, out.channel(channel), out.offsetOf(out.end()) + from, to - from);
            }
        }
    }

    /** Takes two powers in a pass over the positions, which C2 compiles far better than a short inner loop. */
    private void horner(double[] offsets, int from, int to) {
        int stride = shape.segments() * ROW;
        int done = 2 - terms % 2;
        for (int i = from; i < to; i++) {
            double highest = filtered[places[i]];
            sums[i] = done == 1 ? highest : highest * offsets[i] + filtered[places[i] + stride];
        }
        for (; done < terms; done += 2) {
            for (int i = from; i < to; i++) {
                int at = places[i] + done * stride;
                sums[i] = (sums[i] * offsets[i] + filtered[at]) * offsets[i] + filtered[at + stride];
            }
        }
    }
}
