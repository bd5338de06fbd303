package dev.varispeed.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TieredKernelsTest {
    private static final long MINUTE = 60_000_000_000L;

    /** A loop that its training cannot get compiled would stay on its scalar twin, and no other test would notice. */
    @Test
    @Tag("slow")
    void trainingGetsEveryLoopCompiled() {
        Kernels vector = KernelChoice.fastest();
        for (SampleKernels<?> kernels : new SampleKernels<?>[] {vector.floats(), vector.doubles()}) {
            Set<VectorLoop> compiled = EnumSet.noneOf(VectorLoop.class);
            LoopCompiler.compile(vector, new LoopTrainer<>(kernels), -1, 3 * MINUTE, compiled::add);
            assertThat(compiled).containsExactly(VectorLoop.values());
        }
    }

    @Test
    void noLoopChangesOverWhenThereIsNoTimeToTrainIt() {
        Kernels vector = KernelChoice.fastest();
        Set<VectorLoop> compiled = EnumSet.noneOf(VectorLoop.class);
        LoopCompiler.compile(vector, new LoopTrainer<>(vector.floats()), -1, 0, compiled::add);
        assertThat(compiled).isEmpty();
    }
}
