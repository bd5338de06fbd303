package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.kernel.Jvm;
import java.nio.FloatBuffer;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels share the Vector API's type profiles, so what a JVM ran earlier can make C2 box a later kernel's vectors. */
@Tag("slow")
class MixedKernelsTest {
    private static final int ROUNDS = 1000;
    private static final int JVM_BYTES = 2048;

    /** Runs jobs in turn: {@code delay}, {@code bridge}, or a quality and a rate to convert to. */
    public static void main(String[] jobs) {
        for (String job : jobs) {
            switch (job) {
                case "delay" -> delay();
                case "bridge" -> new SimulatedDevices(48_000, 48_000, Quality.FAST).runUntil(600);
                default -> System.out.println(job + (allocates(job.split(":")) ? " boxes" : " is clean"));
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

    private static boolean allocates(String[] qualityAndRate) {
        Resampler resampler = Resampler.builder(44_100, Integer.parseInt(qualityAndRate[1]))
                .channels(2)
                .quality(qualityAndRate[0].equals("BEST") ? Quality.BEST : Quality.HIGH)
                .build();
        resampler.warmUp();
        FloatBuffer in = FloatBuffer.allocate(20_000);
        FloatBuffer out = FloatBuffer.allocate(50_000);
        // Every round counts. A few may allocate a little, as the JVM interns a class's strings on the thread that
        // makes
        // it compile, but one boxed call allocates more than all of that.
        long before = Jvm.allocatedBytes();
        for (int round = 0; round < ROUNDS; round++) {
            resampler.process(in.clear(), out.clear());
        }
        return !resampler.isWarm() || Jvm.allocatedBytes() - before > JVM_BYTES;
    }

    private static void assertClean(String options, String jobs) throws Exception {
        List<String> lines =
                ChildJvm.run("--add-modules=jdk.incubator.vector " + options, MixedKernelsTest.class, jobs.split(" "));
        assertThat(lines).isNotEmpty().allMatch(line -> line.endsWith(" is clean"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delay HIGH:48001 BEST:48001",
                "HIGH:48001 BEST:48001 HIGH:48001",
                "BEST:48001 delay HIGH:48001",
                "bridge HIGH:48000 BEST:48000"
            })
    void noOrderOfJobsLeavesAKernelBoxed(String jobs) throws Exception {
        assertClean("", jobs);
    }

    @Test
    void kernelsNeedNoTypeProfile() throws Exception {
        assertClean("-XX:-UseTypeProfile", "HIGH:48000 HIGH:48001 BEST:48001");
    }

    @Test
    void twoLanesOfDoublesStayInRegisters() throws Exception {
        assertClean("-XX:MaxVectorSize=16", "BEST:48000 BEST:48001 BEST:88200");
    }
}
