package dev.varispeed.delay;

import static dev.varispeed.kernel.DelayBlock.PAGE;
import static dev.varispeed.kernel.DelayKernels.PADDING;

import dev.varispeed.kernel.DelayBlock;
import dev.varispeed.kernel.DelayKernels;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.math.Cubic;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs every subfilter once as the signal arrives, which leaves a reader only Horner's rule.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class FarrowBuffer<A> extends DelayBuffer {
    private final DelayKernels<A> kernels;
    private final SampleArrays<A> arrays;
    private final List<A> taps = new ArrayList<>();
    private final A input;
    private final A first;
    private final A second;
    private final A pages;
    private final DelayBlock block;

    /** For a reader whose output has the other precision. */
    private final double[] converted = new double[DelayBlock.MAX_FRAMES];

    FarrowBuffer(Subfilters subfilters, int frames, DelayKernels<A> kernels) {
        super(subfilters, frames, subfilters.phases() * rowsOf(subfilters));
        this.kernels = kernels;
        arrays = kernels.arrays();
        for (int subfilter = 0; subfilter < subfilters.count(); subfilter++) {
            taps.add(arrays.of(subfilters.taps(subfilter)));
        }
        input = arrays.allocate(subfilters.tapCount() + CHUNK_FRAMES + PADDING);
        first = arrays.allocate(CHUNK_FRAMES + PADDING);
        second = arrays.allocate(CHUNK_FRAMES + PADDING);
        block = new DelayBlock(ringLength, subfilters.phases(), rowsOf(subfilters));
        pages = arrays.allocate(block.ringSize());
    }

    private static int rowsOf(Subfilters subfilters) {
        int terms = subfilters.terms();
        return Math.max(DelayBlock.MIN_TERMS, terms + terms % 2);
    }

    @Override
    void store(double[] samples, int frames, int place) {
        int history = subfilters.tapCount() - 1;
        arrays.fromWide(samples, input, history, frames);
        for (int subfilter = 0; subfilter < taps.size(); subfilter += 2) {
            int next = Math.min(subfilter + 1, taps.size() - 1);
            kernels.correlate(taps.get(subfilter), taps.get(next), input, first, second, frames);
            copyToPages(first, frames, subfilter, place);
            if (next != subfilter) {
                copyToPages(second, frames, next, place);
            }
        }
        System.arraycopy(input, frames, input, 0, history);
    }

    private void copyToPages(A filtered, int frames, int subfilter, int place) {
        int phase = subfilter / subfilters.terms();
        int row = subfilter % subfilters.terms() * DelayBlock.ROW;
        for (int done = 0; done < frames; ) {
            int inPage = (place + done) & (PAGE - 1);
            int count = Math.min(frames - done, PAGE - inPage);
            System.arraycopy(filtered, done, pages, block.indexOf(place + done, phase) + row, count);
            if (inPage < PADDING) {
                int padding = block.indexOf(place + done - PAGE, phase) + row + PAGE;
                System.arraycopy(filtered, done, pages, padding, Math.min(count, PADDING - inPage));
            }
            done += count;
        }
    }

    @Override
    public void mix(long frame, Cubic delay, Cubic gain, double time, float[] out, int offset, int frames) {
        for (int done = 0; done < frames; done += DelayBlock.MAX_FRAMES) {
            int count = Math.min(frames - done, DelayBlock.MAX_FRAMES);
            locate(frame + done, delay, gain, time + done, count);
            if (pages instanceof float[]) {
                kernels.mix(pages, block, samePrecision(out), offset + done, count);
            } else {
                convert(count);
                for (int k = 0; k < count; k++) {
                    out[offset + done + k] += (float) converted[k];
                }
            }
        }
    }

    @Override
    public void mix(long frame, Cubic delay, Cubic gain, double time, double[] out, int offset, int frames) {
        for (int done = 0; done < frames; done += DelayBlock.MAX_FRAMES) {
            int count = Math.min(frames - done, DelayBlock.MAX_FRAMES);
            locate(frame + done, delay, gain, time + done, count);
            if (pages instanceof double[]) {
                kernels.mix(pages, block, samePrecision(out), offset + done, count);
            } else {
                convert(count);
                for (int k = 0; k < count; k++) {
                    out[offset + done + k] += converted[k];
                }
            }
        }
    }

    private void locate(long frame, Cubic delay, Cubic gain, double time, int frames) {
        double halfLength = subfilters.halfLength();
        block.set((int) frame, delay, halfLength, gain, time, frames);
        // A lane that borrows the next segment's polynomial needs that segment to have been written.
        double newest = frames - 1 + halfLength - delay.at(time + frames - 1);
        block.allowExtrapolation(newest + 1 <= (double) (written() - frame) ? subfilters.extrapolationLimit() : 0);
    }

    private void convert(int frames) {
        arrays.clear(first, 0, frames);
        kernels.mix(pages, block, first, 0, frames);
        arrays.toWide(first, 0, converted, frames);
    }

    @SuppressWarnings("unchecked") // The callers have tested the pages' class.
    private A samePrecision(Object samples) {
        return (A) samples;
    }
}
