package dev.varispeed.io.pipeline;

import dev.varispeed.Resampler;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Interleaved frames, as floats or as doubles, with a position and a limit like those of a buffer. */
public final class SampleBlock {
    private final int channels;
    private final boolean wide;
    private FloatBuffer floats;
    private DoubleBuffer doubles;

    /** An empty block with room for so many frames. */
    public SampleBlock(int channels, boolean wide, int frames) {
        this.channels = channels;
        this.wide = wide;
        floats = FloatBuffer.allocate(wide ? 0 : frames * channels);
        doubles = DoubleBuffer.allocate(wide ? frames * channels : 0);
        hold(0);
    }

    /** An empty block of the same precision with room for as many frames. */
    SampleBlock similar(int channelCount) {
        return new SampleBlock(channelCount, wide, capacity());
    }

    int channels() {
        return channels;
    }

    /** Whether the samples are in {@link #doubles} rather than in {@link #floats}. */
    public boolean isWide() {
        return wide;
    }

    public float[] floats() {
        return floats.array();
    }

    public double[] doubles() {
        return doubles.array();
    }

    /** The most frames that it can hold. */
    public int capacity() {
        return buffer().capacity() / channels;
    }

    private Buffer buffer() {
        return wide ? doubles : floats;
    }

    /** The frames left to read, or the room left while the block is being filled. */
    public int remaining() {
        return buffer().remaining() / channels;
    }

    int position() {
        return buffer().position() / channels;
    }

    void position(int frame) {
        buffer().position(frame * channels);
    }

    /** Makes the first so many frames the ones to read or fill. */
    public void hold(int frames) {
        buffer().clear().limit(frames * channels);
    }

    void startFilling() {
        buffer().clear();
    }

    void endFilling() {
        buffer().flip();
    }

    /** Exchanges contents with a similar block, without copying. */
    void swap(SampleBlock other) {
        FloatBuffer otherFloats = other.floats;
        DoubleBuffer otherDoubles = other.doubles;
        other.floats = floats;
        other.doubles = doubles;
        floats = otherFloats;
        doubles = otherDoubles;
    }

    /** Replaces the contents with at most so many of another block's next frames, and advances that block. */
    public void takeFrom(SampleBlock other, long maxFrames) {
        int frames = (int) Math.min(maxFrames, Math.min(other.remaining(), capacity()));
        System.arraycopy(other.array(), other.buffer().position(), array(), 0, frames * channels);
        other.position(other.position() + frames);
        hold(frames);
    }

    /** Passes over at most so many frames, and returns their number. */
    public int skip(long maxFrames) {
        int frames = (int) Math.min(maxFrames, remaining());
        position(position() + frames);
        return frames;
    }

    /** Moves as many frames as fit into an array, and returns their number. */
    public int drainTo(double[] samples) {
        int frames = Math.min(remaining(), samples.length / channels);
        for (int i = 0; i < frames * channels; i++) {
            samples[i] = wide ? doubles.get() : floats.get();
        }
        return frames;
    }

    private Object array() {
        return wide ? doubles.array() : floats.array();
    }

    double get(int sample) {
        return wide ? doubles.array()[sample] : floats.array()[sample];
    }

    void set(int sample, double value) {
        if (wide) {
            doubles.array()[sample] = value;
        } else {
            floats.array()[sample] = (float) value;
        }
    }

    /** Puts the frames in the opposite order. */
    public void reverse() {
        for (int low = 0, high = (remaining() - 1) * channels; low < high; low += channels, high -= channels) {
            for (int channel = 0; channel < channels; channel++) {
                double kept = get(low + channel);
                set(low + channel, get(high + channel));
                set(high + channel, kept);
            }
        }
    }

    public void scale(double gain) {
        float[] narrow = floats.array();
        for (int i = 0, end = floats.limit(); i < end; i++) {
            narrow[i] *= (float) gain;
        }
        double[] precise = doubles.array();
        for (int i = 0, end = doubles.limit(); i < end; i++) {
            precise[i] *= gain;
        }
    }

    void fillWithSilence() {
        Arrays.fill(floats.array(), 0);
        Arrays.fill(doubles.array(), 0);
        startFilling();
    }

    void process(Resampler resampler, SampleBlock out) {
        if (wide) {
            resampler.process(doubles, out.doubles);
        } else {
            resampler.process(floats, out.floats);
        }
    }

    boolean flush(Resampler resampler) {
        return wide ? resampler.flush(doubles) : resampler.flush(floats);
    }

    /** Copies a channel's frames {@code first} to {@code end} to the same frames of another block's channel. */
    void copyChannel(int channel, SampleBlock to, int toChannel, int first, int end) {
        int toStride = to.channels;
        if (wide) {
            double[] source = doubles.array();
            double[] target = to.doubles.array();
            for (int frame = first; frame < end; frame++) {
                target[frame * toStride + toChannel] = source[frame * channels + channel];
            }
        } else {
            float[] source = floats.array();
            float[] target = to.floats.array();
            for (int frame = first; frame < end; frame++) {
                target[frame * toStride + toChannel] = source[frame * channels + channel];
            }
        }
    }
}
