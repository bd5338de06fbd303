package dev.varispeed.bench.engine;

import dev.varispeed.Phase;
import dev.varispeed.Quality;
import dev.varispeed.Resampler;

/** The resamplers that the engine's own benchmarks run; all are 44.1 to 48 kHz. */
public enum Setting {
    DEFAULT,
    LOW_LATENCY,
    MINIMUM_PHASE,
    LIVE_NARROW,
    LIVE_WIDE,
    LIVE_AT_SPEED_8,
    BEST,
    SCALAR;

    Resampler.Builder builder(double outputRate) {
        Resampler.Builder builder = Resampler.builder(44_100, outputRate);
        return switch (this) {
            case DEFAULT -> builder;
            case LOW_LATENCY -> builder.lowLatency(true);
            case MINIMUM_PHASE -> builder.phase(Phase.MINIMUM);
            case LIVE_NARROW -> builder.speedRange(0.98, 1.02);
            case LIVE_WIDE -> builder.speedRange(0.5, 2);
            case LIVE_AT_SPEED_8 -> builder.speedRange(1, 16);
            case BEST -> builder.quality(Quality.BEST);
            case SCALAR -> builder.vectorized(false);
        };
    }
}
