package dev.varispeed.restore.align.audio;

/**
 * Mixes channels to mono, and finds out meanwhile whether some are in opposite polarity and so cancel. NaN and infinity
 * are read as silence.
 */
final class MonoMixer {
    /** Spaced microphones correlate weakly, with either sign. Under this, a channel takes away more than it adds. */
    private static final double OPPOSED_CORRELATION = -0.5;

    /** One frame in this many, for each channel, is enough to tell. */
    private static final int FRAMES_PER_OBSERVATION = 23;

    private final int channels;
    private final float[] gains;

    /** Of the steps between frames, which an offset or rumble does not sway. Only the lower triangle is kept. */
    private final double[][] covariance;

    private int nextObserved;

    /** A mixer that inverts the channels that are marked. */
    MonoMixer(boolean[] inverted) {
        channels = inverted.length;
        gains = new float[channels];
        covariance = new double[channels][];
        for (int channel = 0; channel < channels; channel++) {
            gains[channel] = (inverted[channel] ? -1f : 1f) / channels;
            covariance[channel] = new double[channel + 1];
        }
    }

    void mix(float[] interleaved, int frames, float[] mono) {
        sum(interleaved, frames, mono);
        for (int frame = 0; frame < frames; frame++) {
            if (!Float.isFinite(mono[frame])) {
                mono[frame] = finiteSum(interleaved, frame);
            }
        }
        if (channels > 1) {
            observe(interleaved, frames);
        }
    }

    private float finiteSum(float[] interleaved, int frame) {
        float sum = 0;
        for (int channel = 0; channel < channels; channel++) {
            float sample = interleaved[frame * channels + channel];
            sum += Float.isFinite(sample) ? gains[channel] * sample : 0;
        }
        return sum;
    }

    private void sum(float[] interleaved, int frames, float[] mono) {
        if (channels == 2) {
            float left = gains[0];
            float right = gains[1];
            for (int frame = 0; frame < frames; frame++) {
                mono[frame] = left * interleaved[2 * frame] + right * interleaved[2 * frame + 1];
            }
        } else {
            for (int frame = 0; frame < frames; frame++) {
                float sum = 0;
                for (int channel = 0; channel < channels; channel++) {
                    sum += gains[channel] * interleaved[frame * channels + channel];
                }
                mono[frame] = sum;
            }
        }
    }

    /** The channels so far whose polarity is opposite to that of the first one which takes part. */
    boolean[] opposedChannels() {
        boolean[] opposed = new boolean[channels];
        for (int channel = 1; channel < channels; channel++) {
            int closest = 0;
            for (int earlier = 1; earlier < channel; earlier++) {
                if (Math.abs(correlation(channel, earlier)) > Math.abs(correlation(channel, closest))) {
                    closest = earlier;
                }
            }
            opposed[channel] = (opposed[closest] ? -1 : 1) * correlation(channel, closest) < OPPOSED_CORRELATION;
        }
        return opposed;
    }

    private double correlation(int channel, int earlier) {
        double energy = covariance[channel][channel] * covariance[earlier][earlier];
        return energy > 0 ? covariance[channel][earlier] / Math.sqrt(energy) : 0;
    }

    private void observe(float[] interleaved, int frames) {
        double[] steps = new double[channels];
        for (; nextObserved + 1 < frames; nextObserved += FRAMES_PER_OBSERVATION * channels + 1) {
            for (int channel = 0, i = nextObserved * channels; channel < channels; channel++, i++) {
                double step = (double) interleaved[i + channels] - interleaved[i];
                steps[channel] = Double.isFinite(step) ? step : 0;
                for (int earlier = 0; earlier <= channel; earlier++) {
                    covariance[channel][earlier] += steps[channel] * steps[earlier];
                }
            }
        }
        nextObserved = Math.max(0, nextObserved - frames);
    }
}
