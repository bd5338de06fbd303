package dev.varispeed.delay;

import dev.varispeed.kernel.DelayKernels;

/** The subfilters' outputs in double precision, for promises that floats cannot keep. */
final class DoubleFarrowBuffer extends DelayBuffer {
    private final DelayKernels kernels;
    private final double[] input;
    private final double[] filtered = new double[CHUNK_FRAMES + DelayKernels.PADDING];
    private final double[][] planes;

    DoubleFarrowBuffer(Subfilters subfilters, int frames, DelayKernels kernels) {
        super(subfilters, frames, subfilters.count());
        this.kernels = kernels;
        input = new double[subfilters.tapCount() + CHUNK_FRAMES + DelayKernels.PADDING];
        planes = new double[subfilters.count()][ringLength];
    }

    @Override
    void store(double[] samples, int frames, int place) {
        int history = subfilters.tapCount() - 1;
        System.arraycopy(samples, 0, input, history, frames);
        for (int plane = 0; plane < planes.length; plane++) {
            kernels.correlate(subfilters.taps(plane), input, filtered, frames);
            copyWrapping(filtered, frames, planes[plane], 0, place);
        }
        System.arraycopy(input, frames, input, 0, history);
    }

    @Override
    double evaluate(int place, int phase, double x) {
        int constant = phase * subfilters.terms();
        double value = 0;
        for (int plane = constant + subfilters.terms() - 1; plane >= constant; plane--) {
            value = value * x + planes[plane][place];
        }
        return value;
    }
}
