package dev.varispeed.io.pipeline;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Runs a source on a thread of its own, a few recycled blocks ahead of its reader. */
public final class ReadAhead implements BlockSource {
    private static final int BLOCKS = 4;

    /** A thread that is waiting on a pipe may never notice an interrupt. */
    private static final long STOP_MILLIS = 2000;

    private final BlockSource source;
    private final SampleBlock[] ring = new SampleBlock[BLOCKS];
    private final Thread thread;
    private long filled;
    private long taken;
    private boolean ended;
    private @Nullable Throwable failure;

    /** It exchanges blocks with its reader, which must be like the model. */
    public ReadAhead(BlockSource source, SampleBlock model) {
        this.source = source;
        for (int i = 0; i < BLOCKS; i++) {
            ring[i] = i == 0 ? model : model.similar(model.channels());
        }
        thread = new Thread("varispeed-stage") {
            @Override
            public void run() {
                produce();
            }
        };
        thread.setDaemon(true);
        thread.start();
    }

    private void produce() {
        try {
            SampleBlock block = awaitRoom();
            for (source.fill(block); block.remaining() > 0; source.fill(block)) {
                publish();
                block = awaitRoom();
            }
            end(null);
        } catch (IOException | InterruptedException | RuntimeException | Error problem) {
            end(problem);
        }
    }

    private synchronized SampleBlock awaitRoom() throws InterruptedException {
        while (filled - taken == BLOCKS) {
            wait();
        }
        return ring[(int) (filled % BLOCKS)];
    }

    private synchronized void publish() {
        filled++;
        notifyAll();
    }

    private synchronized void end(@Nullable Throwable problem) {
        failure = problem;
        ended = true;
        notifyAll();
    }

    @Override
    public synchronized void fill(SampleBlock block) throws IOException {
        try {
            while (taken == filled && !ended) {
                wait();
            }
        } catch (InterruptedException stopped) {
            throw interrupted();
        }
        if (taken < filled) {
            block.swap(ring[(int) (taken++ % BLOCKS)]);
            notifyAll();
        } else if (failure != null) {
            throw rethrown(failure);
        } else {
            block.hold(0);
        }
    }

    /** Another thread's failure, to be thrown on this one. */
    public static IOException rethrown(@Nullable Throwable failure) {
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof IOException checked ? checked : new IOException(failure);
    }

    public static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted");
    }

    @Override
    public void close() throws IOException {
        try (source) {
            thread.interrupt();
            thread.join(STOP_MILLIS);
        } catch (InterruptedException stopped) {
            throw interrupted();
        }
    }
}
