package dev.varispeed.bench.harness;

import java.util.List;
import java.util.function.Consumer;

/**
 * Times several warm workloads in one JVM. They take many short turns, so that a slow spell of the machine falls on all
 * alike, and each keeps its best.
 */
public final class Race {
    private static final long TURN_NANOS = 50_000_000;

    private Race() {}

    /** Millions of samples a second for each workload, which counts what it makes. */
    public static double[] run(List<Consumer<Samples>> workloads, double seconds) {
        double[] best = new double[workloads.size()];
        Samples counter = new Samples();
        for (long end = System.nanoTime() + (long) (seconds * 1e9); System.nanoTime() < end; ) {
            for (int i = 0; i < best.length; i++) {
                // The first call refills the caches that the others emptied.
                workloads.get(i).accept(counter);
                counter.samples = 0;
                long start = System.nanoTime();
                long elapsed = 0;
                while (elapsed < TURN_NANOS) {
                    workloads.get(i).accept(counter);
                    elapsed = System.nanoTime() - start;
                }
                best[i] = Math.max(best[i], (double) counter.samples * 1e3 / (double) elapsed);
            }
        }
        return best;
    }
}
