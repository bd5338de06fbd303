package dev.varispeed.bench.rivals;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;

/** An endless loop of interleaved input in native memory, and room for one block's output. */
final class Tape {
    static final int BLOCK_FRAMES = 4096;
    static final int OUTPUT_FRAMES = 5 * BLOCK_FRAMES;

    final int channels;
    final int frames;
    final ByteBuffer input;
    final ByteBuffer output;
    private final int sampleBytes;
    private final long inputAddress;
    private final long outputAddress;
    private int position;

    Tape(int channels, boolean doubles, int blocks, IntToDoubleFunction signal) {
        this.channels = channels;
        frames = blocks * BLOCK_FRAMES;
        sampleBytes = doubles ? Double.BYTES : Float.BYTES;
        input = ByteBuffer.allocateDirect(frames * channels * sampleBytes).order(ByteOrder.nativeOrder());
        output = ByteBuffer.allocateDirect(OUTPUT_FRAMES * channels * sampleBytes)
                .order(ByteOrder.nativeOrder());
        for (int i = 0; i < frames * channels; i++) {
            double value = signal.applyAsDouble(i / channels);
            if (doubles) {
                input.putDouble(i * sampleBytes, value);
            } else {
                input.putFloat(i * sampleBytes, (float) value);
            }
        }
        inputAddress = Pointer.nativeValue(Native.getDirectBufferPointer(input));
        outputAddress = Pointer.nativeValue(Native.getDirectBufferPointer(output));
    }

    /** The next frame to be read. */
    int position() {
        return position;
    }

    /** The frames that can be read in one go, up to a block. */
    int available() {
        return Math.min(BLOCK_FRAMES, frames - position);
    }

    void advance(long count) {
        position = (int) ((position + count) % frames);
    }

    long inputAddress() {
        return inputAddress + (long) position * channels * sampleBytes;
    }

    long outputAddress(int frame) {
        return outputAddress + (long) frame * channels * sampleBytes;
    }

    /** The first channel of an output frame. */
    double outputAt(int frame) {
        int at = frame * channels * sampleBytes;
        return sampleBytes == Double.BYTES ? output.getDouble(at) : output.getFloat(at);
    }
}
