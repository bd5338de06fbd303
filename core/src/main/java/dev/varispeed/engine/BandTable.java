package dev.varispeed.engine;

import dev.varispeed.filter.Impulse;
import dev.varispeed.kernel.SampleKernels;

/**
 * One period of a polyphase filter as a banded matrix. A group is one vector of consecutive outputs; its rows are the
 * input samples that any of them touches. The last group of a period may be part empty.
 */
final class BandTable<A> {
    /** This far from its peak, a filter's tail adds up to little. */
    private static final int PEAK_ROWS = 6;

    private static final double TOLERANCE = 1e-9;

    final int outputs;
    final int inputs;
    final int groups;
    final int rows;
    final int tailRow;
    final double lookAhead;
    final A coefficients;

    /** For each group, its first row's input sample within the period. */
    final int[] firstInputs;

    /** For each output of the period, the exclusive end of the input that it needs. */
    final int[] inputEnds;

    /** For a filter that makes {@code up} outputs from {@code down} inputs. */
    BandTable(SampleKernels<A> kernels, Impulse impulse, int up, int down) {
        int lanes = kernels.lanes();
        int repeats = repeatsFor(up, lanes);
        outputs = up * repeats;
        inputs = down * repeats;
        groups = (outputs + lanes - 1) / lanes;
        double step = (double) down / up;
        inputEnds = new int[outputs];
        for (int output = 0; output < outputs; output++) {
            // At least up to the next output's place, so that a change of speed there finds nothing left to compute.
            inputEnds[output] = (int) Math.floor(output * step + Math.max(-impulse.start(), step - 1) + TOLERANCE) + 1;
        }
        firstInputs = new int[groups];
        int longest = 0;
        for (int group = 0; group < groups; group++) {
            firstInputs[group] = (int) Math.ceil(group * lanes * step - impulse.end() - TOLERANCE);
            longest = Math.max(longest, inputEnds[Math.min(outputs, (group + 1) * lanes) - 1] - firstInputs[group]);
        }
        rows = longest + longest % 2;
        double peak = impulse.peak();
        int pastPeak = (int) (impulse.end() - peak + lanes * step + PEAK_ROWS) & -2;
        tailRow = pastPeak + PEAK_ROWS * 2 < rows ? pastPeak : rows;
        lookAhead = Math.max(-impulse.start(), step - 1) + peak;
        coefficients = kernels.arrays().allocate(groups * rows * lanes);
        for (int output = 0; output < outputs; output++) {
            int group = output / lanes;
            for (int input = firstInputs[group]; input < inputEnds[output]; input++) {
                double time = ((long) output * down - (long) input * up) / (double) up;
                if (time >= impulse.start() - TOLERANCE && time <= impulse.end() + TOLERANCE) {
                    int row = group * rows + input - firstInputs[group];
                    kernels.arrays().set(coefficients, row * lanes + output % lanes, impulse.at(time));
                }
            }
        }
    }

    /** The fewest cycles of the ratio that fill their vectors to nine tenths. */
    private static int repeatsFor(int up, int lanes) {
        int repeats = 1;
        while (up * repeats < 0.9 * lanes * Math.ceil((double) up * repeats / lanes)) {
            repeats++;
        }
        return repeats;
    }

    /** About how many coefficients a table takes. */
    static double sizeOf(Impulse impulse, int up, int down, int lanes) {
        return (double) up * repeatsFor(up, lanes) * (impulse.end() - impulse.start() + (double) lanes * down / up);
    }
}
