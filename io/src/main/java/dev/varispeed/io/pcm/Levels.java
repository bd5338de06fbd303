package dev.varispeed.io.pcm;

/** What was seen in the samples that passed. */
public final class Levels {
    private double peak;
    private long clipped;
    private long nonFinite;

    /** The largest finite size, before clipping. */
    public double peak() {
        return peak;
    }

    public long clippedSamples() {
        return clipped;
    }

    public long nonFiniteSamples() {
        return nonFinite;
    }

    void countClipped() {
        clipped++;
    }

    /** Notes a block's peak, and returns whether all its samples are finite. */
    boolean notePeak(double blockPeak) {
        if (!Double.isFinite(blockPeak)) {
            return false;
        }
        peak = Math.max(peak, blockPeak);
        return true;
    }

    /** Replaces NaN and infinity by silence, and notes the peak of the rest. */
    void clean(float[] samples, int offset, int count) {
        if (!notePeak(SampleLoops.peak(samples, offset, count))) {
            for (int i = offset; i < offset + count; i++) {
                samples[i] = (float) clean(samples[i]);
            }
        }
    }

    void clean(double[] samples, int offset, int count) {
        if (!notePeak(SampleLoops.peak(samples, offset, count))) {
            for (int i = offset; i < offset + count; i++) {
                samples[i] = clean(samples[i]);
            }
        }
    }

    /** Returns silence for NaN and infinity, and counts them. */
    public double clean(double sample) {
        if (notePeak(Math.abs(sample))) {
            return sample;
        }
        nonFinite++;
        return 0;
    }
}
