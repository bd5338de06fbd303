package dev.varispeed.cli.convert;

import dev.varispeed.cli.console.Json;
import dev.varispeed.cli.console.Messages;
import dev.varispeed.cli.console.Progress;
import dev.varispeed.cli.convert.BatchPlan.Failure;
import dev.varispeed.cli.convert.BatchPlan.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Converts a plan's files side by side, goes on past failures, and lists them at the end. */
final class Batch {
    /** Converts one file on so many threads. */
    interface Conversion {
        void run(Task task, int threads) throws IOException;
    }

    private final BatchPlan plan;
    private final int threads;
    private final Conversion conversion;
    private final List<Failure> failures;
    private final AtomicInteger converted = new AtomicInteger();
    private final AtomicLong bytesDone = new AtomicLong();

    Batch(BatchPlan plan, int threads, Conversion conversion) {
        this.plan = plan;
        this.threads = threads;
        this.conversion = conversion;
        failures = new ArrayList<>(plan.failures);
    }

    /** Returns the exit code. */
    int run(boolean json) throws InterruptedException {
        List<Task> tasks = new ArrayList<>(plan.tasks);
        // Largest first, so that no core is left alone with a long file at the end.
        tasks.sort(Comparator.comparingLong(Task::bytes).reversed());
        double totalBytes = (double) tasks.stream().mapToLong(Task::bytes).sum();
        int workers = Math.max(1, Math.min(threads, tasks.size()));
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try (Progress progress = Progress.start(tasks.size() + " files")) {
            List<Callable<Object>> jobs = new ArrayList<>();
            for (Task task : tasks) {
                jobs.add(Executors.callable(() -> {
                    convert(task, threads / workers);
                    progress.accept((double) bytesDone.addAndGet(task.bytes()) / totalBytes);
                }));
            }
            pool.invokeAll(jobs);
        } finally {
            pool.shutdownNow();
        }
        report(json);
        return failures.isEmpty() ? 0 : 1;
    }

    private void convert(Task task, int share) {
        try {
            conversion.run(task, share);
            converted.incrementAndGet();
        } catch (IOException | RuntimeException | Error failure) {
            String message = Messages.describe(failure);
            String name = task.input().toString();
            synchronized (failures) {
                failures.add(new Failure(task.input(), message.startsWith(name) ? message : name + ": " + message));
            }
        }
    }

    private void report(boolean json) {
        failures.sort(Comparator.comparing(Failure::input));
        for (Failure failure : failures) {
            Messages.note(failure.message());
        }
        if (json) {
            new Json()
                    .put("converted", converted.get())
                    .put("skipped", plan.finished)
                    .put("ignored", plan.ignored)
                    .put("failures", failures.stream().map(Batch::toJson).toList())
                    .print();
        } else {
            System.out.println(converted + " converted, " + plan.finished + " already there, " + failures.size()
                    + " failed" + (plan.ignored > 0 ? ", " + plan.ignored + " ignored as not named like audio" : ""));
        }
    }

    private static Json toJson(Failure failure) {
        return new Json().put("input", failure.input()).put("message", failure.message());
    }
}
