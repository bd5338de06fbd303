package dev.varispeed.bench.harness;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs a benchmark in a JVM of its own, which inherits this one's options. */
public final class Jmh {
    private Jmh() {}

    /**
     * The median of five measurements of a benchmark that counts {@link Samples}.
     *
     * @param compiles whether the work is in Java, and so needs a longer warm-up
     */
    public static double millionsPerSecond(
            Class<?> type, String method, Map<String, Object> parameters, boolean compiles) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(type.getName() + "." + method + "$")
                .forks(1)
                .warmupIterations(compiles ? 13 : 1)
                .warmupTime(TimeValue.milliseconds(200))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(120))
                .timeUnit(TimeUnit.MICROSECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        try {
            return Objects.requireNonNull(new Runner(options.build())
                            .runSingle()
                            .getSecondaryResults()
                            .get("samples"))
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException e) {
            throw new IllegalStateException(type.getSimpleName() + " failed with " + parameters, e);
        }
    }
}
