package dev.varispeed.bench.structures;

import dev.varispeed.Filter;
import dev.varispeed.Resampler;
import dev.varispeed.design.Designer;
import dev.varispeed.design.Filters;
import dev.varispeed.design.SlidingDftFilter;
import dev.varispeed.design.Specification;
import dev.varispeed.design.Structure;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Millions of output samples a second, mono, in doubles. The Farrow, transposed, stretched and resampler rows run one
 * filter of order 5 and 32 taps; the others are named for what they run.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(StructuresBenchmark.OUTPUTS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class StructuresBenchmark {
    static final int OUTPUTS = 32_768;

    private static final int TAPS = 32;
    private static final Specification BAND = Specification.forBand(20.0 / 24);

    @Param({
        "direct",
        "modified",
        "generalized",
        "transposed",
        "stretched",
        "smith-table",
        "sliding-dft",
        "lagrange7-farrow",
        "lagrange7-linear",
        "resampler"
    })
    public String structure = "";

    /** Input samples to an output. The transposed structure cannot run below 1. */
    @Param({"1.0884", "3.1416"})
    public double step;

    private Supplier<double[]> run = () -> new double[0];

    @Setup
    public void prepare() {
        double[] signal =
                new Random(1).doubles((int) (OUTPUTS * step) + 1, -1, 1).toArray();
        double[] positions =
                IntStream.range(0, OUTPUTS).mapToDouble(i -> i * step).toArray();
        Filter farrow = new Designer().farrow(BAND, 5, TAPS);
        run = switch (structure) {
            case "sliding-dft" -> () -> slide(signal, positions);
            case "resampler" -> {
                Resampler resampler = Resampler.builder(step, 1).filter(farrow).build();
                yield () -> resampler.processAll(signal);
            }
            default -> {
                Structure chosen = named(farrow);
                yield () -> chosen.read(signal, positions);
            }
        };
    }

    private Structure named(Filter farrow) {
        return switch (structure) {
            case "direct" -> Structure.directFarrow(farrow);
            case "modified" -> Structure.modifiedFarrow(farrow);
            case "generalized" -> Structure.generalizedFarrow(new Designer().generalizedFarrow(BAND, 3, 4 * TAPS, 4));
            case "transposed" -> Structure.transposedFarrow(farrow);
            case "stretched" -> Structure.stretchedKernel(farrow);
            case "smith-table" -> Structure.stretchedKernel(Filters.sinc(TAPS / 2, 512, 85, 1));
            case "lagrange7-farrow" -> Structure.modifiedFarrow(Filters.lagrange(7));
            case "lagrange7-linear" -> Structure.linearLagrange(7);
            default -> throw new IllegalArgumentException("no structure is called " + structure);
        };
    }

    private double[] slide(double[] signal, double[] positions) {
        SlidingDftFilter filter = new SlidingDftFilter(TAPS, 80);
        double[] output = new double[positions.length];
        int written = 0;
        for (int i = 0; i < output.length; i++) {
            for (; written - 1 < positions[i]; written++) {
                filter.write(signal[written]);
            }
            output[i] = filter.read(TAPS / 2.0 - 1 + (written - 1 - positions[i]), 1 / step);
        }
        return output;
    }

    @Benchmark
    public double[] read() {
        return run.get();
    }
}
