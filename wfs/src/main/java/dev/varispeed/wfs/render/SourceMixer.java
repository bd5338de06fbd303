package dev.varispeed.wfs.render;

import dev.varispeed.Resampler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sums the sources into one block for each loudspeaker.
 *
 * <p>Sources too fast for the sample rate share an oversampled bus, which is brought down once a loudspeaker (section
 * 4.4.4 of the thesis). The others cost no more for it.
 */
public final class SourceMixer {
    /** The most frames in one block. */
    public static final int BLOCK_FRAMES = 512;

    /** The loudspeakers whose sums stay in the second-level cache while every source is added to them. */
    private static final int TILE_SPEAKERS = 64;

    private final int speakers;
    private final SourceRenderer[] sources;
    private final Bus bus;
    private final Bus fastBus;
    private final @Nullable Resampler decimator;
    private final double[][] inputs;
    private long frame;
    private long fastFrame;
    private long nonFiniteSamples;

    /** A decimator is built, for all the loudspeakers, only if one of these sources is oversampled. */
    public SourceMixer(
            List<SourceRenderer> sources,
            int speakers,
            boolean doubles,
            Resampler.Builder decimation,
            int oversampling) {
        this.speakers = speakers;
        this.sources = sources.toArray(new SourceRenderer[0]);
        inputs = new double[sources.size()][BLOCK_FRAMES];
        decimator = sources.stream().anyMatch(SourceRenderer::oversampled)
                ? decimation.channels(speakers).build()
                : null;
        bus = Bus.of(doubles, speakers, BLOCK_FRAMES);
        fastBus = decimator == null
                ? bus
                : Bus.of(doubles, speakers, (BLOCK_FRAMES + 1) * oversampling + decimator.latency());
    }

    double[] input(int source) {
        return inputs[source];
    }

    Bus bus() {
        return bus;
    }

    /** Mixes the first frames of the inputs into the bus. */
    void mix(int frames) {
        for (int source = 0; source < sources.length; source++) {
            nonFiniteSamples += sources[source].write(inputs[source], frames);
        }
        if (decimator == null) {
            bus.clear(frames);
        } else {
            int needed = (int) decimator.inputFramesNeeded(frames);
            fastBus.clear(needed);
            mixSources(true, fastBus, fastFrame, needed);
            fastFrame += needed;
            fastBus.resample(decimator, needed, bus, frames);
        }
        mixSources(false, bus, frame, frames);
        frame += frames;
    }

    private void mixSources(boolean oversampled, Bus target, long start, int frames) {
        for (int first = 0; first < speakers; first += TILE_SPEAKERS) {
            for (SourceRenderer source : sources) {
                if (source.oversampled() == oversampled) {
                    source.mix(target, first, Math.min(speakers, first + TILE_SPEAKERS), start, frames);
                }
            }
        }
    }

    long nonFiniteSamples() {
        return nonFiniteSamples;
    }
}
