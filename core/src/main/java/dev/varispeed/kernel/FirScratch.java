package dev.varispeed.kernel;

/** Working space for the scalar {@link SampleKernels#fir}, for one thread at a time. */
public final class FirScratch<A> {
    final A window;
    final A sums;

    public FirScratch(SampleArrays<A> arrays) {
        window = arrays.allocate(FirTaps.MAX_RUN + FirTaps.QUAD * arrays.groupSize());
        sums = arrays.allocate(FirTaps.MAX_RUN);
    }
}
