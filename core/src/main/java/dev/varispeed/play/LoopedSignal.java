package dev.varispeed.play;

import dev.varispeed.kernel.PlayerKernels;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.play.Loop.OpenSide;
import java.util.ArrayList;
import java.util.List;

/**
 * A sound with its loop repeated on both sides, at any octave. Filtering this instead of the sound itself leaves no seam:
 * the join is band-limited like everything else, even where the loop runs to the very ends of the sound.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class LoopedSignal<A> {
    /** The samples of an octave that are worked out at once. Fewer would repeat more of the octave above. */
    private static final int CHUNK = 512;

    private static final int BATCH = 128;

    private final PreparedSignal<A> signal;
    private final Loop loop;

    /** For each octave but the lowest, the input of the half-band filter. */
    private final List<A> scratch = new ArrayList<>();

    private final double[] places = new double[BATCH + PlayerKernels.PADDING];
    private final A values;
    private final SeamInterpolator seam;

    LoopedSignal(PreparedSignal<A> signal, Loop loop, int deepestOctave) {
        this.signal = signal;
        this.loop = loop;
        seam = new SeamInterpolator(signal, loop);
        for (int octave = 0; octave < deepestOctave; octave++) {
            scratch.add(
                    signal.kernels.arrays().allocate(2 * (CHUNK + signal.bank.halfBandReach) + SampleKernels.PADDING));
        }
        values = signal.kernels.arrays().allocate(BATCH + PlayerKernels.PADDING);
    }

    /** Whether the loop changes anything that a block depends on. */
    boolean affects(Level<A> level, long block, OpenSide open) {
        long first = level.firstInput(block);
        return loop.mode != Loop.Mode.NONE
                && (first < firstClear(level.octave(), open)
                        || first + level.filter().inputLength() > endClear(level.octave(), open));
    }

    /** Gathers what a block depends on. Repeats that are too far away to be heard within the loop are left silent. */
    void copyInput(int channel, Level<A> level, long block, OpenSide open, A out) {
        int octave = level.octave();
        long first = level.firstInput(block);
        long end = first + level.filter().inputLength();
        int reach = level.filter().lead + 2;
        long from = open == OpenSide.START ? first : Math.max(first, ((long) loop.start >> octave) - reach);
        long to = open == OpenSide.END ? end : Math.min(end, ((long) loop.end >> octave) + reach);
        signal.kernels.arrays().clear(out, 0, (int) (end - first));
        copy(channel, octave, from, to, open, out, (int) (from - first));
    }

    private long firstClear(int octave, OpenSide open) {
        long frame = (long) Math.ceil(loop.start) + spread(octave);
        return open == OpenSide.START ? Long.MIN_VALUE : (frame + (1 << octave) - 1) >> octave;
    }

    private long endClear(int octave, OpenSide open) {
        long frame = (long) Math.ceil(loop.end) - 1 - spread(octave);
        return open == OpenSide.END ? Long.MAX_VALUE : (frame >> octave) + 1;
    }

    /** The source frames on each side that one sample of an octave depends on. */
    private long spread(int octave) {
        return signal.bank.halfBandReach * ((1L << octave) - 1);
    }

    private void copy(int channel, int octave, long from, long to, OpenSide open, A out, int outAt) {
        long firstClear = firstClear(octave, open);
        long endClear = endClear(octave, open);
        for (long at = from; at < to; ) {
            int offset = outAt + (int) (at - from);
            long end = at < firstClear ? Math.min(to, firstClear) : to;
            if (at >= firstClear && at < endClear) {
                end = Math.min(to, endClear);
                signal.copy(channel, octave, at, (int) (end - at), out, offset);
            } else if (octave == 0) {
                end = at + copyRepeat(channel, at, (int) Math.min(end - at, BATCH), out, offset);
            } else {
                end = Math.min(end, at + CHUNK);
                int reach = signal.bank.halfBandReach;
                A above = scratch.get(octave - 1);
                copy(channel, octave - 1, 2 * at - reach, 2 * end + reach, open, above, 0);
                signal.playerKernels.decimate(above, reach, signal.bank.halfBand, out, offset, (int) (end - at));
            }
            at = end;
        }
    }

    /** Gives at least one of the frames from {@code first} on, which lie outside the loop, and returns how many. */
    private int copyRepeat(int channel, long first, int count, A out, int outAt) {
        if (loop.keepsFramesWhole()) {
            long frame = Math.round(foldWhole(first));
            int run = 1;
            while (run < count && Math.round(foldWhole(first + run)) == frame + run) {
                run++;
            }
            signal.copy(channel, 0, frame, run, out, outAt);
            return run;
        }
        Level<A> level = signal.bank.level(0);
        double position = loop.fold((double) first);
        if (isNearEdge(position)) {
            signal.kernels.arrays().set(out, outAt, seam.valueAt(channel, position));
            return 1;
        }
        long block = (long) position / level.blockFrames();
        int run = 0;
        for (; run < count; run++) {
            position = loop.fold((double) (first + run));
            places[run] = position - (double) (block * level.blockFrames());
            if (places[run] < 0 || places[run] >= (double) level.blockFrames() || isNearEdge(position)) {
                break;
            }
        }
        signal.playerKernels.read(
                signal.block(level, block, channel),
                signal.bank.table,
                places,
                level.density(),
                signal.firstTapShift(level),
                values,
                0,
                run);
        System.arraycopy(values, 0, out, outAt, run);
        return run;
    }

    /** The nudge keeps a frame that is a whole number of loops from the start from being rounded to the end. */
    private double foldWhole(long frame) {
        return loop.fold((double) frame + 1e-4);
    }

    /** Whether the widest level depends, at a position, on the silence outside the sound. */
    private boolean isNearEdge(double position) {
        int reach = signal.bank.level(0).filter().lead;
        return position < reach || position >= signal.frames - reach;
    }
}
