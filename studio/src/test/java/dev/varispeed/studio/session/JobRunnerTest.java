package dev.varispeed.studio.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class JobRunnerTest {
    private final JobRunner jobs = new JobRunner();

    private String field(String name) {
        return jobs.toJson().getAsJsonObject().get(name).getAsString();
    }

    private String outcome() throws InterruptedException {
        while (field("status").equals("running")) {
            Thread.sleep(5);
        }
        return field("status");
    }

    @Test
    void aCancelInterruptsTheAnalysisAndFreesTheRunner() throws InterruptedException {
        Semaphore started = new Semaphore(0);
        jobs.start(
                "find",
                job -> job.interruptibly(() -> {
                    job.report("Reading", 0.25);
                    started.release();
                    while (!Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                    throw new InterruptedIOException();
                }));
        started.acquire();
        assertThat(field("share")).isEqualTo("0.25");
        assertThatThrownBy(() -> jobs.start("export", job -> "")).hasMessageContaining("Another job");
        jobs.cancel();
        assertThat(outcome()).isEqualTo("cancelled");
        jobs.start("export", job -> {
            throw new IOException("the disk is full");
        });
        assertThat(outcome()).isEqualTo("failed");
        assertThat(field("message")).isEqualTo("the disk is full");
    }

    @Test
    void aCancelNeverInterruptsTheUseOfASharedFile() throws InterruptedException {
        Semaphore started = new Semaphore(0);
        AtomicBoolean interrupted = new AtomicBoolean();
        jobs.start(
                "find",
                job -> job.interruptibly(() -> {
                    while (true) {
                        job.shielded(() -> {
                            started.release();
                            LockSupport.parkNanos(20_000_000);
                            return interrupted.compareAndSet(
                                    false, Thread.currentThread().isInterrupted());
                        });
                    }
                }));
        started.acquire();
        jobs.cancel();
        assertThat(outcome()).isEqualTo("cancelled");
        assertThat(interrupted).isFalse();
    }
}
