package dev.varispeed.io.pipeline;

import dev.varispeed.Resampler;

/** The kernels that finish a job soonest, compilation included. All keep the same promises. */
public enum KernelPolicy {
    /** A job that would end before the JIT had compiled the vector kernels, which crawl until then. */
    SHORT(false, false),
    /** Direct filters finish sooner than the FFT, whose many kernels take longer to compile. */
    MEDIUM(true, true),
    /** A long job, one of unknown length, or one of many. */
    LONG(true, false),
    /** Nothing is buffered, and no block waits for the compiler. */
    LOW_LATENCY(false, true);

    private static final long SHORT_JOB_SAMPLES = 1 << 22;
    private static final long LONG_JOB_SAMPLES = 1 << 27;

    private final boolean vectorized;
    private final boolean direct;

    KernelPolicy(boolean vectorized, boolean direct) {
        this.vectorized = vectorized;
        this.direct = direct;
    }

    /** For a job of so many samples, in or out, whichever is more; negative if that is not known. */
    public static KernelPolicy forSamples(double samples) {
        return samples < 0 || samples >= LONG_JOB_SAMPLES ? LONG : samples < SHORT_JOB_SAMPLES ? SHORT : MEDIUM;
    }

    /** Whether threads would cost more than they gain. */
    public boolean wantsOneThread() {
        return !vectorized;
    }

    public Resampler.Builder applyTo(Resampler.Builder settings) {
        return settings.vectorized(vectorized).lowLatency(direct);
    }
}
