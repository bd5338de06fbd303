package dev.varispeed.engine;

import dev.varispeed.engine.TrackCursor.KernelShape;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.ReadPositions;
import dev.varispeed.kernel.SampleKernels;

/** Works out the kernel's weights at each position, and applies them. It suits short kernels of low order. */
final class DirectInterpolation<A> implements Interpolation<A> {
    private final SampleKernels<A> kernels;
    private final PolynomialTable<A> table;
    private final KernelShape shape;

    DirectInterpolation(SampleKernels<A> kernels, PolynomialTable<A> table, double reach) {
        this.kernels = kernels;
        this.table = table;
        shape = new KernelShape(reach, table.taps(), table.segments(), table.taps() * table.terms());
    }

    @Override
    public KernelShape shape() {
        return shape;
    }

    @Override
    public void run(SampleFifo<A> in, ReadPositions<A> reads, int count, SampleFifo<A> out) {
        int outAt = out.offsetOf(out.end());
        int last = in.channelCount() - 1;
        for (int left = 0; left < last; left += 2) {
            kernels.interpolatePair(
                    in.channel(left),
                    in.channel(left + 1),
                    table,
                    reads,
                    count,
                    out.channel(left),
                    out.channel(left + 1),
                    outAt);
        }
        if (last % 2 == 0) {
            kernels.interpolate(in.channel(last), table, reads, count, out.channel(last), outAt);
        }
    }
}
