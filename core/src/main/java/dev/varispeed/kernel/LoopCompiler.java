package dev.varispeed.kernel;

import java.util.EnumSet;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Trains vector loops until each stops allocating, which shows that C2 has compiled it and keeps it in registers. */
final class LoopCompiler {
    /** Rounds of training between two looks at the allocation. */
    private static final int BATCH = 32;

    /** By now C2 has been asked for the loop, so training goes on only slowly and leaves it the processor. */
    private static final int EAGER_BATCHES = 50;

    private static final long PAUSE_NANOS = 4_000_000;

    /** Where the JVM does not count allocation, a loop counts as compiled after this long. */
    private static final long BLIND_NANOS = 5_000_000_000L;

    /** Learns of each loop as soon as it is ready. */
    interface Listener {
        void compiled(VectorLoop loop);
    }

    private LoopCompiler() {}

    /** Returns when all the loops in a set of {@link VectorLoop#bit}s are compiled, or after a time. */
    static void compile(Kernels kernels, LoopTrainer<?> trainer, int loops, long maxNanos, Listener listener) {
        Set<VectorLoop> left = EnumSet.noneOf(VectorLoop.class);
        for (VectorLoop loop : VectorLoop.values()) {
            if ((loops & loop.bit) != 0) {
                left.add(loop);
            }
        }
        long start = System.nanoTime();
        for (int batch = 0; !left.isEmpty() && System.nanoTime() - start < maxNanos; batch++) {
            kernels.mixProfiles();
            for (Iterator<VectorLoop> each = left.iterator(); each.hasNext(); ) {
                VectorLoop loop = each.next();
                long before = Jvm.allocatedBytes();
                for (int round = 0; round < BATCH; round++) {
                    trainer.train(loop);
                }
                if (before < 0 ? System.nanoTime() - start > BLIND_NANOS : Jvm.allocatedBytes() == before) {
                    listener.compiled(loop);
                    each.remove();
                }
            }
            if (batch >= EAGER_BATCHES) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }
}
