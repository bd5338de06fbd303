package dev.varispeed.bench.engine;

import dev.varispeed.Resampler;
import dev.varispeed.bench.harness.Samples;
import java.nio.FloatBuffer;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Streams noise of any level, in blocks of any size, on any number of channels. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the set-up.
public class StreamBenchmark {
    @Param("DEFAULT")
    public Setting setting;

    @Param("4096")
    public int frames;

    @Param("2")
    public int channels;

    @Param("0.5")
    public double level;

    Resampler resampler;
    private FloatBuffer in;
    private FloatBuffer out;

    @Setup
    public void open() {
        resampler = setting.builder(48_000).channels(channels).build();
        if (setting == Setting.LIVE_AT_SPEED_8) {
            resampler.setSpeed(8);
        }
        in = FloatBuffer.allocate(frames * channels);
        out = FloatBuffer.allocate((2 * frames + 4096) * channels);
        SplittableRandom random = new SplittableRandom(1);
        while (in.hasRemaining()) {
            in.put((float) random.nextDouble(-level, level));
        }
    }

    @Benchmark
    public void stream(Samples counter) {
        resampler.process(in.clear(), out.clear());
        counter.samples += out.position();
    }
}
