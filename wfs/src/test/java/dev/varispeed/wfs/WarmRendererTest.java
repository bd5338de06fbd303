package dev.varispeed.wfs;

import static dev.varispeed.wfs.Rig.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** In a new JVM, a renderer allocates nothing from its first block on, once it has been warmed up. */
@Tag("slow")
class WarmRendererTest {
    /** Each try may give up on a very busy machine. */
    private static final int WARM_UPS = 6;

    public static void main(String[] arguments) {
        LivePosition slow = new LivePosition(new Point(2, 0), 10, 3);
        LivePosition fast = new LivePosition(new Point(2, 0), 10, 150);
        List<Source> sources = List.of(
                Source.of(Source.Kind.POINT, slow),
                Source.of(Source.Kind.POINT, fast),
                Source.of(Source.Kind.PLANE, slow),
                Rig.still(Source.Kind.FOCUSED, 0.5, 0));
        WfsRenderer renderer = new WfsRenderer(new WfsSettings(Layout.rectangle(8, 6, 0.3)), RATE, sources);
        for (int tries = 0; tries < WARM_UPS && !renderer.isWarm(); tries++) {
            renderer.warmUp();
        }
        double[] signal = new Random(2).doubles(256).toArray();
        double[][] in = {signal, signal, signal, signal};
        double[][] out = new double[28][256];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int block = 0; block < 1000; block++) {
            slow.moveTo(2 * Math.cos(block * 0.01), 0.5);
            fast.moveTo(9 * Math.cos(block * 0.1), 2);
            renderer.process(in, out, 256);
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        System.out.println("warm " + renderer.isWarm() + ", allocated " + bytes);
    }

    @Test
    void nothingIsAllocated() throws Exception {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        WarmRendererTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(java.inputReader().lines().toList()).contains("warm true, allocated 0");
        assertThat(java.waitFor()).isZero();
    }
}
