package dev.varispeed.engine;

import dev.varispeed.filter.Impulse;
import dev.varispeed.kernel.BandedMatrix;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;

/**
 * One period of a polyphase filter. A group is a short run of consecutive outputs, and has a weight for each of them at
 * every input sample that any of them touches. The last group of a period may be part empty. The layout is that of {@link
 * SampleKernels#polyphaseTile} or of {@link SampleKernels#polyphaseDots}.
 */
final class PolyphaseTable<A> {
    /** This far from its peak, a filter's tail adds up to little. */
    private static final int PEAK_ROWS = 6;

    /** A tail of no more rows than this adds too little rounding noise to be worth a sum of its own. */
    private static final int SHORT_TAIL = 32;

    private static final double TOLERANCE = 1e-9;

    /** Whether the layout is for tiles. */
    final boolean tiled;

    /** The outputs in a group. */
    final int width;

    final int outputs;
    final int inputs;
    final int groups;

    /** The input samples that a group touches. */
    final int span;

    /** In a tile, the sample of the span from which the filter's tail is summed apart. */
    final int tailRow;

    final double lookAhead;
    final A coefficients;

    /** For each group, its first input sample within the period. */
    final int[] firstInputs;

    /** For each output of the period, the exclusive end of the input that it needs. */
    final int[] inputEnds;

    /** How many of the period's outputs are ready when the input ends so many samples after {@code inputEnds[0]}. */
    final int[] readyOutputs;

    /** For a filter that makes {@code up} outputs from {@code down} inputs. */
    PolyphaseTable(SampleArrays<A> arrays, Impulse impulse, int up, int down, boolean tiled) {
        this.tiled = tiled;
        width = tiled ? arrays.groupSize() : SampleKernels.DOT_OUTPUTS;
        int repeats = repeatsFor(up, width);
        outputs = up * repeats;
        inputs = down * repeats;
        groups = (outputs + width - 1) / width;
        double step = (double) down / up;
        // At least up to the next output's place, so that a change of speed there finds nothing left to compute.
        double ahead = Math.max(-impulse.start(), step - 1);
        lookAhead = ahead + impulse.peak();
        inputEnds = new int[outputs];
        for (int output = 0; output < outputs; output++) {
            inputEnds[output] = (int) Math.floor(output * step + ahead + TOLERANCE) + 1;
        }
        readyOutputs = new int[inputs];
        for (int input = 0, ready = 0; input < inputs; input++) {
            while (ready < outputs && inputEnds[ready] <= inputEnds[0] + input) {
                ready++;
            }
            readyOutputs[input] = ready;
        }
        firstInputs = new int[groups];
        int longest = 0;
        for (int group = 0; group < groups; group++) {
            firstInputs[group] = (int) Math.ceil(group * width * step - impulse.end() - TOLERANCE);
            longest = Math.max(longest, inputEnds[Math.min(outputs, (group + 1) * width) - 1] - firstInputs[group]);
        }
        int grain = tiled ? 1 : arrays.groupSize() / 2;
        span = roundUp(longest, tiled ? BandedMatrix.GRAIN : grain);
        int pastPeak = roundUp((int) (impulse.end() - impulse.peak() + width * step + PEAK_ROWS), BandedMatrix.GRAIN);
        tailRow = pastPeak + SHORT_TAIL < span ? pastPeak : span;
        coefficients = arrays.allocate(groups * span * width);
        for (int output = 0; output < outputs; output++) {
            int group = output / width;
            for (int input = firstInputs[group]; input < inputEnds[output]; input++) {
                double time = ((long) output * down - (long) input * up) / (double) up;
                if (time >= impulse.start() - TOLERANCE && time <= impulse.end() + TOLERANCE) {
                    int tap = input - firstInputs[group];
                    int at = (group * span + tap - tap % grain) * width + output % width * grain + tap % grain;
                    arrays.set(coefficients, at, impulse.at(time));
                }
            }
        }
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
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
