package dev.varispeed.bench;

import dev.varispeed.Resampler;
import dev.varispeed.bench.engine.EngineReport;
import dev.varispeed.bench.engine.FirstClip;
import dev.varispeed.bench.play.PlayerReport;
import dev.varispeed.bench.rivals.RivalReport;
import dev.varispeed.bench.sync.ShootBenchmark;
import dev.varispeed.bench.wfs.WfsTable;
import java.util.List;

/** Runs one suite of benchmarks and prints its table. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        List<String> rest = List.of(args).subList(Math.min(1, args.length), args.length);
        System.out.println("Java " + Runtime.version() + ", kernel: " + Resampler.kernel() + "\n");
        switch (args.length == 0 ? "rivals" : args[0]) {
            case "rivals" -> RivalReport.print(rest, true);
            case "paths" -> RivalReport.print(rest, false);
            case "first-clip" -> FirstClip.print();
            case "realtime" -> EngineReport.printRealTime();
            case "growth" -> EngineReport.printGrowth();
            case "kernels" -> EngineReport.printKernels();
            case "wfs" -> WfsTable.print(rest);
            case "play" -> PlayerReport.print(rest);
            case "sync" -> ShootBenchmark.print(rest);
            case "jmh" -> org.openjdk.jmh.Main.main(rest.toArray(String[]::new));
            default -> {
                System.err.println(
                        "usage: bench/run [rivals [CASE...] | paths [CASE...] | first-clip | realtime | growth | kernels | wfs [SECONDS [qualities]] | play [SECONDS] | sync [MINUTES [CLIPS [FOLDER]]] | jmh ARGUMENTS...]");
                System.exit(2);
            }
        }
    }
}
