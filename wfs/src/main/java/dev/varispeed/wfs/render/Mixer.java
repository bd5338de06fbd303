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
    private final double[] input = new double[BLOCK_FRAMES];
    private long frame;
    private long fastFrame;
    private long nonFiniteSamples;

    /** The decimator is there if any voice is oversampled. */
    public Mixer(List<Voice> voices, int speakers, boolean doubles, @Nullable Resampler decimator, int oversampling) {
        this.voices = voices.toArray(new Voice[0]);
        this.decimator = decimator;
        bus = Bus.of(doubles, speakers, BLOCK_FRAMES);
        fastBus = decimator == null
                ? bus
                : Bus.of(doubles, speakers, (BLOCK_FRAMES + 1) * oversampling + decimator.latency());
    }

    public void write(int voice, float[] samples, int offset, int frames) {
        for (int n = 0; n < frames; n++) {
            input[n] = samples[offset + n];
        }
        nonFiniteSamples += voices[voice].write(input, frames);
    }

    public void write(int voice, double[] samples, int offset, int frames) {
        System.arraycopy(samples, offset, input, 0, frames);
        nonFiniteSamples += voices[voice].write(input, frames);
    }

    /** Mixes the frames that every voice has just been given. */
    public Bus mix(int frames) {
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
        return bus;
    }

    private void mixVoices(boolean oversampled, Bus target, long start, int frames) {
        for (Voice voice : voices) {
            if (voice.oversampled() == oversampled) {
                voice.mix(target, start, frames);
            }
        }
    }

    public long nonFiniteSamples() {
        return nonFiniteSamples;
    }
}
