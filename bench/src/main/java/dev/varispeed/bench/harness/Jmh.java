package dev.varispeed.bench.harness;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * A benchmark that counts {@link Samples}. Each turn runs in a JVM of its own, which inherits this one's options.
 *
 * @param warmUpMillis long enough for the JIT, where the work is in Java
 * @param vectorApi false to leave out the flag that adds that module
 */
public record Jmh(Class<?> type, String method, Map<String, Object> parameters, int warmUpMillis, boolean vectorApi) {
    /** Long enough to compile a resampler. */
    public static final int JAVA_WARM_UP = 4000;

    private static final int TURNS = Integer.getInteger("turns", 2);
    private static final int WARM_UP_SLICE_MILLIS = 200;

    public Jmh(Class<?> type, String method, Map<String, Object> parameters, int warmUpMillis) {
        this(type, method, parameters, warmUpMillis, true);
    }

    /**
     * Millions of samples a second for each entrant. Other tenants of a machine slow it for seconds on end and never speed
     * it up, so the entrants take turns and each keeps its best slice.
     */
    public static double[] race(List<Jmh> entrants) {
        double[] best = new double[entrants.size()];
        for (int turn = 0; turn < TURNS; turn++) {
            for (int i = 0; i < best.length; i++) {
                best[i] = Math.max(best[i], entrants.get(i).bestSlice());
            }
        }
        return best;
    }

    private double bestSlice() {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(type.getName() + "." + method + "$")
                .forks(1)
                .warmupIterations(Math.max(1, warmUpMillis / WARM_UP_SLICE_MILLIS))
                .warmupTime(TimeValue.milliseconds(WARM_UP_SLICE_MILLIS))
                .measurementIterations(12)
                .measurementTime(TimeValue.milliseconds(100))
                .timeUnit(TimeUnit.MICROSECONDS)
                .shouldFailOnError(true);
        if (!vectorApi) {
            options.jvmArgs(ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(option -> !option.contains("jdk.incubator.vector"))
                    .toArray(String[]::new));
        }
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        // Even a silent runner passes on each JVM's incubator warning, which would break up the table.
        OutputFormat nowhere = OutputFormatFactory.createFormatInstance(
                new PrintStream(OutputStream.nullOutputStream()), VerboseMode.SILENT);
        try {
            return Objects.requireNonNull(new Runner(options.build(), nowhere)
                            .runSingle()
                            .getSecondaryResults()
                            .get("samples"))
                    .getStatistics()
                    .getMax();
        } catch (RunnerException e) {
            throw new IllegalStateException(type.getSimpleName() + " failed with " + parameters, e);
        }
    }
}
