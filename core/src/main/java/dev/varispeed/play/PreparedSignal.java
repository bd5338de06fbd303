package dev.varispeed.play;

import dev.varispeed.kernel.PlayerKernels;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;
import java.util.ArrayList;
import java.util.List;

/**
 * What players share of one sound: its samples, a pyramid of halved rates, and the blocks of the widest levels, already
 * filtered. Nothing changes after construction.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class PreparedSignal<A> {
    final FilterBank<A> bank;
    final SampleKernels<A> kernels;
    final PlayerKernels<A> playerKernels;
    final int frames;
    final int channels;

    /** By channel, then octave. Each has room on both sides for the half-band filters' ringing. */
    private final List<List<A>> octaves = new ArrayList<>();

    /** By level, then block and channel. */
    private final List<List<A>> blocks = new ArrayList<>();

    private final int padding;
    private long nonFiniteSamples;
    private long storedSamples;

    /**
     * Filters a sound.
     *
     * @param samples the sound, which is copied
     * @param maxPrefilteredStep the steps up to this need no filtering by a player
     */
    public PreparedSignal(
            FilterBank<A> bank,
            SampleKernels<A> kernels,
            PlayerKernels<A> playerKernels,
            int frames,
            int channels,
            Channels<A> samples,
            double maxPrefilteredStep) {
        this.bank = bank;
        this.kernels = kernels;
        this.playerKernels = playerKernels;
        this.frames = frames;
        this.channels = channels;
        // An octave rings for less than one reach past each end, and the next one reads a further two and a bit.
        padding = 3 * bank.halfBandReach + SampleKernels.PADDING;
        for (int channel = 0; channel < channels; channel++) {
            A own = allocate(frames + 2 * padding);
            samples.copy(channel, own, padding);
            nonFiniteSamples += kernels.clean(own, padding, own, padding, frames);
            octaves.add(pyramidOf(own));
        }
        A input = kernels.arrays().allocate(bank.inputLength() + SampleKernels.PADDING);
        A work = kernels.arrays().allocate(bank.workLength());
        for (int index = 0; index == 0 || bank.level(index).minStep() < maxPrefilteredStep * (1 + 1e-12); index++) {
            Level<A> level = bank.level(index);
            List<A> filtered = new ArrayList<>();
            for (long block = 0; block * level.blockFrames() < frames; block++) {
                for (int channel = 0; channel < channels; channel++) {
                    A out = allocate(level.filter().outputLength());
                    copy(
                            channel,
                            level.octave(),
                            level.firstInput(block),
                            level.filter().inputLength(),
                            input,
                            0);
                    level.filter().apply(kernels, input, work, out);
                    filtered.add(out);
                }
            }
            blocks.add(filtered);
        }
    }

    /** The source of a sound's samples. */
    public interface Channels<A> {
        /** Copies a whole channel into an array, from an index on. */
        void copy(int channel, A out, int outAt);
    }

    private A allocate(int length) {
        storedSamples += length;
        return kernels.arrays().allocate(length);
    }

    private List<A> pyramidOf(A samples) {
        List<A> pyramid = new ArrayList<>(List.of(samples));
        int ringing = bank.halfBandReach;
        for (int octave = 1; octave <= bank.deepestOctave(FilterBank.MAX_STEP); octave++) {
            A halved = allocate(lengthOf(octave) + 2 * padding);
            playerKernels.decimate(
                    pyramid.get(octave - 1),
                    padding - 2 * ringing,
                    bank.halfBand,
                    halved,
                    padding - ringing,
                    lengthOf(octave) + 2 * ringing);
            pyramid.add(halved);
        }
        return pyramid;
    }

    private int lengthOf(int octave) {
        return (frames + (1 << octave) - 1) >> octave;
    }

    /** Copies some of an octave's samples, with silence outside the sound. */
    void copy(int channel, int octave, long first, int count, A out, int outAt) {
        int before = (int) Math.max(0, Math.min(count, -padding - first));
        int within = (int) Math.max(0, Math.min(count - before, lengthOf(octave) + padding - first - before));
        SampleArrays<A> arrays = kernels.arrays();
        arrays.clear(out, outAt, before);
        if (within > 0) {
            int from = (int) (first + before + padding);
            System.arraycopy(octaves.get(channel).get(octave), from, out, outAt + before, within);
        }
        arrays.clear(out, outAt + before + within, count - before - within);
    }

    double sample(int channel, int frame) {
        A samples = octaves.get(channel).get(0);
        return samples instanceof float[] floats ? floats[padding + frame] : ((double[]) samples)[padding + frame];
    }

    boolean isPrefiltered(Level<A> level) {
        return level.index() < blocks.size();
    }

    /** A block of a prefiltered level, within the sound. */
    A block(Level<A> level, long block, int channel) {
        return blocks.get(level.index()).get((int) block * channels + channel);
    }

    /** What the kernel adds to a place in a block, measured from the block's start, to find its first tap. */
    double firstTapShift(Level<A> level) {
        return BlockFilter.MARGIN * level.filter().oversampling - (bank.table.taps() / 2.0 - 1);
    }

    public long nonFiniteSamples() {
        return nonFiniteSamples;
    }

    public long bytes() {
        return storedSamples * kernels.arrays().bytesPerSample();
    }
}
