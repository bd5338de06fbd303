package dev.varispeed.engine;

/** How an {@link InterpolatorStage} reads its input between the samples. */
interface PositionReader<A> {
    /** The most input samples that an output needs after its place. */
    int ahead();

    /** The most that it needs before its place. */
    int behind();

    /** Numbers the ways of reading, from 0, in the order of the steps that they serve. */
    int regimeAt(TrackCursor cursor, long output);

    /** Takes on outputs that lie in the cursor's segment and in one regime. It may hold some back until {@link #finish}. */
    void read(SampleFifo<A> in, SampleFifo<A> out, TrackCursor cursor, long first, int count, int regime);

    /** Appends whatever was held back. */
    default void finish(SampleFifo<A> in, SampleFifo<A> out) {}

    /** Forgets the last stream. */
    default void restart() {}
}
