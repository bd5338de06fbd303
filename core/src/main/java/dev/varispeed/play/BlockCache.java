package dev.varispeed.play;

import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.play.Loop.OpenSide;
import java.util.ArrayList;
import java.util.List;

/**
 * The blocks that one player has had to filter itself: those of the levels that are not prefiltered, and those at the ends
 * of its loop. A block depends on nothing but its place, its level and the loop, so caching never changes the output.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class BlockCache<A> {
    /** Two levels that are being cross-faded, at two places. Each further one costs every player 16 KB a channel. */
    private static final int ENTRIES = 4;

    private static final long NO_LOOP = -1;

    private final PreparedSignal<A> signal;
    private final Loop loop;
    private final LoopedSignal<A> looped;
    private final List<Entry<A>> entries = new ArrayList<>();
    private final A input;
    private final A work;
    private long uses;

    private static final class Entry<A> {
        final List<A> channels = new ArrayList<>();
        int level = -1;
        long block;
        long loopVersion;
        OpenSide open = OpenSide.NONE;
        long lastUse;
    }

    BlockCache(PreparedSignal<A> signal, Loop loop, double maxStep) {
        this.signal = signal;
        this.loop = loop;
        looped = new LoopedSignal<>(signal, loop, signal.bank.deepestOctave(maxStep));
        input = signal.kernels.arrays().allocate(signal.bank.inputLength() + SampleKernels.PADDING);
        work = signal.kernels.arrays().allocate(signal.bank.workLength());
        for (int i = 0; i < ENTRIES; i++) {
            Entry<A> entry = new Entry<>();
            for (int channel = 0; channel < signal.channels; channel++) {
                entry.channels.add(signal.kernels.arrays().allocate(signal.bank.outputLength()));
            }
            entries.add(entry);
        }
    }

    /** One channel of a block within the sound. It stays valid until other blocks are asked for. */
    A block(Level<A> level, long block, OpenSide open, int channel) {
        boolean nearSeam = looped.affects(level, block, open);
        if (!nearSeam && signal.isPrefiltered(level)) {
            return signal.block(level, block, channel);
        }
        long version = nearSeam ? loop.version : NO_LOOP;
        OpenSide side = nearSeam ? open : OpenSide.NONE;
        Entry<A> oldest = entries.get(0);
        for (int i = 0; i < ENTRIES; i++) {
            Entry<A> entry = entries.get(i);
            if (entry.level == level.index()
                    && entry.block == block
                    && entry.loopVersion == version
                    && entry.open == side) {
                entry.lastUse = ++uses;
                return entry.channels.get(channel);
            }
            oldest = entry.lastUse < oldest.lastUse ? entry : oldest;
        }
        for (int each = 0; each < signal.channels; each++) {
            if (nearSeam) {
                looped.copyInput(each, level, block, open, input);
            } else {
                signal.copy(
                        each,
                        level.octave(),
                        level.firstInput(block),
                        level.filter().inputLength(),
                        input,
                        0);
            }
            level.filter().apply(signal.kernels, input, work, oldest.channels.get(each));
        }
        oldest.level = level.index();
        oldest.block = block;
        oldest.loopVersion = version;
        oldest.open = side;
        oldest.lastUse = ++uses;
        return oldest.channels.get(channel);
    }
}
