package dev.varispeed.engine;

import dev.varispeed.filter.Impulse;
import dev.varispeed.kernel.SampleKernels;

/**
 * One period of a polyphase filter as a banded matrix. A group is a short run of consecutive outputs; its rows are the
 * input samples that any of them touches. The last group of a period may be part empty.
 */
final class PolyphaseTable<A> {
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
    PolyphaseTable(SampleKernels<A> kernels, Impulse impulse, int up, int down) {
        int width = kernels.bandWidth();
        int repeats = repeatsFor(up, width);
        outputs = up * repeats;
        inputs = down * repeats;
        groups = (outputs + width - 1) / width;
        double step = (double) down / up;
        inputEnds = new int[outputs];
        for (int output = 0; output < outputs; output++) {
            // At least up to the next output's place, so that a change of speed there finds nothing left to compute.
            inputEnds[output] = (int) Math.floor(output * step + Math.max(-impulse.start(), step - 1) + TOLERANCE) + 1;
        }
        firstInputs = new int[groups];
        int longest = 0;
        for (int group = 0; group < groups; group++) {
            firstInputs[group] = (int) Math.ceil(group * width * step - impulse.end() - TOLERANCE);
            longest = Math.max(longest, inputEnds[Math.min(outputs, (group + 1) * width) - 1] - firstInputs[group]);
        }
        rows = longest + longest % 2;
        double peak = impulse.peak();
        int pastPeak = (int) (impulse.end() - peak + width * step + PEAK_ROWS) & -2;
        tailRow = pastPeak + PEAK_ROWS * 2 < rows ? pastPeak : rows;
        lookAhead = Math.max(-impulse.start(), step - 1) + peak;
        coefficients = kernels.arrays().allocate(groups * rows * width);
        for (int output = 0; output < outputs; output++) {
            int group = output / width;
            for (int input = firstInputs[group]; input < inputEnds[output]; input++) {
                double time = ((long) output * down - (long) input * up) / (double) up;
                if (time >= impulse.start() - TOLERANCE && time <= impulse.end() + TOLERANCE) {
                    int row = group * rows + input - firstInputs[group];
                    kernels.arrays().set(coefficients, row * width + output % width, impulse.at(time));
                }
            }
        }
    }

    /** The fewest cycles of the ratio that fill their groups: wholly where that is cheap, or else to nine tenths. */
    private static int repeatsFor(int up, int width) {
        if (width % up == 0) {
            return width / up;
        }
        int repeats = 1;
        while (up * repeats < 0.9 * width * Math.ceil((double) up * repeats / width)) {
            repeats++;
        }
        return repeats;
    }
}
