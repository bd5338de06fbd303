package dev.varispeed.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * One period of a polyphase filter, laid out for {@link SampleKernels#polyphaseTile}. Its outputs come in groups of {@link
 * SampleArrays#groupSize}, of which the last may be part empty. A group has a row of weights for each input sample that
 * any of its outputs touches.
 *
 * @param inputs the input samples in a period
 * @param outputs the outputs in a period
 * @param firstInputs for each group, the sample of its first row, from the period's start
 * @param rows in each group; a multiple of {@link #GRAIN}, as is {@code tailRow}
 * @param tailRow the row from which the filter's tail is summed apart, since small terms added to a large sum collect
 *     rounding noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record BandedMatrix<A>(A weights, int inputs, int outputs, int[] firstInputs, int rows, int tailRow) {
    /** The loops take this many rows at a time. */
    public static final int GRAIN = 8;

    /** The vector loop takes this many periods at a time: five or six measured no quicker. */
    public static final int PERIODS = 4;

    /** The input samples that one period touches. */
    public int reach() {
        return firstInputs[firstInputs.length - 1] - firstInputs[0] + rows;
    }

    /** Working space for the scalar loop, for one thread at a time: a row for each of those samples, and two for sums. */
    public List<A> newScratch(SampleArrays<A> arrays, int periods) {
        List<A> scratch = new ArrayList<>();
        for (int row = 0; row < reach() + 2; row++) {
            scratch.add(arrays.allocate(periods));
        }
        return scratch;
    }
}
