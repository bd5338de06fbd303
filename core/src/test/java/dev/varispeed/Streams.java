package dev.varispeed;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.IntSupplier;

/** Drives a resampler in blocks, as a caller would. */
final class Streams {
    private Streams() {}

    /** Streams a whole signal with both buffers cut to the given numbers of frames. */
    static float[] inBlocks(Resampler resampler, float[] signal, IntSupplier inFrames, IntSupplier outFrames) {
        int channels = resampler.channels();
        FloatBuffer in = FloatBuffer.wrap(signal);
        FloatBuffer out = FloatBuffer.allocate((int) (resampler.outputLength(signal.length / channels) + 9) * channels);
        while (in.position() < signal.length) {
            resampler.process(window(in, inFrames.getAsInt() * channels), window(out, outFrames.getAsInt() * channels));
        }
        boolean drained = false;
        while (!drained) {
            drained = resampler.flush(window(out, outFrames.getAsInt() * channels));
        }
        return written(out);
    }

    static FloatBuffer window(FloatBuffer buffer, int samples) {
        return buffer.limit(Math.min(buffer.capacity(), buffer.position() + samples));
    }

    static float[] written(FloatBuffer buffer) {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
