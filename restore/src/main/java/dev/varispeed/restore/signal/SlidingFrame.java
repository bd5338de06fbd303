package dev.varispeed.restore.signal;

import java.io.IOException;
import java.util.Arrays;

/** A window of fixed length that moves along a stream, with silence before the start and after the end. */
public final class SlidingFrame {
    private final MonoReader reader;
    private final double[] samples;
    private long end;
    private long samplesRead;

    /** A frame that ends where the stream starts. */
    public SlidingFrame(MonoReader reader, int length) {
        this.reader = reader;
        samples = new double[length];
    }

    /** Moves on, by no more than the frame's length, so that it starts at a given sample. */
    public double[] startAt(long first) throws IOException {
        int step = (int) (first + samples.length - end);
        int kept = samples.length - step;
        System.arraycopy(samples, step, samples, 0, kept);
        int count = reader.read(samples, kept, step);
        Arrays.fill(samples, kept + count, samples.length, 0);
        samplesRead += count;
        end += step;
        return samples;
    }

    /** Samples read so far: the stream's length, once the frame has passed its end. */
    public long samplesRead() {
        return samplesRead;
    }
}
