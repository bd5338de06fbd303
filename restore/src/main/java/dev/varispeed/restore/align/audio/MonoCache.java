package dev.varispeed.restore.align.audio;

import dev.varispeed.Quality;
import dev.varispeed.Resampler;
import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.SampleStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A recording in mono at the working rate, open to random access, so that its file is decoded only once. Samples are
 * 16 bits with a scale for each chunk, which keeps quiet passages as exact as loud ones.
 */
public final class MonoCache implements Closeable {
    /** Samples a second. What lies above 5 kHz seldom reaches two microphones coherently. */
    public static final int RATE = 12_000;

    private static final int CHUNK = 2048;
    private static final int BLOCK_SAMPLES = 16_384;
    private static final Quality QUALITY = Quality.of(0.8, 80);

    private final SampleStore store = new SampleStore();
    private float[] scales = new float[64];
    private float[] levels = new float[64];
    private int chunks;
    private long length;
    private double meanLevel;
    private boolean[] opposed = {};

    private MonoCache() {}

    /** Reads a recording: once, or twice if its channels turn out to cancel each other. */
    public static MonoCache of(AudioSource recording) throws IOException {
        MonoCache plain = read(recording, new boolean[recording.channels()]);
        if (plain.opposedChannels().isEmpty()) {
            return plain;
        }
        plain.close();
        return read(recording, plain.opposed);
    }

    private static MonoCache read(AudioSource recording, boolean[] inverted) throws IOException {
        MonoCache cache = new MonoCache();
        try (AudioSource.Pass pass = recording.open()) {
            return cache.fill(pass, recording.rate(), inverted);
        } catch (IOException | RuntimeException | Error e) {
            cache.close();
            throw e;
        }
    }

    private MonoCache fill(AudioSource.Pass source, double rate, boolean[] inverted) throws IOException {
        MonoMixer mixer = new MonoMixer(inverted);
        Resampler resampler = Resampler.builder(rate, RATE).quality(QUALITY).build();
        FloatBuffer in = FloatBuffer.allocate(Math.max(2, BLOCK_SAMPLES / inverted.length));
        FloatBuffer out = FloatBuffer.allocate(CHUNK);
        float[] block = new float[in.capacity() * inverted.length];
        for (int frames; (frames = source.read(block)) > 0; ) {
            mixer.mix(block, frames, in.clear().limit(frames).array());
            while (in.hasRemaining()) {
                resampler.process(in, out);
                if (!out.hasRemaining()) {
                    append(out);
                }
            }
        }
        while (!resampler.flush(out)) {
            append(out);
        }
        append(out);
        opposed = mixer.opposedChannels();
        meanLevel = level(0, (double) length);
        return this;
    }

    /** The channels, from zero, that were inverted for the mix because they oppose the others. */
    public List<Integer> opposedChannels() {
        return IntStream.range(0, opposed.length)
                .filter(channel -> opposed[channel])
                .boxed()
                .toList();
    }

    /** The {@link #level} of the whole recording. */
    public double meanLevel() {
        return meanLevel;
    }

    public long length() {
        return length;
    }

    /** Fills an array from a sample on, with silence outside the recording. */
    public void read(long start, double[] samples) throws IOException {
        Arrays.fill(samples, 0);
        long from = Math.max(0, start);
        long to = Math.min(length, start + samples.length);
        if (from < to) {
            short[] stored = store.read(from, (int) (to - from));
            int offset = (int) (from - start);
            for (int i = 0; i < stored.length; ) {
                long chunk = (from + i) / CHUNK;
                float scale = scales[(int) chunk];
                for (int end = (int) Math.min(stored.length, (chunk + 1) * CHUNK - from); i < end; i++) {
                    samples[offset + i] = stored[i] * scale;
                }
            }
        }
    }

    /** The mean RMS slope between two places: a loudness that rumble does not sway. */
    public double level(double from, double to) {
        long first = (long) Math.floor(from / CHUNK);
        long last = Math.max(first, (long) Math.ceil(to / CHUNK) - 1);
        double sum = 0;
        for (long chunk = Math.max(0, first); chunk <= Math.min(chunks - 1, last); chunk++) {
            sum += levels[(int) chunk];
        }
        return sum / (double) (last - first + 1);
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    private void append(FloatBuffer buffer) throws IOException {
        float[] samples = buffer.array();
        int count = buffer.position();
        buffer.clear();
        float peak = Float.MIN_NORMAL * Short.MAX_VALUE;
        double slopes = 0;
        for (int i = 0; i < count; i++) {
            float size = Math.abs(samples[i]);
            peak = size > peak ? size : peak;
            double slope = samples[i] - samples[Math.max(0, i - 1)];
            slopes += slope * slope;
        }
        short[] stored = new short[count];
        float gain = Short.MAX_VALUE / peak;
        for (int i = 0; i < count; i++) {
            stored[i] = (short) Math.rint(samples[i] * gain);
        }
        if (chunks == scales.length) {
            scales = Arrays.copyOf(scales, 2 * chunks);
            levels = Arrays.copyOf(levels, 2 * chunks);
        }
        scales[chunks] = 1 / gain;
        levels[chunks++] = (float) Math.sqrt(slopes / CHUNK);
        store.append(stored);
        length += count;
    }
}
