package dev.varispeed.io.flac;

import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Some consecutive blocks, and all that is needed to encode them on any thread. It is used again and again. */
final class FrameJob implements Runnable {
    /** Interleaved samples. */
    final int[][] blocks;

    final int[] blockSamples;
    final int[] frameBytes;
    int count;

    private final FrameEncoder encoder;
    private final BitWriter bits;
    private long firstNumber;
    private FutureTask<Boolean> task = new FutureTask<>(this, true);

    FrameJob(StreamInfo format, int blockFrames, int capacity) {
        blocks = new int[capacity][blockFrames * format.channels()];
        blockSamples = new int[capacity];
        frameBytes = new int[capacity];
        encoder = new FrameEncoder(format, blockFrames);
        bits = new BitWriter(capacity * (blocks[0].length * (format.bits() + 1) / 8 + 128));
    }

    /** The work of encoding the blocks, which is done once however many threads run it. */
    Runnable task(long firstFrameNumber) {
        firstNumber = firstFrameNumber;
        task = new FutureTask<>(this, true);
        return task;
    }

    /** Encodes the blocks here, unless another thread has started on them. */
    void help() {
        task.run();
    }

    boolean isDone() {
        return task.isDone();
    }

    /** Waits for the frames. */
    ByteBuffer frames() throws InterruptedIOException {
        try {
            task.get();
            return bits.takeFrames();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("the FLAC encoder failed", failure.getCause());
        }
    }

    @Override
    public void run() {
        for (int i = 0; i < count; i++) {
            frameBytes[i] = encoder.encode(blocks[i], blockSamples[i], firstNumber + i, bits);
        }
    }
}
