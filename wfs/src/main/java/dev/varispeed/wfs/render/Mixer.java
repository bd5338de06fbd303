package dev.varispeed.wfs.render;

import dev.varispeed.Resampler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sums the voices into one block for each loudspeaker.
 *
 * <p>Voices too fast for the sample rate share an oversampled bus, which is brought down once a loudspeaker (section
 * 4.4.4 of the thesis). The others cost no more for it.
 */
public final class Mixer {
    /** The most frames in one block. */
    public static final int BLOCK_FRAMES = 512;

    private final Voice[] voices;
    private final Bus bus;
    private final Bus fastBus;
    private final @Nullable Resampler decimator;
    private final double[][] inputs;
    private long frame;
    private long fastFrame;
    private long nonFiniteSamples;

    /** A decimator is built, for all the loudspeakers, only if one of these voices is oversampled. */
    public Mixer(List<Voice> voices, int speakers, boolean doubles, Resampler.Builder decimation, int oversampling) {
        this.voices = voices.toArray(new Voice[0]);
        inputs = new double[voices.size()][BLOCK_FRAMES];
        decimator = voices.stream().anyMatch(Voice::oversampled)
                ? decimation.channels(speakers).build()
                : null;
        bus = Bus.of(doubles, speakers, BLOCK_FRAMES);
        fastBus = decimator == null
                ? bus
                : Bus.of(doubles, speakers, (BLOCK_FRAMES + 1) * oversampling + decimator.latency());
    }

    double[] input(int voice) {
        return inputs[voice];
    }

    Bus bus() {
        return bus;
    }

    /** Mixes the first frames of the inputs into the bus. */
    void mix(int frames) {
        for (int voice = 0; voice < voices.length; voice++) {
            nonFiniteSamples += voices[voice].write(inputs[voice], frames);
        }
        if (decimator == null) {
            bus.clear(frames);
        } else {
            int needed = (int) decimator.inputFramesNeeded(frames);
            fastBus.clear(needed);
            mixVoices(true, fastBus, fastFrame, needed);
            fastFrame += needed;
            fastBus.resample(decimator, needed, bus, frames);
        }
        mixVoices(false, bus, frame, frames);
        frame += frames;
    }

    private void mixVoices(boolean oversampled, Bus target, long start, int frames) {
        for (Voice voice : voices) {
            if (voice.oversampled() == oversampled) {
                voice.mix(target, start, frames);
            }
        }
    }

    long nonFiniteSamples() {
        return nonFiniteSamples;
    }
}
