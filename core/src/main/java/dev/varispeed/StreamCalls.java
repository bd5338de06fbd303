package dev.varispeed;

import dev.varispeed.engine.Engine;
import dev.varispeed.engine.SampleCursor;
import java.lang.reflect.Array;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;

/** Checks a caller's buffers or arrays, of any sample type and layout, and hands them to an engine. */
final class StreamCalls {
    /** A little under the largest int, which is as long as every JVM lets an array be. */
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    private final Engine<?> engine;
    private final int channels;
    private final BufferChecks checks;
    private final SampleCursor[] input = cursors(1);
    private final SampleCursor[] output = cursors(1);
    private final SampleCursor[] inputs;
    private final SampleCursor[] outputs;
    private int framesTaken;

    StreamCalls(Engine<?> engine, int channels) {
        this.engine = engine;
        this.channels = channels;
        checks = new BufferChecks(channels);
        inputs = cursors(channels);
        outputs = cursors(channels);
    }

    private static SampleCursor[] cursors(int count) {
        SampleCursor[] cursors = new SampleCursor[count];
        for (int i = 0; i < count; i++) {
            cursors[i] = new SampleCursor();
        }
        return cursors;
    }

    void process(Buffer in, Buffer out, @Nullable DoubleBuffer speeds) {
        BufferChecks.requireInterleaved(in, out, speeds);
        input[0].open(in);
        output[0].open(out);
        framesTaken = engine.process(input, output, speeds);
        input[0].close();
        output[0].close();
    }

    boolean flush(Buffer out, @Nullable DoubleBuffer speeds) {
        BufferChecks.requireInterleaved(null, out, speeds);
        output[0].open(out);
        boolean drained = engine.flush(output, speeds);
        output[0].close();
        return drained;
    }

    void process(Buffer[] in, Buffer[] out) {
        checks.requirePlanar(in, out);
        open(inputs, in);
        open(outputs, out);
        framesTaken = engine.process(inputs, outputs, null);
        close(inputs);
        close(outputs);
    }

    boolean flush(Buffer[] out) {
        checks.requirePlanar(null, out);
        open(outputs, out);
        boolean drained = engine.flush(outputs, null);
        close(outputs);
        return drained;
    }

    private static void open(SampleCursor[] cursors, Buffer[] buffers) {
        for (int channel = 0; channel < cursors.length; channel++) {
            cursors[channel].open(buffers[channel]);
        }
    }

    private static void close(SampleCursor[] cursors) {
        for (SampleCursor cursor : cursors) {
            cursor.close();
        }
    }

    /** Takes float, double or short arrays, and returns the frames that were written. */
    @SuppressWarnings("ReferenceEquality")
    int process(Object in, int inOffset, int inFrames, Object out, int outOffset, int outFrames) {
        int inLength = requireInside(in, inOffset, inFrames);
        int outLength = requireInside(out, outOffset, outFrames);
        if (in == out && Math.max(inOffset, outOffset) < Math.min(inOffset + inLength, outOffset + outLength)) {
            throw new IllegalArgumentException("the input and the output overlap in one array");
        }
        input[0].open(in, inOffset, inLength);
        output[0].open(out, outOffset, outLength);
        framesTaken = engine.process(input, output, null);
        input[0].close();
        return output[0].close() / channels;
    }

    int flush(Object out, int offset, int frames) {
        output[0].open(out, offset, requireInside(out, offset, frames));
        engine.flush(output, null);
        return output[0].close() / channels;
    }

    /** Returns the frames' length in samples. */
    private int requireInside(Object array, int offset, int frames) {
        int length = Array.getLength(array);
        if (offset < 0 || frames < 0 || offset + (long) frames * channels > length) {
            throw new IndexOutOfBoundsException(frames + " frames of " + channels + " channels from offset " + offset
                    + " do not fit in an array of " + length + " samples");
        }
        return frames * channels;
    }

    void forgetLastCall() {
        framesTaken = 0;
    }

    int framesTaken() {
        return framesTaken;
    }

    /** The length of the array that takes a whole interleaved signal's output. */
    int wholeLength(int samples) {
        if (samples % channels != 0) {
            throw new IllegalArgumentException(samples + " samples are not whole frames of " + channels + " channels");
        }
        return requireFits(samples / channels, channels);
    }

    /** The length of each array that takes a whole planar signal's output. */
    int wholeLength(Object[] planar) {
        checks.requireOneEach(planar.length);
        int frames = Array.getLength(planar[0]);
        for (Object channel : planar) {
            if (Array.getLength(channel) != frames) {
                throw new IllegalArgumentException(
                        "channels differ in length: " + frames + " and " + Array.getLength(channel) + " frames");
            }
        }
        return requireFits(frames, 1);
    }

    private int requireFits(int inputFrames, int samplesPerFrame) {
        if (engine.hasStarted()) {
            throw new IllegalStateException("a stream is under way; reset() ends it");
        }
        long length = engine.outputLengthFor(inputFrames) * samplesPerFrame;
        if (length > MAX_ARRAY_LENGTH) {
            throw new IllegalArgumentException(
                    "the output, " + length + " samples, does not fit in an array; stream it");
        }
        return (int) length;
    }

    /** Resamples a whole signal, which is one interleaved array or one array to a channel, and returns the output. */
    <T> T[] whole(T[] in, T[] out) {
        SampleCursor[] from = in.length == 1 ? input : inputs;
        SampleCursor[] to = in.length == 1 ? output : outputs;
        for (int i = 0; i < in.length; i++) {
            from[i].open(in[i], 0, Array.getLength(in[i]));
            to[i].open(out[i], 0, Array.getLength(out[i]));
        }
        engine.clearCounts();
        engine.process(from, to, null);
        engine.flush(to, null);
        engine.restart(true);
        close(from);
        close(to);
        return out;
    }
}
