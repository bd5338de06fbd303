package dev.varispeed.bench.wfs;

import dev.varispeed.bench.harness.Samples;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Renders blocks in a heap of 256 MB. */
@State(Scope.Thread)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xmx256m", "-XX:+UseSerialGC"})
@SuppressWarnings("NullAway.Init")
public class WfsBenchmark {
    @Param({"lagrange", "lagrange-tuned", "paths", "live"})
    public String renderer;

    @Param("64")
    public int sources;

    @Param("256")
    public int loudspeakers;

    /** The slowest and the fastest, in metres a second. */
    @Param({"1-3", "20-20"})
    public String speeds;

    private RendererUnderTest contender;
    private float[][] in;
    private float[][] out;

    static Workload workload(int sources, int loudspeakers, String speeds) {
        String[] range = speeds.split("-", -1);
        return Workload.of(sources, loudspeakers, Double.parseDouble(range[0]), Double.parseDouble(range[1]));
    }

    @Setup
    public void setUp() {
        contender = RendererUnderTest.named(renderer, workload(sources, loudspeakers, speeds), false);
        in = new float[sources][Workload.BLOCK_FRAMES];
        out = new float[loudspeakers][Workload.BLOCK_FRAMES];
        Random random = new Random(2);
        for (float[] samples : in) {
            for (int n = 0; n < samples.length; n++) {
                samples[n] = random.nextFloat() - 0.5f;
            }
        }
    }

    @Benchmark
    public float[][] block(Samples counter) {
        counter.samples += (long) Workload.BLOCK_FRAMES * sources * loudspeakers;
        contender.blocks().render(in, out);
        return out;
    }
}
