package dev.varispeed.io.flac;

import dev.varispeed.io.bytes.ByteBuilder;
import dev.varispeed.io.bytes.ByteOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Cuts interleaved integers into blocks, has them encoded on several threads, and writes the frames in order. A frame
 * depends on its own block alone, so the bytes are the same for any number of threads.
 */
final class FlacEncoder {
    static final int MAX_BLOCK_FRAMES = 4096;

    /** The shortest that a frame's header has a code for. */
    private static final int MIN_BLOCK_FRAMES = 256;

    /** A stream's block is held back until it is whole, so it is shortened at low rates. */
    private static final double MAX_STREAM_BLOCK_SECONDS = 0.2;

    /** About a millisecond's work, so that handing it to a thread costs little. */
    private static final int JOB_BLOCKS = 8;

    /** The caller alone rounds and signs the samples, which is a third of the work, so more threads would idle. */
    private static final int MAX_THREADS = 4;

    /** Hears of each frame as it is written, on the caller's thread. */
    interface FrameListener {
        /** The block's first frame of audio, its place in bytes from the first block, and its length. */
        void frame(long firstFrame, long byteOffset, int frames);
    }

    private final ByteOutput output;
    private final StreamInfo format;
    private final int blockFrames;
    private final Signature signature;
    private final Queue<FrameJob> started = new ArrayDeque<>();
    private final Queue<FrameJob> spare = new ArrayDeque<>();
    private @Nullable FrameListener listener;
    private @Nullable ThreadPoolExecutor helpers;
    private @Nullable FrameJob filling;
    private int threads = 1;
    private int pendingSamples;
    private long startedBlocks;
    private long frames;
    private long bytes;
    private int minFrameBytes;
    private int maxFrameBytes;

    /** The format's signature is ignored. */
    FlacEncoder(ByteOutput output, StreamInfo format) {
        this.output = output;
        this.format = format;
        signature = new Signature(format);
        int longest = output.isSeekable() ? MAX_BLOCK_FRAMES : (int) (MAX_STREAM_BLOCK_SECONDS * format.rate());
        blockFrames = Integer.highestOneBit(Math.max(MIN_BLOCK_FRAMES, Math.min(MAX_BLOCK_FRAMES, longest)));
    }

    /** Allows so many threads, the caller's included. It comes before the first write. */
    void useThreads(int count) {
        threads = Math.min(MAX_THREADS, count);
    }

    void onFrame(FrameListener frameListener) {
        listener = frameListener;
    }

    /** The stream's first metadata block, as it reads before any audio. */
    ByteBuilder start() {
        return format.toBytes(blockFrames, 0, 0);
    }

    /** Takes samples cut anywhere. */
    void write(int[] samples, int count) throws IOException {
        for (int done = 0; done < count; ) {
            FrameJob job = filling();
            int[] block = job.blocks[job.count];
            int step = Math.min(count - done, block.length - pendingSamples);
            System.arraycopy(samples, done, block, pendingSamples, step);
            done += step;
            pendingSamples += step;
            if (pendingSamples == block.length) {
                endBlock(job);
                if (job.count == job.blocks.length) {
                    submit(job, threads > 1);
                    // Twice as many jobs as threads, so that each has the next one waiting.
                    writeJobs(threads > 1 ? 2 * threads : 0);
                }
            }
        }
    }

    /** Writes every whole block. */
    void flush() throws IOException {
        FrameJob job = filling;
        if (job != null && job.count > 0) {
            int[] partial = job.blocks[job.count];
            submit(job, false);
            writeJobs(0);
            System.arraycopy(partial, 0, filling().blocks[0], 0, pendingSamples);
        }
        writeJobs(0);
    }

    /** Writes the last block, and returns the stream's first metadata block as it should now read. */
    ByteBuilder finish() throws IOException {
        FrameJob job = filling;
        if (job != null) {
            if (pendingSamples > 0) {
                endBlock(job);
            }
            submit(job, false);
        }
        writeJobs(0);
        if (helpers != null) {
            helpers.shutdown();
        }
        return new StreamInfo(format.rate(), format.channels(), format.bits(), frames, signature.finish())
                .toBytes(blockFrames, minFrameBytes, maxFrameBytes);
    }

    /** The frames in the blocks written so far. */
    long frames() {
        return frames;
    }

    private FrameJob filling() {
        FrameJob job = filling != null ? filling : spare.poll();
        if (job == null) {
            // With one thread, a stream's block goes out as soon as it is whole.
            job = new FrameJob(format, blockFrames, threads > 1 || output.isSeekable() ? JOB_BLOCKS : 1);
        }
        filling = job;
        return job;
    }

    private void endBlock(FrameJob job) {
        signature.update(job.blocks[job.count], pendingSamples);
        job.blockSamples[job.count++] = pendingSamples;
        pendingSamples = 0;
    }

    private void submit(FrameJob job, boolean toHelpers) {
        Runnable task = job.task(startedBlocks);
        startedBlocks += job.count;
        started.add(job);
        filling = null;
        if (toHelpers) {
            ThreadPoolExecutor pool = helpers();
            // Those that the caller did itself must not pile up behind a helper that gets no time.
            while (pool.getQueue().size() > 2 * threads) {
                pool.getQueue().poll();
            }
            pool.execute(task);
        }
    }

    /** Writes the jobs that are done, and finishes others until at most so many are left. */
    private void writeJobs(int left) throws IOException {
        for (FrameJob oldest; (oldest = started.peek()) != null && (oldest.isDone() || started.size() > left); ) {
            for (FrameJob job : started) {
                if (!oldest.isDone()) {
                    job.help();
                }
            }
            output.write(oldest.frames());
            for (int i = 0; i < oldest.count; i++) {
                count(oldest.blockSamples[i] / format.channels(), oldest.frameBytes[i]);
            }
            oldest.count = 0;
            spare.add(started.remove());
        }
    }

    private void count(int length, int size) {
        if (listener != null) {
            listener.frame(frames, bytes, length);
        }
        minFrameBytes = frames == 0 ? size : Math.min(minFrameBytes, size);
        maxFrameBytes = Math.max(maxFrameBytes, size);
        frames += length;
        bytes += size;
    }

    /** They end by themselves when idle, since a writer that is abandoned never gets to say so. */
    private ThreadPoolExecutor helpers() {
        if (helpers == null) {
            helpers = new ThreadPoolExecutor(
                    threads - 1, threads - 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                        Thread helper = new Thread(work, "varispeed-flac");
                        helper.setDaemon(true);
                        return helper;
                    });
            helpers.allowCoreThreadTimeOut(true);
        }
        return helpers;
    }
}
