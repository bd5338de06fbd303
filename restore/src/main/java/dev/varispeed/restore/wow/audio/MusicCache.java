package dev.varispeed.restore.wow.audio;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.MonoReader;
import dev.varispeed.restore.signal.SampleStore;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/** A recording in mono at {@link Frames#MUSIC_RATE}, so that its file is decoded only once. */
public final class MusicCache implements Closeable {
    /** Samples that share a scale, which keeps quiet passages as exact in 16 bits as loud ones. */
    private static final int CHUNK = 1024;

    private final SampleStore store = new SampleStore();
    private float[] scales = new float[64];
    private long length;
    private double seconds;

    /** Reads the whole source; call it once. */
    public void fill(AudioSource source) throws IOException {
        try (MonoReader reader = MonoReader.ofInPhaseMixAt(source, Frames.MUSIC_RATE)) {
            double[] chunk = new double[CHUNK];
            for (int count; (count = reader.read(chunk, 0, CHUNK)) > 0; ) {
                append(chunk, count);
            }
            seconds = reader.framesRead() / source.rate();
        }
    }

    private void append(double[] chunk, int count) throws IOException {
        double peak = Float.MIN_NORMAL * Short.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            peak = Math.abs(chunk[i]) > peak ? Math.abs(chunk[i]) : peak;
        }
        short[] stored = new short[count];
        double gain = Short.MAX_VALUE / peak;
        for (int i = 0; i < count; i++) {
            stored[i] = (short) Math.rint(chunk[i] * gain);
        }
        int index = (int) (length / CHUNK);
        if (index == scales.length) {
            scales = Arrays.copyOf(scales, 2 * index);
        }
        scales[index] = (float) (1 / gain);
        store.append(stored);
        length += count;
    }

    /** The length of the recording. */
    public double seconds() {
        return seconds;
    }

    /** How many frames of the analysis it has. */
    public int frames() {
        return (int) ((length + Frames.HOP - 1) / Frames.HOP);
    }

    /** The samples of some frames, with silence before the start. They stop short at the end. */
    public float[] read(int firstFrame, int frames) throws IOException {
        long start = (long) firstFrame * Frames.HOP;
        long from = Math.max(0, start);
        long to = Math.min(length, start + (long) frames * Frames.HOP);
        short[] stored = store.read(from, (int) (to - from));
        float[] samples = new float[(int) (to - start)];
        int offset = (int) (from - start);
        for (int i = 0; i < stored.length; i++) {
            samples[offset + i] = stored[i] * scales[(int) ((from + i) / CHUNK)];
        }
        return samples;
    }

    @Override
    public void close() throws IOException {
        store.close();
    }
}
