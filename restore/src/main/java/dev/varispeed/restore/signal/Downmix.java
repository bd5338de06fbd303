package dev.varispeed.restore.signal;

import java.util.Arrays;

/** Turns interleaved frames into one channel. NaN and infinity are read as silence. */
final class Downmix {
    /** Long enough that one note between spaced microphones turns no channel over, and shorter than any side. */
    private static final double MEMORY_SECONDS = 10;

    /** Below this correlation the plain mix has lost half of its power, and the channel is turned over. */
    private static final double INVERT_BELOW = -0.5;

    /** It is turned back above this. The gap keeps it from turning to and fro. */
    private static final double RESTORE_ABOVE = -0.1;

    private final float[] gains;
    private final double memoryFrames;
    private final double[] energies;
    private final double[] products;
    private int leader = -1;

    private Downmix(float[] gains, double memoryFrames) {
        this.gains = gains;
        this.memoryFrames = memoryFrames;
        energies = new double[gains.length];
        products = new double[gains.length];
    }

    static Downmix mean(int channels) {
        return new Downmix(equalGains(channels), 0);
    }

    /** The mean, with each channel turned over while it opposes the loudest. */
    static Downmix inPhase(int channels, double rate) {
        return new Downmix(equalGains(channels), channels > 1 ? MEMORY_SECONDS * rate : 0);
    }

    static Downmix only(int channel, int channels) {
        float[] gains = new float[channels];
        gains[channel] = 1;
        return new Downmix(gains, 0);
    }

    private static float[] equalGains(int channels) {
        float[] gains = new float[channels];
        Arrays.fill(gains, 1f / channels);
        return gains;
    }

    void mix(float[] block, int frames, float[] mono) {
        int channels = gains.length;
        for (int i = 0; i < frames * channels; i++) {
            if (!Float.isFinite(block[i])) {
                block[i] = 0;
            }
        }
        if (memoryFrames > 0) {
            followPolarity(block, frames);
        }
        Arrays.fill(mono, 0, frames, 0);
        for (int channel = 0; channel < channels; channel++) {
            float gain = gains[channel];
            for (int frame = 0; frame < frames && gain != 0; frame++) {
                mono[frame] += gain * block[frame * channels + channel];
            }
        }
    }

    private void followPolarity(float[] block, int frames) {
        double kept = Math.exp(-frames / memoryFrames);
        int loudest = 0;
        for (int channel = 0; channel < gains.length; channel++) {
            energies[channel] = kept * energies[channel] + product(block, frames, channel, channel);
            loudest = energies[channel] > energies[loudest] ? channel : loudest;
        }
        if (leader < 0 || energies[loudest] > 4 * energies[leader]) {
            leader = loudest;
            Arrays.fill(products, 0);
        }
        for (int channel = 0; channel < gains.length; channel++) {
            if (channel != leader) {
                products[channel] = kept * products[channel] + product(block, frames, channel, leader);
                double correlation = products[channel] / Math.sqrt(energies[channel] * energies[leader]);
                if (correlation < INVERT_BELOW || correlation > RESTORE_ABOVE) {
                    gains[channel] = correlation < INVERT_BELOW ? -gains[leader] : gains[leader];
                }
            }
        }
    }

    /** The product of two channels' slopes over a few frames, in which offset and rumble hardly count. */
    private double product(float[] block, int frames, int first, int second) {
        int step = 4 * gains.length;
        double sum = 0;
        for (int i = step; i < frames * gains.length; i += step) {
            sum += ((double) block[i + first] - block[i - step + first])
                    * ((double) block[i + second] - block[i - step + second]);
        }
        return sum;
    }
}
