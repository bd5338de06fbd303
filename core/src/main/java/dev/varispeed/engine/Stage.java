package dev.varispeed.engine;

/** One step of a resampler. Indexes count samples from the stream's time zero, each side at its own rate. */
interface Stage<A> {
    /** The most input samples to an output sample. */
    double maxStep();

    /** The most input samples by which an output can trail its own position. */
    double lookAhead();

    /** The most input samples that must be kept while the stage waits for more. */
    int window();

    /** The most samples that one run writes, scratch included. */
    int burst();

    /** The first input sample that is needed for the outputs from an index on. */
    long inputStart(long output);

    /** The input needed, as an exclusive end, for the outputs before an index. */
    long inputEnd(long outputEnd);

    /** Fixes the first output of the stream, and returns the first input that it needs. */
    default long startAt(long output) {
        return inputStart(output);
    }

    /** Forgets the last stream. */
    default void restart() {}

    /** Learns the length of the stream's input; only silence follows. */
    default void endInputAt(long frames) {}

    /** Computes as much as the input allows, up to one burst; it need not go past {@code wantedEnd}. */
    void run(SampleFifo<A> in, SampleFifo<A> out, long wantedEnd);
}
