package dev.varispeed.studio.session;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.varispeed.studio.http.HttpFailure;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Runs one long task at a time, a search or an export, while the page asks how it is getting on. */
final class JobRunner {
    private @Nullable Job latest;
    private int started;

    /** The work of a job. It returns a sentence on its result. */
    @FunctionalInterface
    interface Task {
        String run(Job job) throws IOException;
    }

    /** A part of a task. */
    @FunctionalInterface
    interface Work<T> {
        T run() throws IOException;
    }

    /** A task that is running or has ended. */
    static final class Job {
        static final double UNKNOWN_SHARE = -1;

        /** Held while the job uses a shared file, which an interrupt would close for everyone. */
        private final Object shield = new Object();

        private @Nullable Thread interruptible;
        private final int id;
        private final String kind;
        private volatile boolean cancelled;
        private String status = "running";
        private String message = "Starting";
        private double share = UNKNOWN_SHARE;

        private Job(int id, String kind) {
            this.id = id;
            this.kind = kind;
        }

        boolean isCancelled() {
            return cancelled;
        }

        void throwIfCancelled() throws InterruptedIOException {
            if (cancelled) {
                throw new InterruptedIOException("cancelled");
            }
        }

        /** Does work that a cancel interrupts. Within it, shared files may be used only {@link #shielded}. */
        <T> T interruptibly(Work<T> work) throws IOException {
            synchronized (shield) {
                throwIfCancelled();
                interruptible = Thread.currentThread();
            }
            T result = work.run();
            synchronized (shield) {
                throwIfCancelled();
                interruptible = null;
            }
            return result;
        }

        <T> T shielded(Work<T> work) throws IOException {
            synchronized (shield) {
                throwIfCancelled();
                return work.run();
            }
        }

        private void cancel() {
            // Set before the wait, so that the job lets go of the shield for good.
            cancelled = true;
            synchronized (shield) {
                if (interruptible != null) {
                    interruptible.interrupt();
                }
            }
        }

        synchronized void report(String activity, double shareDone) {
            message = activity;
            share = shareDone;
        }

        private void run(Task task) {
            try {
                end("done", task.run(this));
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                end(
                        cancelled ? "cancelled" : "failed",
                        String.valueOf(HttpFailure.of(failure).getMessage()));
            }
        }

        private synchronized void end(String outcome, String sentence) {
            status = outcome;
            message = sentence;
        }

        private synchronized boolean isRunning() {
            return status.equals("running");
        }

        private synchronized JsonObject toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("id", id);
            json.addProperty("kind", kind);
            json.addProperty("status", status);
            json.addProperty("message", cancelled && isRunning() ? "Stopping" : message);
            json.addProperty("share", share);
            return json;
        }
    }

    synchronized void start(String kind, Task task) {
        if (latest != null && latest.isRunning()) {
            throw new HttpFailure(HttpFailure.NOT_POSSIBLE, "Another job is running. Wait for it, or cancel it.");
        }
        Job job = new Job(++started, kind);
        latest = job;
        Thread thread = new Thread(() -> job.run(task), "varispeed-" + kind);
        thread.setDaemon(true);
        thread.start();
    }

    synchronized void cancel() {
        if (latest != null) {
            latest.cancel();
        }
    }

    synchronized JsonElement toJson() {
        return latest == null ? JsonNull.INSTANCE : latest.toJson();
    }
}
