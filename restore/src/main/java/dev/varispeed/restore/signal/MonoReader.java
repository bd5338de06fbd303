package dev.varispeed.restore.signal;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * One pass over audio as a single channel, at the lowest whole fraction of its rate that is not under a given rate.
 * There is no delay, and the result is flat and free of aliases (-90 dB) up to 0.4 of its rate. NaN and infinity are
 * read as silence.
 */
public final class MonoReader implements Closeable {
    private static final int BLOCK_FRAMES = 8192;
    /** The steepest ratio that a resampler takes. */
    private static final int MAX_FACTOR = 4096;

    private final Downmix downmix;
    private final Resampler resampler;
    private final double rate;
    private final float[] block;
    private final FloatBuffer mixed = FloatBuffer.allocate(BLOCK_FRAMES).limit(0);
    private final FloatBuffer ready = FloatBuffer.allocate(BLOCK_FRAMES).limit(0);
    private final AudioSource.Pass pass;
    private long framesRead;
    private boolean sourceEnded;
    private boolean flushed;

    private MonoReader(AudioSource source, Downmix downmix, double lowestRate) throws IOException {
        this(source, downmix, (int) Math.max(1, Math.min(MAX_FACTOR, source.rate() / lowestRate)), 1);
    }

    private MonoReader(AudioSource source, Downmix downmix, double framesIn, double samplesOut) throws IOException {
        this.downmix = downmix;
        rate = source.rate() / framesIn * samplesOut;
        resampler =
                Resampler.builder(framesIn, samplesOut).quality(Quality.FAST).build();
        block = new float[Math.max(1, BLOCK_FRAMES / source.channels()) * source.channels()];
        pass = source.open();
    }

    /** Reads the mean of all channels. */
    public static MonoReader ofMix(AudioSource source, double lowestRate) throws IOException {
        return new MonoReader(source, Downmix.mean(source.channels()), lowestRate);
    }

    /** Reads the mean of all channels, turning over any that would cancel the rest, as those of a vertical cut do. */
    public static MonoReader ofInPhaseMix(AudioSource source, double lowestRate) throws IOException {
        return new MonoReader(source, Downmix.inPhase(source.channels(), source.rate()), lowestRate);
    }

    /** Reads that mix at exactly some rate. */
    public static MonoReader ofInPhaseMixAt(AudioSource source, double rate) throws IOException {
        return new MonoReader(source, Downmix.inPhase(source.channels(), source.rate()), source.rate(), rate);
    }

    /** Reads one channel. */
    public static MonoReader ofChannel(AudioSource source, int channel, double lowestRate) throws IOException {
        return new MonoReader(source, Downmix.only(channel, source.channels()), lowestRate);
    }

    /** Samples a second. */
    public double rate() {
        return rate;
    }

    /** Source frames read so far: the source's length, once {@link #read} has come up short. */
    public long framesRead() {
        return framesRead;
    }

    /** Reads {@code length} samples, or fewer at the end; returns their number. */
    public int read(double[] samples, int offset, int length) throws IOException {
        int done = 0;
        while (done < length && (ready.hasRemaining() || refill())) {
            int count = Math.min(length - done, ready.remaining());
            float[] values = ready.array();
            int from = ready.position();
            for (int i = 0; i < count; i++) {
                samples[offset + done + i] = values[from + i];
            }
            ready.position(from + count);
            done += count;
        }
        return done;
    }

    /** Reads everything that is left. */
    public float[] readAll() throws IOException {
        float[] all = new float[BLOCK_FRAMES];
        int size = 0;
        while (ready.hasRemaining() || refill()) {
            int count = ready.remaining();
            if (size + count > all.length) {
                all = Arrays.copyOf(all, size + size / 2 + count);
            }
            ready.get(all, size, count);
            size += count;
        }
        return Arrays.copyOf(all, size);
    }

    @Override
    public void close() throws IOException {
        pass.close();
    }

    /** Makes more samples ready; returns false at the end. */
    private boolean refill() throws IOException {
        ready.clear();
        while (ready.position() == 0 && !flushed) {
            if (mixed.hasRemaining()) {
                resampler.process(mixed, ready);
            } else if (sourceEnded) {
                flushed = resampler.flush(ready);
            } else {
                int frames = pass.read(block);
                downmix.mix(block, frames, mixed.array());
                mixed.clear().limit(frames);
                framesRead += frames;
                sourceEnded = frames == 0;
            }
        }
        return ready.flip().hasRemaining();
    }
}
