package dev.varispeed.restore.tone;

import dev.varispeed.restore.signal.AudioSource;
import dev.varispeed.restore.signal.Fft;
import dev.varispeed.restore.signal.Windows;
import java.io.IOException;

/**
 * Finds the most persistent component in a band. Each frame's power spectrum is scaled to a sum of 1 before it is added
 * to its channel's total, so a loud burst counts no more than a quiet moment.
 */
final class ToneFinder {
    /** Longer frames would resolve more finely, but wow would smear the tone across their bins. */
    private static final double FRAME_SECONDS = 0.06;

    /** Bins within this share of a frequency are summed, since wow moves a tone among them. */
    private static final double WOW_SPREAD = 0.004;

    /** Where a tone is clearest; a frequency of zero if the band is silent. */
    record Location(int channel, double hertz, double seconds) {}

    private final AudioSource audio;
    private final Fft fft;
    private final double[] window;
    private final int lowestBin;
    private final int highestBin;
    private final double[][] powerShares;

    private ToneFinder(AudioSource audio, double lowHz, double highHz) {
        this.audio = audio;
        fft = new Fft(Fft.sizeFor((int) Math.max(16, Math.min(1 << 17, audio.rate() * FRAME_SECONDS))));
        window = Windows.hann(fft.size());
        lowestBin = (int) Math.max(1, lowHz / audio.rate() * fft.size());
        highestBin = (int) Math.min(fft.size() / 2.0 - 1, Math.ceil(highHz / audio.rate() * fft.size()));
        powerShares = new double[audio.channels()][fft.size() / 2 + 1];
    }

    static Location find(AudioSource audio, double lowHz, double highHz) throws IOException {
        ToneFinder finder = new ToneFinder(audio, lowHz, highHz);
        try (AudioSource.Pass pass = audio.open()) {
            return finder.strongest(finder.accumulate(pass) / audio.rate());
        }
    }

    private long accumulate(AudioSource.Pass source) throws IOException {
        int channels = audio.channels();
        float[] block = new float[Math.max(1, 8192 / channels) * channels];
        double[][] frames = new double[channels][fft.size() + 2];
        long total = 0;
        for (int count = source.read(block); count > 0; count = source.read(block)) {
            for (int frame = 0; frame < count; frame++) {
                int index = (int) (total++ & (fft.size() - 1));
                for (int channel = 0; channel < channels; channel++) {
                    float sample = block[frame * channels + channel];
                    frames[channel][index] = Float.isFinite(sample) ? sample * window[index] : 0;
                    if (index == fft.size() - 1) {
                        addFrame(frames[channel], powerShares[channel]);
                    }
                }
            }
        }
        return total;
    }

    private void addFrame(double[] frame, double[] shares) {
        fft.forwardReal(frame);
        double total = Double.MIN_NORMAL;
        for (int bin = lowestBin; bin <= highestBin; bin++) {
            total += Fft.power(frame, bin);
        }
        for (int bin = lowestBin; bin <= highestBin; bin++) {
            shares[bin] += Fft.power(frame, bin) / total;
        }
    }

    private Location strongest(double seconds) {
        Location best = new Location(0, 0, seconds);
        double maxSum = 0;
        for (int channel = 0; channel < powerShares.length; channel++) {
            for (int bin = lowestBin; bin <= highestBin; bin++) {
                int reach = 1 + (int) (WOW_SPREAD * bin);
                double sum = 0;
                double moment = 0;
                for (int near = Math.max(lowestBin, bin - reach); near <= Math.min(highestBin, bin + reach); near++) {
                    sum += powerShares[channel][near];
                    moment += powerShares[channel][near] * near;
                }
                if (sum > maxSum) {
                    maxSum = sum;
                    best = new Location(channel, moment / sum * audio.rate() / fft.size(), seconds);
                }
            }
        }
        return best;
    }
}
