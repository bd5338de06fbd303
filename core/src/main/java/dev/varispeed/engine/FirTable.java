package dev.varispeed.engine;

import dev.varispeed.filter.Impulse;
import dev.varispeed.kernel.FirTaps;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;
import java.util.ArrayList;
import java.util.List;

/**
 * A filter that keeps, doubles or halves the rate, as plain FIRs. Doubling takes one FIR for the even outputs and one for
 * the odd. Halving takes one over two rows, the even inputs and the odd.
 */
final class FirTable<A> {
    final int up;
    final int down;

    /** The input samples that a period needs before its own place. */
    final int before;

    /** The exclusive end of the input that it needs, from that place. */
    final int after;

    final double lookAhead;

    /** The taps in a row. */
    final int span;

    /** From the row of even inputs to the row of odd ones. */
    final int rowStride;

    final List<FirTaps<A>> phases = new ArrayList<>();

    FirTable(SampleArrays<A> arrays, Impulse impulse, int up, int down) {
        this.up = up;
        this.down = down;
        before = (int) impulse.end();
        // At least up to the next output's place, so that a change of speed there finds nothing left to compute.
        after = Math.max((int) -impulse.start(), down - 1) + 1;
        lookAhead = after - 1 + impulse.peak();
        span = (before + after + down - 1) / down;
        rowStride = FirTaps.MAX_RUN + span + FirTaps.OVERRUN + SampleKernels.PADDING;
        for (int phase = 0; phase < up; phase++) {
            double[][] rows = new double[down][span];
            for (int tap = 0; tap < before + after; tap++) {
                rows[tap % down][tap / down] = impulse.at((double) phase / up + before - tap);
            }
            phases.add(new FirTaps<>(arrays, rows, rowStride));
        }
    }
}
