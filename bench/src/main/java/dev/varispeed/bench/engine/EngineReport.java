package dev.varispeed.bench.engine;

import dev.varispeed.Resampler;
import dev.varispeed.bench.harness.Jmh;
import dev.varispeed.bench.harness.Samples;
import dev.varispeed.kernel.Jvm;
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
            double large = stream(Map.of("setting", setting));
            double small = stream(Map.of("setting", setting, "frames", 64));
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
                    large,
                    small,
                    small / large,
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
        for (int channels : new int[] {1, 2, 3, 6, 8, 16, 64}) {
            print("| %d channels | %.0f |", channels, stream(Map.of("channels", channels)));
        }
        print("| 2 channels, subnormal | %.0f |", stream(Map.of("level", 1e-40)));
    }

    /** Each main kernel's share of the machine's peak rate of fused multiply-adds. */
    public static void printKernels() {
        print("| Kernel | G operations/s | Share of peak |");
        print("|---|--:|--:|");
        double peak = 0;
        for (String kernel :
                List.of("peak", "longBand", "shortBand", "fftFirstPass", "fftRadix7", "fftRadix8", "interpolate")) {
            double rate = Jmh.millionsPerSecond(KernelBenchmark.class, kernel, Map.of(), true) / 1000;
            peak = peak == 0 ? rate : peak;
            print("| %s | %.1f | %.0f%% |", kernel, rate, 100 * rate / peak);
        }
    }

    private static double stream(Map<String, Object> parameters) {
        return Jmh.millionsPerSecond(StreamBenchmark.class, "stream", parameters, true);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
