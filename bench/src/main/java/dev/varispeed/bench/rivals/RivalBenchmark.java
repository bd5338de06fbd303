package dev.varispeed.bench.rivals;

import dev.varispeed.bench.harness.Samples;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One contender on one case, streaming noise in blocks of 4,096 frames. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the set-up.
public class RivalBenchmark {
    @Param
    public Case job;

    @Param("VARISPEED")
    public Contender contender;

    @Param("1")
    public int channels;

    private Converter converter;

    @Setup
    public void open() {
        SplittableRandom random = new SplittableRandom(1);
        Tape tape = new Tape(channels, job.usesDoubles(), 4, frame -> random.nextDouble(-0.5, 0.5));
        converter = contender.open(job, job.speed(), tape);
    }

    @Benchmark
    public void convert(Samples counter) {
        counter.samples += (long) converter.convertBlock() * channels;
    }

    @TearDown
    public void close() {
        converter.close();
    }
}
