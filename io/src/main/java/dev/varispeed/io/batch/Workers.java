package dev.varispeed.io.batch;

import dev.varispeed.io.pipeline.ReadAhead;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Starts numbered jobs in order, on a few threads. One that throws stops any more from starting. */
public abstract class Workers {
    private final AtomicInteger next = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    protected abstract void run(int job) throws IOException;

    /** Returns when all have ended. The caller's thread is one of the workers. */
    public final void runAll(int jobs, int workers) throws IOException {
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < workers; i++) {
            Thread other = new Thread("varispeed-batch") {
                @Override
                public void run() {
                    work(jobs);
                }
            };
            other.start();
            others.add(other);
        }
        work(jobs);
        boolean interrupted = Thread.interrupted();
        for (Thread other : others) {
            while (other.isAlive()) {
                if (interrupted) {
                    others.forEach(Thread::interrupt);
                }
                try {
                    other.join();
                } catch (InterruptedException stopped) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            throw ReadAhead.interrupted();
        }
        if (failure != null) {
            throw ReadAhead.rethrown(failure);
        }
    }

    private void work(int jobs) {
        try {
            for (int job;
                    failure == null
                            && !Thread.currentThread().isInterrupted()
                            && (job = next.getAndIncrement()) < jobs; ) {
                run(job);
            }
        } catch (IOException | RuntimeException | Error problem) {
            failure = problem;
        }
    }
}
