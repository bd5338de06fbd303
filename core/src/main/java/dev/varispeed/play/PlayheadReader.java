package dev.varispeed.play;

import dev.varispeed.kernel.PlayerKernels;
import dev.varispeed.kernel.SampleArrays;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads what one playhead hears. A frame is a function of its place and its step alone: the step picks a level, or two to
 * cross-fade, and the place picks a block of each. Frames are taken in runs for which those choices stay the same.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class PlayheadReader<A> {
    private final PreparedSignal<A> signal;
    private final Transport transport;
    private final Loop loop;
    private final BlockCache<A> cache;
    private final SampleArrays<A> arrays;
    private final double[] places = new double[Transport.BATCH + PlayerKernels.PADDING];
    private final double[] shares = new double[Transport.BATCH];
    private final A narrower;

    /** The latest run's level, near which the next is looked for. */
    private int lastLevel;

    PlayheadReader(PreparedSignal<A> signal, Transport transport, Loop loop, double maxStep) {
        this.signal = signal;
        this.transport = transport;
        this.loop = loop;
        cache = new BlockCache<>(signal, loop, maxStep);
        arrays = signal.kernels.arrays();
        narrower = arrays.allocate(places.length);
    }

    /** An array for each channel, for {@link #read} to fill. */
    List<A> newOutput() {
        List<A> channels = new ArrayList<>();
        for (int channel = 0; channel < signal.channels; channel++) {
            channels.add(arrays.allocate(places.length));
        }
        return channels;
    }

    /** Reads frames that the transport has planned, into the same indexes of the output. */
    void read(Playhead head, int from, int to, List<A> out) {
        for (int at = from; at < to; ) {
            at = readRun(head, at, to, out);
        }
    }

    private int readRun(Playhead head, int from, int to, List<A> out) {
        double step = transport.steps[from];
        places[from] = head.settle(loop, transport.travel[from], step);
        long frame = head.origin + (long) Math.floor(places[from]);
        if (frame < 0 || frame >= signal.frames) {
            narrow(head, frame < 0 ? Long.MIN_VALUE / 2 : signal.frames, frame < 0 ? 0 : Long.MAX_VALUE / 2);
            int end = scan(head, from, to, 0, Double.POSITIVE_INFINITY);
            for (int channel = 0; channel < signal.channels; channel++) {
                arrays.clear(out.get(channel), from, end - from);
            }
            return end;
        }
        Level<A> level = signal.bank.levelFor(Math.abs(step), lastLevel);
        lastLevel = level.index();
        narrow(head, 0, signal.frames);
        long block = enterBlock(head, level, frame);
        if (Math.abs(step) < level.fadeStep()) {
            double minStep =
                    lastLevel == 0 ? 0 : signal.bank.level(lastLevel - 1).maxStep();
            int end = scan(head, from, to, minStep, level.fadeStep());
            for (int channel = 0; channel < signal.channels; channel++) {
                readBlock(head, level, block, channel, out.get(channel), from, end);
            }
            return end;
        }
        Level<A> next = signal.bank.level(lastLevel + 1);
        long nextBlock = enterBlock(head, next, frame);
        int end = scan(head, from, to, level.fadeStep(), level.maxStep());
        double perStep = 1 / (level.maxStep() - level.fadeStep());
        for (int i = from; i < end; i++) {
            shares[i - from] = fade((Math.abs(transport.steps[i]) - level.fadeStep()) * perStep);
        }
        for (int channel = 0; channel < signal.channels; channel++) {
            readBlock(head, level, block, channel, out.get(channel), from, end);
            readBlock(head, next, nextBlock, channel, narrower, from, end);
            arrays.crossfade(out.get(channel), from, narrower, from, shares, end - from);
        }
        return end;
    }

    /** From 0 to 1, with no corner at either end. */
    static double fade(double share) {
        return share * share * (3 - 2 * share);
    }

    private long enterBlock(Playhead head, Level<A> level, long frame) {
        long block = frame / level.blockFrames();
        narrow(head, block * level.blockFrames(), (block + 1) * level.blockFrames());
        return block;
    }

    private static void narrow(Playhead head, long firstFrame, long endFrame) {
        head.low = Math.max(head.low, (double) (firstFrame - head.origin));
        head.high = Math.min(head.high, (double) (endFrame - head.origin));
    }

    /** Notes the places of a run, and returns its end: where the place or the step leaves its range, or changes sign. */
    private int scan(Playhead head, int from, int to, double minStep, double maxStep) {
        double[] travel = transport.travel;
        double[] steps = transport.steps;
        double first = steps[from];
        double least = Math.max(minStep, Double.MIN_NORMAL);
        double lowStep = first > 0 ? least : first < 0 ? -Math.nextDown(maxStep) : 0;
        double highStep = first > 0 ? Math.nextDown(maxStep) : first < 0 ? -least : 0;
        double offset = head.offset;
        double direction = head.direction;
        double low = head.low;
        double high = head.high;
        for (int i = from + 1; i < to; i++) {
            double place = offset + direction * travel[i];
            if (place < low || place >= high || steps[i] < lowStep || steps[i] > highStep) {
                return i;
            }
            places[i] = place;
        }
        return to;
    }

    private void readBlock(Playhead head, Level<A> level, long block, int channel, A out, int from, int to) {
        double density = level.density();
        double shift = (double) (head.origin - block * level.blockFrames()) * density + signal.firstTapShift(level);
        A samples = cache.block(level, block, head.open, channel);
        signal.playerKernels.read(samples, signal.bank.table, places, density, shift, out, from, to);
    }
}
