package dev.varispeed.clock;

import java.nio.FloatBuffer;

/** A lock-free queue of interleaved frames from one writing thread to one reading thread. */
public final class FrameRing {
    private final float[] samples;
    private final FloatBuffer view;
    private final int channels;
    private final int capacity;
    private volatile long written;
    private volatile long consumed;

    public FrameRing(int capacityFrames, int channels) {
        this.channels = channels;
        capacity = capacityFrames;
        samples = new float[Math.multiplyExact(capacityFrames, channels)];
        view = FloatBuffer.wrap(samples);
    }

    /** Frames that the writer has ever added. */
    public long written() {
        return written;
    }

    /** Frames waiting for the reader. */
    public int available() {
        return (int) (written - consumed);
    }

    /** The writer's call: moves in as many frames as fit, and returns their number. */
    public int write(FloatBuffer frames) {
        long start = written;
        int count = Math.min(frames.remaining() / channels, capacity - available());
        int place = (int) (start % capacity);
        int beforeWrap = Math.min(count, capacity - place);
        frames.get(samples, place * channels, beforeWrap * channels);
        frames.get(samples, 0, (count - beforeWrap) * channels);
        written = start + count;
        return count;
    }

    /** The reader's call: a reused view of the oldest frames, no more than {@code most} and none past the wrap. */
    public FloatBuffer peek(long most) {
        int place = (int) (consumed % capacity);
        int count = (int) Math.min(most, Math.min(available(), capacity - place));
        return view.limit((place + count) * channels).position(place * channels);
    }

    /** The reader's call: frees the oldest frames. */
    public void consume(int frames) {
        long start = consumed;
        consumed = start + frames;
    }
}
