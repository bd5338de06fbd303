package dev.varispeed.engine;

import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.plan.Stretch;

/** Reads with one polynomial kernel: in batches, or one output at a time while the kernel is stretched. */
final class KernelReader<A> implements PositionReader<A> {
    private static final int UNSTRETCHED = 0;
    private static final int STRETCHED = 1;

    private final SampleArrays<A> arrays;
    private final PolynomialKernel kernel;
    private final Interpolation<A> interpolation;
    private final Stretch stretch;
    private final int ahead;
    private final ReadPositions<A> reads;
    private final double[] weights;
    private int queued;

    KernelReader(
            SampleArrays<A> arrays,
            PolynomialKernel kernel,
            Interpolation<A> interpolation,
            Stretch stretch,
            double maxStep) {
        this.arrays = arrays;
        this.kernel = kernel;
        this.interpolation = interpolation;
        this.stretch = stretch;
        ahead = (int) Math.ceil(kernel.end() * stretch.at(maxStep)) + 1;
        reads = new ReadPositions<>(arrays);
        weights = new double[stretch == Stretch.NONE ? 0 : 2 * ahead];
    }

    @Override
    public int ahead() {
        return ahead;
    }

    @Override
    public int behind() {
        return ahead + interpolation.shape().taps();
    }

    @Override
    public int regimeAt(TrackCursor cursor, long output) {
        return stretch != Stretch.NONE && stretch.at(cursor.stepAt(output)) > 1 ? STRETCHED : UNSTRETCHED;
    }

    @Override
    public void read(SampleFifo<A> in, SampleFifo<A> out, TrackCursor cursor, long first, int count, int regime) {
        if (regime == STRETCHED) {
            finish(in, out);
            readStretched(in, out, cursor, count);
            return;
        }
        for (int done = 0; done < count; ) {
            int run = Math.min(count - done, ReadPositions.CAPACITY - queued);
            cursor.locate(first + done, run, in, 0, interpolation.shape(), reads, queued);
            done += run;
            queued += run;
            if (queued == ReadPositions.CAPACITY) {
                finish(in, out);
            }
        }
    }

    @Override
    public void finish(SampleFifo<A> in, SampleFifo<A> out) {
        if (queued > 0) {
            reads.finish(queued);
            interpolation.run(in, reads, queued, out);
            out.setEnd(out.end() + queued);
            queued = 0;
        }
    }

    private void readStretched(SampleFifo<A> in, SampleFifo<A> out, TrackCursor cursor, int count) {
        for (long output = out.end(); output < out.end() + count; output++) {
            double width = stretch.at(cursor.stepAt(output));
            double place = cursor.offsetOf(output);
            int first = (int) Math.ceil(place - kernel.end() * width);
            int taps = (int) Math.floor(place + kernel.end() * width) - first + 1;
            sampleKernel((place - first) / width, 1 / width, taps);
            int inAt = in.offsetOf(cursor.base(0) + first);
            for (int channel = 0; channel < in.channelCount(); channel++) {
                arrays.set(
                        out.channel(channel),
                        out.offsetOf(output),
                        arrays.dot(in.channel(channel), inAt, weights, taps));
            }
        }
        out.setEnd(out.end() + count);
    }

    private void sampleKernel(double time, double spacing, int taps) {
        double steps = 0;
        for (int i = 0; i < taps; i++) {
            weights[i] = spacing * kernel.at(time - steps++ * spacing);
        }
    }
}
