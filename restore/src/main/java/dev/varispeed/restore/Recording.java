package dev.varispeed.restore;

import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;

/** Audio that an estimator can read from its start, more than once, without holding it in memory. */
public interface Recording {
    /** Frames a second. */
    double rate();

    /** Samples in a frame. */
    int channels();

    /** Starts one pass over the audio. */
    Reader open() throws IOException;

    /** Interleaved samples that are already in memory. The array is not copied. */
    static Recording of(float[] interleaved, double rate, int channels) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new IllegalArgumentException("rate " + rate + " is not a positive number");
        }
        if (channels < 1 || interleaved.length % channels != 0) {
            throw new IllegalArgumentException(
                    interleaved.length + " samples are not whole frames of " + channels + " channels");
        }
        return new Recording() {
            @Override
            public double rate() {
                return rate;
            }

            @Override
            public int channels() {
                return channels;
            }

            @Override
            public Reader open() {
                FloatBuffer rest = FloatBuffer.wrap(interleaved);
                return block -> {
                    int frames = Math.min(block.length, rest.remaining()) / channels;
                    rest.get(block, 0, frames * channels);
                    return frames;
                };
            }
        };
    }

    /** One pass over a recording. */
    @FunctionalInterface
    interface Reader extends Closeable {
        /** Reads as many whole interleaved frames as are ready and fit; returns their number, zero only at the end. */
        int read(float[] block) throws IOException;

        @Override
        default void close() throws IOException {}
    }
}
