package dev.varispeed.restore.signal;

import java.io.IOException;

/** Audio that can be read from its start any number of times. */
public interface Passes {
    /** Frames a second. */
    double rate();

    /** Samples in a frame. */
    int channels();

    /** Gives a task one pass over the audio. */
    <T> T read(Task<FrameSource, T> task) throws IOException;

    /** One pass over the mix of all channels, at a rate not far above {@code lowestRate}. */
    default <T> T readMix(double lowestRate, Task<MonoReader, T> task) throws IOException {
        return read(source -> task.run(new MonoReader(source, rate(), channels(), lowestRate)));
    }

    /** One pass over one channel, at a rate not far above {@code lowestRate}. */
    default <T> T readChannel(int channel, double lowestRate, Task<MonoReader, T> task) throws IOException {
        float[] frames = new float[Math.max(1, 8192 / channels()) * channels()];
        return read(source -> {
            FrameSource alone = block -> {
                int count = source.read(frames);
                for (int frame = 0; frame < count; frame++) {
                    block[frame] = frames[frame * channels() + channel];
                }
                return count;
            };
            return task.run(new MonoReader(alone, rate(), 1, lowestRate));
        });
    }

    /** Work that reads audio. */
    @FunctionalInterface
    interface Task<S, T> {
        /** Does the work. */
        T run(S source) throws IOException;
    }
}
