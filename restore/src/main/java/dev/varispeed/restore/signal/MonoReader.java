package dev.varispeed.restore.signal;

import java.io.IOException;
import java.util.Arrays;

/**
 * Mixes a stream to mono and lowers its rate by a whole factor, without delay: sample k is frame k times the factor.
 * The result is flat and free of aliases (-90 dB) up to 0.4 of its rate. NaN and infinity are read as silence.
 */
public final class MonoReader {
    private static final int BLOCK_FRAMES = 8192;

    private final FrameSource source;
    private final int channels;
    private final int factor;
    private final double rate;
    private final double[] taps;
    private final float[] block;
    private final double[] mono;
    private int start;
    private int end;
    private long framesRead;
    private long samplesDelivered;
    private boolean ended;

    /** A reader at the lowest rate not under {@code lowestRate}, or at the source's if that is lower. */
    public MonoReader(FrameSource source, double sourceRate, int channels, double lowestRate) {
        this.source = source;
        this.channels = channels;
        factor = (int) Math.max(1, Math.min(4096, sourceRate / lowestRate));
        rate = sourceRate / factor;
        taps = factor == 1 ? new double[] {1} : Windows.lowPass(0.5 / factor, 0.2 / factor, 90);
        block = new float[Math.max(1, BLOCK_FRAMES / channels) * channels];
        mono = new double[taps.length + factor + BLOCK_FRAMES];
        end = taps.length / 2;
    }

    /** Samples a second. */
    public double rate() {
        return rate;
    }

    /** Source frames to a sample. */
    public int factor() {
        return factor;
    }

    /** Source frames read so far: the source's length, once {@link #read} has come up short. */
    public long framesRead() {
        return framesRead;
    }

    /** Reads {@code length} samples, or fewer at the end; returns their number. */
    public int read(double[] samples, int offset, int length) throws IOException {
        int done = 0;
        while (done < length && !(ended && samplesDelivered * factor >= framesRead)) {
            if (end - start < taps.length) {
                refill();
            } else {
                samples[offset + done++] = Sums.dot(taps, mono, start);
                start += factor;
                samplesDelivered++;
            }
        }
        return done;
    }

    /** Reads everything that is left. */
    public float[] readAll() throws IOException {
        float[] all = new float[BLOCK_FRAMES];
        double[] part = new double[BLOCK_FRAMES];
        int size = 0;
        for (int count = read(part, 0, part.length); count > 0; count = read(part, 0, part.length)) {
            if (size + count > all.length) {
                all = Arrays.copyOf(all, size + size / 2 + count);
            }
            for (int i = 0; i < count; i++) {
                all[size++] = (float) part[i];
            }
        }
        return Arrays.copyOf(all, size);
    }

    private void refill() throws IOException {
        System.arraycopy(mono, start, mono, 0, end - start);
        end -= start;
        start = 0;
        int frames = ended ? 0 : source.read(block);
        if (frames == 0) {
            ended = true;
            Arrays.fill(mono, end, mono.length, 0);
            end = mono.length;
        }
        for (int frame = 0; frame < frames; frame++) {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                float sample = block[frame * channels + channel];
                sum += Float.isFinite(sample) ? sample : 0;
            }
            mono[end++] = sum / channels;
        }
        framesRead += frames;
    }
}
