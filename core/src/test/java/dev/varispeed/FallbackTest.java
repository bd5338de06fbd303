package dev.varispeed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM that cannot run the vector kernels at speed gets the scalar ones, and logs once what to change. */
class FallbackTest {
    public static void main(String[] args) {
        System.setProperty("java.util.logging.SimpleFormatter.format", "logged by %3$s: %5$s%n");
        for (int repeat = 0; repeat < 2; repeat++) {
            double[] out = Resampler.builder(44_100, 48_000).build().processAll(Tones.sine(2000, 0.45));
            double errorDb = Tones.errorDb(out, Tones.sineAt(out.length, frame -> frame * 44_100.0 / 48_000, 0.45));
            System.out.println(Resampler.kernel() + (errorDb < -120 ? " keeps the promise" : " fails"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-Xshare:auto, --add-modules jdk.incubator.vector",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, C2",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=3, C2",
        "--add-modules=jdk.incubator.vector -Xint, C2",
        "--add-modules=jdk.incubator.vector -XX:-UseFMA, fused multiply-add"
    })
    void theScalarTwinTakesOver(String options, String remedy) throws Exception {
        List<String> lines = ChildJvm.run(options, FallbackTest.class);
        assertThat(lines).hasSize(3).endsWith("scalar keeps the promise", "scalar keeps the promise");
        assertThat(lines.get(0)).contains("logged by dev.varispeed:", "for the fast path", remedy);
    }
}
