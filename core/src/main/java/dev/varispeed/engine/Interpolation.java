package dev.varispeed.engine;

import dev.varispeed.engine.TrackCursor.KernelShape;
import dev.varispeed.kernel.ReadPositions;

/** Evaluates a polynomial kernel at a batch of positions, on every channel. */
interface Interpolation<A> {
    KernelShape shape();

    /** Writes at the output's end, without moving it. */
    void run(SampleFifo<A> in, ReadPositions<A> reads, int count, SampleFifo<A> out);
}
