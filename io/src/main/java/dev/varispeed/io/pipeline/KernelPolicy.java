package dev.varispeed.io.pipeline;

/** Decides whether a job is worth the vector kernels and threads of its own. Neither changes a bit of the output. */
public final class KernelPolicy {
    /** With less work than this in a JVM, compiling the vector kernels takes more time than they save. */
    private static final double MIN_VECTOR_SAMPLES = 1 << 26;

    /** A shorter job is over before the JIT compiler has a core to spare. */
    private static final double MIN_THREADED_SAMPLES = 1 << 22;

    /** Many short jobs, in a batch or a server, add up to a long one. */
    private static double samplesSoFar;

    private KernelPolicy() {}

    /** Counts a job of so many samples, in or out, whichever is more. */
    public static synchronized boolean admitToVectorKernels(double samples) {
        samplesSoFar += samples;
        return samplesSoFar >= MIN_VECTOR_SAMPLES;
    }

    /** For input that states no length: a file's size at 2 bits a sample, as in MP3. A pipe has size 0, and no end. */
    public static double guessSamples(long fileBytes) {
        return fileBytes > 0 ? 4.0 * (double) fileBytes : Double.POSITIVE_INFINITY;
    }

    public static boolean isWorthThreads(double samples) {
        return samples >= MIN_THREADED_SAMPLES;
    }
}
