package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.kernel.Jvm;
import java.nio.FloatBuffer;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels share the Vector API's type profiles, so what a JVM ran earlier can make C2 box a later kernel's vectors. */
@Tag("slow")
class MixedKernelsTest {
    public static void main(String[] jobs) {
        for (String job : jobs) {
            if (job.equals("delay")) {
                delay();
            } else {
                System.out.println(job
                        + (allocates(job.equals("doubles") ? Quality.BEST : Quality.HIGH) ? " boxes" : " is clean"));
            }
        }
    }

    private static void delay() {
        VariableDelay line = VariableDelay.builder(4800).quality(Quality.FAST).build();
        VariableDelay.Reader reader = line.newReader();
        float[] block = new float[256];
        for (int round = 0; round < 100_000; round++) {
            reader.setDelay(480, 0.2, 0, 0);
            line.write(block, 0, block.length);
            reader.addTo(block, 0, block.length);
        }
    }

    private static boolean allocates(Quality quality) {
        Resampler resampler =
                Resampler.builder(44_100, 48_001).channels(2).quality(quality).build();
        resampler.warmUp();
        FloatBuffer in = FloatBuffer.allocate(20_000);
        FloatBuffer out = FloatBuffer.allocate(40_000);
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 100; round++) {
            long before = Jvm.allocatedBytes();
            resampler.process(in.clear(), out.clear());
            least = Math.min(least, Jvm.allocatedBytes() - before);
        }
        return least > 0;
    }

    @ParameterizedTest
    @ValueSource(strings = {"delay floats doubles", "floats doubles floats", "doubles delay floats"})
    void noOrderOfJobsLeavesAKernelBoxed(String jobs) throws Exception {
        List<String> lines =
                ChildJvm.run("--add-modules=jdk.incubator.vector", MixedKernelsTest.class, jobs.split(" "));
        assertThat(lines).hasSizeGreaterThan(1).allMatch(line -> line.endsWith(" is clean"));
    }
}
