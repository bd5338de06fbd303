package dev.varispeed.restore.trace;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.restore.signal.AudioSource;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** The band around a guide, shifted down to zero frequency, as complex samples from the channel where it is loudest. */
final class ShiftedBand {
    /** The share of the band that is flat. */
    static final double PASSBAND = 0.8;

    /** Room beside the guide for the sidebands of flutter, and for a view of the noise. */
    private static final double SPARE_HZ = 100;

    private static final int MAX_SAMPLES = 3_000_000;
    private static final int BLOCK_FRAMES = 4096;

    final double centreHz;
    /** A whole multiple of a trace's row rate. */
    final int rate;
    /** Real and imaginary parts in turn, from the guide's {@link TraceGuide#audioStart}. */
    final float[] samples;

    /** Reads audio that begins at {@code startSeconds}, which is no later than the guide needs. */
    ShiftedBand(AudioSource audio, double startSeconds, TraceGuide guide) throws IOException {
        double lowHz = guide.hertz().min() / guide.toleranceRatio() - SPARE_HZ;
        double highHz = guide.hertz().max() * guide.toleranceRatio() + SPARE_HZ;
        centreHz = (lowHz + highHz) / 2;
        rate = Trace.ROW_RATE * (int) Math.ceil((highHz - lowHz) / PASSBAND / Trace.ROW_RATE);
        double seconds = guide.audioEnd() - guide.audioStart();
        if (seconds * rate > MAX_SAMPLES) {
            throw new IllegalArgumentException(
                    "the trace covers too much time and frequency; draw it in shorter parts");
        }
        long skipped = Math.round((guide.audioStart() - startSeconds) * audio.rate());
        long frames = (long) (seconds * audio.rate());
        float[] loudest = new float[0];
        double mostEnergy = -1;
        for (int channel = 0; channel < audio.channels(); channel++) {
            float[] band = read(audio, channel, skipped, frames);
            double energy = 0;
            for (float sample : band) {
                energy += sample * (double) sample;
            }
            if (energy > mostEnergy) {
                mostEnergy = energy;
                loudest = band;
            }
        }
        samples = loudest;
    }

    int length() {
        return samples.length / 2;
    }

    private float[] read(AudioSource audio, int channel, long skipped, long frames) throws IOException {
        Resampler decimator = Resampler.builder(audio.rate(), rate)
                .channels(2)
                .quality(Quality.of(PASSBAND, 80))
                .vectorized(false)
                .build();
        FloatBuffer out = FloatBuffer.allocate(2 * (int) (decimator.outputLength(frames) + 1));
        float[] block = new float[BLOCK_FRAMES * audio.channels()];
        FloatBuffer shifted = FloatBuffer.allocate(2 * BLOCK_FRAMES);
        double turn = -2 * Math.PI * centreHz / audio.rate();
        double turnCosine = Math.cos(turn);
        double turnSine = Math.sin(turn);
        double cosine = 1;
        double sine = 0;
        try (AudioSource.Pass pass = audio.open()) {
            int count;
            for (long first = -skipped; first < frames && (count = pass.read(block)) > 0; first += count) {
                shifted.clear();
                for (long i = Math.max(0, -first); i < count && first + i < frames; i++) {
                    float sample = block[(int) i * audio.channels() + channel];
                    sample = Float.isFinite(sample) ? sample : 0;
                    shifted.put((float) (sample * cosine)).put((float) (sample * sine));
                    double nextCosine = cosine * turnCosine - sine * turnSine;
                    sine = sine * turnCosine + cosine * turnSine;
                    cosine = nextCosine;
                }
                decimator.process(shifted.flip(), out);
            }
        }
        decimator.flush(out);
        return Arrays.copyOf(out.array(), out.position());
    }
}
