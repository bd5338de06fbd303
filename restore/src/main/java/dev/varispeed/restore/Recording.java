package dev.varispeed.restore;

import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;

/**
 * Audio that an estimator can read from its start, more than once, without holding it in memory.
 *
 * <pre>{@code
 * Recording recording = Recording.of(interleaved, 48_000, 2);
 * }</pre>
 */
public interface Recording {
    /** {@return the frames in a second} */
    double rate();

    /** {@return the samples in a frame} */
    int channels();

    /**
     * Starts one pass over the audio.
     *
     * @return a reader at the first frame, which the caller closes
     * @throws IOException if the audio cannot be opened
     */
    Reader open() throws IOException;

    /**
     * Wraps samples that are already in memory.
     *
     * @param interleaved the frames, one after another; the array is not copied
     * @param rate frames a second
     * @param channels samples in a frame
     * @return the recording
     * @throws IllegalArgumentException if the rate is not positive, or the samples are not whole frames
     */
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
        /**
         * Reads as many whole interleaved frames as are ready and fit.
         *
         * @param block where to put them, from its start
         * @return their number, which is zero only at the end
         * @throws IOException if the audio cannot be read
         */
        int read(float[] block) throws IOException;

        @Override
        default void close() throws IOException {}
    }
}
