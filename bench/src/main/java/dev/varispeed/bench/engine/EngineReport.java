package dev.varispeed.bench.engine;

import dev.varispeed.Resampler;
import dev.varispeed.bench.harness.Jmh;
import dev.varispeed.bench.harness.Samples;
import dev.varispeed.kernel.Jvm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The tables that need no rival. */
public final class EngineReport {
    private static final int TIMED_BLOCKS = 200_000;

    private static int ratesUsed;

    private EngineReport() {}

    /** Small blocks against large ones, the slowest blocks, allocation and the time to build. */
    public static void printRealTime() {
        print(
                "| Setting | Latency, frames | 4,096 frames, M samples/s | 64 frames | Share | 99.9th percentile, us | Bytes | Build, ms | Cached |");
        print("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (Setting setting : Setting.values()) {
            double[] rates = Jmh.race(
                    List.of(stream(Map.of("setting", setting)), stream(Map.of("setting", setting, "frames", 64))));
            StreamBenchmark blocks = new StreamBenchmark();
            blocks.setting = setting;
            blocks.frames = 64;
            blocks.channels = 2;
            blocks.level = 0.5;
            blocks.open();
            blocks.resampler.warmUp();
            long[] nanos = new long[TIMED_BLOCKS];
            long bytes = timeBlocks(blocks, nanos);
            Arrays.sort(nanos);
            print(
                    "| %s | %d | %.0f | %.0f | %.2f | %.1f | %d | %.1f | %.2f |",
                    setting.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    blocks.resampler.latency(),
                    rates[0],
                    rates[1],
                    rates[1] / rates[0],
                    (double) nanos[TIMED_BLOCKS - TIMED_BLOCKS / 1000] / 1e3,
                    bytes,
                    buildMillis(setting, false),
                    buildMillis(setting, true));
        }
    }

    /** Returns the bytes allocated. */
    private static long timeBlocks(StreamBenchmark blocks, long[] nanos) {
        Samples counter = new Samples();
        blocks.stream(counter);
        long allocated = 0;
        for (int block = 0; block < nanos.length; block++) {
            long before = Jvm.allocatedBytes();
            long start = System.nanoTime();
            blocks.stream(counter);
            nanos[block] = System.nanoTime() - start;
            allocated += Jvm.allocatedBytes() - before;
        }
        return allocated;
    }

    /** The median time; a falling rate that was never used before needs a new filter. */
    private static double buildMillis(Setting setting, boolean cached) {
        long[] nanos = new long[41];
        for (int i = 0; i < nanos.length; i++) {
            Resampler.Builder builder = setting.builder(cached ? 48_000 : 44_100 - 60 * ++ratesUsed);
            long start = System.nanoTime();
            builder.build();
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return (double) nanos[nanos.length / 2] / 1e6;
    }

    /** Cost per sample over channel counts, and for subnormal input. */
    public static void printGrowth() {
        print("| Input | M samples/s |");
        print("|---|--:|");
        List<Integer> counts = List.of(1, 2, 3, 6, 8, 16, 64);
        List<Jmh> entrants = new ArrayList<>();
        counts.forEach(channels -> entrants.add(stream(Map.of("channels", channels))));
        entrants.add(stream(Map.of("level", 1e-40)));
        double[] rates = Jmh.race(entrants);
        for (int i = 0; i < counts.size(); i++) {
            print("| %d channels | %.0f |", counts.get(i), rates[i]);
        }
        print("| 2 channels, subnormal | %.0f |", rates[counts.size()]);
    }

    /** Each main kernel's share of the machine's peak rate of fused multiply-adds. */
    public static void printKernels() {
        print("| Kernel | G operations/s | Share of peak |");
        print("|---|--:|--:|");
        List<String> kernels = List.of(
                "peak",
                "fir",
                "polyphaseDots",
                "polyphaseTile",
                "fftFirstPass",
                "fftRadix7",
                "fftRadix8",
                "interpolate");
        double[] rates = Jmh.race(kernels.stream()
                .map(kernel -> new Jmh(KernelBenchmark.class, kernel, Map.of(), Jmh.JAVA_WARM_UP))
                .toList());
        for (int i = 0; i < rates.length; i++) {
            print("| %s | %.1f | %.0f%% |", kernels.get(i), rates[i] / 1000, 100 * rates[i] / rates[0]);
        }
    }

    private static Jmh stream(Map<String, Object> parameters) {
        return new Jmh(StreamBenchmark.class, "stream", parameters, Jmh.JAVA_WARM_UP);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
